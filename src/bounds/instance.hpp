#pragma once

#include <cstdint>
#include <vector>

#include "graph/reduced.hpp"

namespace onetree {

/// The unit of every budget of work.
inline double dijkstra_steps(const Graph& graph) {
  return static_cast<double>(graph.vertex_count() + graph.arcs().size());
}

/// What the searches know of a graph, whatever the tree. The graph is connected and its root is vertex 0.
struct Instance {
  /// With a flag for each vertex.
  Instance(const Graph& connected, std::vector<std::uint8_t> possible, Vertex first_of_spurs = no_vertex);

  [[nodiscard]] double size() const { return dijkstra_steps(graph); }
  /// Otherwise the shortest paths are the best tree for every set.
  [[nodiscard]] bool offers_choice() const {
    return graph.edge_count() >= graph.vertex_count() && terminals.size() > 1;
  }

  const Graph& graph;
  std::vector<std::uint8_t> may_be_terminal;
  /// The vertices from here on are the kernel's spurs.
  Vertex first_spur;
  /// The possible terminals but the root, nearest to it first.
  std::vector<Vertex> terminals;
  std::vector<double> distance;
  Parents shortest_paths;
};

}  // namespace onetree
