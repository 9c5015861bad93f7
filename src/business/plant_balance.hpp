#pragma once

#include "graph/run.hpp"
#include "onetree/problem.hpp"

namespace onetree {

/// Moves branches from overloaded sources to others, the cheapest for their load first, until these customers
/// fit or no move helps. The tree spans the root's component, and so does the result. The vertices that are
/// `fixed`, which may be none, keep their way to the root. No move makes a run longer than the limit.
Tree balanced_among_plants(const Problem& problem, const Tree& tree, std::span<const Vertex> customers,
                           const std::vector<bool>& is_fixed, Run& run);

}  // namespace onetree
