#pragma once

#include "onetree/problem.hpp"

namespace onetree {

/// Joins lines that share a vertex or nearly touch, and hangs each building from a street. Building i is
/// vertex i and customer i, as yet without any numbers.
ProblemParts join_site(const Site& site, const JoinOptions& options);

}  // namespace onetree
