#pragma once

#include "graph/run.hpp"
#include "problem/ledger.hpp"

namespace onetree {

/// Where the tree's branches fill the cabinets badly, some may hang elsewhere. The result keeps to the limits
/// and costs less if all connect, or is the given tree.
Tree with_fewer_cabinets(const Ledger& ledger, Tree tree, Run& run);

}  // namespace onetree
