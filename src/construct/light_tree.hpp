#pragma once

#include <numbers>

#include "graph/reduced.hpp"

namespace onetree {

/// With this, both bounds below are the same.
inline constexpr double light_tree_stretch = 1 + std::numbers::sqrt2;

/// A light approximate shortest-path tree. No path from the root is longer than `stretch` times a shortest
/// one, and the tree weighs at most 1 + 2 / (stretch - 1) times a minimum spanning tree. The two given trees
/// are those.
Parents light_approximate_parents(const Graph& graph, const Parents& shortest_paths,
                                  const Parents& minimum_spanning, double stretch = light_tree_stretch);

}  // namespace onetree
