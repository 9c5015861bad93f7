#pragma once

#include "business/design_tree.hpp"
#include "graph/random.hpp"
#include "graph/run.hpp"
#include "tuning/constants.hpp"

namespace onetree {

/// What an annealing may change.
struct Freedom {
  /// For each edge, whether it may join the tree. If it is empty, all may.
  std::vector<bool> edges;
  /// For each vertex, whether it keeps its way to the root. If it is empty, none must.
  std::vector<bool> is_fixed;
};

/// Anneals a tree and its customers together, at the true prices, for `work` steps. The start must keep the
/// runs of those whom it serves, and so does the result. The other limits are penalties, and may end a little
/// exceeded.
Design annealed(const Ledger& ledger, const Design& start, const tuning::profit::Cooling& cooling,
                double work, const Freedom& freedom, Random random, Run& run);

}  // namespace onetree
