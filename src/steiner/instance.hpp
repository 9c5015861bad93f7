#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "onetree/graph.hpp"
#include "onetree/tree.hpp"

namespace onetree {

/// One flag for each vertex, or for each arc.
using VertexSet = std::vector<std::uint8_t>;
using ArcSet = std::vector<std::uint8_t>;

std::vector<std::uint32_t> opposite_arcs(const Graph& graph);

/// A graph in whole units, all of which routes from vertex 0 reach. That is the root of every solution. A
/// *terminal* is a vertex with an infinite prize, as the root is.
struct SteinerInstance {
  Graph graph;
  std::vector<double> prizes;
  /// For each arc, the place of the opposite one.
  std::vector<std::uint32_t> opposite = opposite_arcs(graph);

  [[nodiscard]] bool has_prize(Vertex v) const { return prizes[v] > 0; }
  [[nodiscard]] bool is_terminal(Vertex v) const { return std::isinf(prizes[v]); }
  [[nodiscard]] std::vector<Vertex> terminals() const;
  /// The steps of one Dijkstra.
  [[nodiscard]] double size() const { return static_cast<double>(prizes.size() + graph.arcs().size()); }
  /// The tree's weight, and the prizes that it forgoes.
  [[nodiscard]] double objective(const Tree& tree) const;
};

VertexSet vertices_of(const Tree& tree);

/// The minimum spanning tree of the subgraph that a set induces, less the branches that do not pay. The set
/// must join the terminals. So a move need only say which vertices it wants.
Tree span_and_prune(const SteinerInstance& instance, const VertexSet& set);

}  // namespace onetree
