#pragma once

#include <optional>

#include "graph/reduced.hpp"
#include "graph/run.hpp"
#include "paper/levels.hpp"

namespace onetree {

struct JoinedTree {
  Parents parents;
  /// The largest rank that a cluster got. It is at most log2 n.
  unsigned largest_rank = 0;
};

/// The graph is connected and has no zero weight, and the hierarchy is padded around vertex 0.
JoinedTree split_and_join(const Graph& graph, const Levels& hierarchy, Run& run);

/// What the analysis needs of the growth factor.
inline double least_gamma(unsigned largest_rank) { return 2 * (largest_rank + 2.0); }

/// What the analysis of split and join promises for a proven hierarchy; docs/proofs.md has it.
struct JoinBounds {
  /// Two vertices of a cluster are within this many of its level's diameters in the tree.
  double stretch;
  /// On the worst-case ratio.
  double ratio;
};

/// Nothing if gamma is too small for the ranks, in which case the analysis does not apply.
std::optional<JoinBounds> join_bounds(const HierarchyParameters& promised, unsigned largest_rank,
                                      Vertex vertices);

}  // namespace onetree
