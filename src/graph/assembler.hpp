#pragma once

#include <vector>

#include "onetree/graph.hpp"

namespace onetree {

/// Sorts one vertex's arcs by head and keeps the lightest to each head. Returns the new end.
Arc* keep_lightest_arcs(Arc* begin, Arc* end);

inline Role role_of(const Graph& graph, Vertex v) {
  return graph.roles().empty() ? Role::through : graph.roles()[v];
}

/// Makes a graph one vertex at a time, for code that derives it from a valid graph and so needs no checks.
/// The caller adds both directions of each edge, and no loop.
class GraphAssembler {
 public:
  GraphAssembler(std::size_t vertex_estimate, std::size_t arc_estimate);
  void add_arc(const Arc& arc) { graph_.arcs_.push_back(arc); }
  /// Gives the arcs added since the last call to the next vertex.
  void end_vertex(Role role = Role::through);
  /// Without names, the vertices are numbered.
  [[nodiscard]] Graph finish(std::shared_ptr<const Names> names = nullptr) &&;

 private:
  Graph graph_;
};

}  // namespace onetree
