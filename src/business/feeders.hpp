#pragma once

#include <functional>

#include "onetree/graph.hpp"

namespace onetree {

/// For each vertex, only the arcs to neighbours that can be its parent in a tree from the root. They have no
/// opposites, and there are no leaves.
Graph feeders_of(const Graph& graph, Vertex root, const std::function<double(const Arc&)>& weight);

}  // namespace onetree
