#pragma once

#include "graph/reduced.hpp"

// The two usual spanning trees of a connected graph, rooted at vertex 0.
namespace onetree {

Parents shortest_path_parents(const Graph& graph);
Parents minimum_spanning_parents(const Graph& graph);

struct SpannedSet {
  std::vector<Tree::Link> links;
  /// Each after its parent.
  std::vector<Vertex> order;
};

/// The lightest tree on as much of the set as vertex 0 reaches within it. Leaves stay leaves.
SpannedSet span_set(const Graph& graph, std::vector<std::uint8_t> set);

}  // namespace onetree
