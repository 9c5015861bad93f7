#include "graph/components.hpp"

#include "graph/disjoint_sets.hpp"

namespace onetree {

Components connected_components(const Graph& graph) {
  DisjointSets sets(graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Arc& arc : graph.arcs(v)) {
      if (arc.head < v) sets.unite(v, arc.head);
    }
  }
  Components result{std::vector<Vertex>(graph.vertex_count()), {}};
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const Vertex least = sets.find(v);
    if (least == v) result.sizes.push_back(0);
    result.component_of[v] =
        least == v ? static_cast<Vertex>(result.sizes.size() - 1) : result.component_of[least];
    ++result.sizes[result.component_of[v]];
  }
  return result;
}

}  // namespace onetree
