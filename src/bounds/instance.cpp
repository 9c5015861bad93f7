#include "bounds/instance.hpp"

#include "graph/dijkstra.hpp"

namespace onetree {

Instance::Instance(const Reduced& reduced, const std::optional<Demand>& demand)
    : graph(reduced.graph),
      may_be_terminal(graph.vertex_count(), demand ? 0 : 1),
      distance(graph.vertex_count()),
      shortest_paths(graph.vertex_count()) {
  if (demand) {
    for (const Vertex v : demand->vertices) {
      if (reduced.reduced_of[v] != no_vertex) may_be_terminal[reduced.reduced_of[v]] = 1;
    }
  }
  may_be_terminal[0] = 0;
  Dijkstra search(graph);
  search.add_source(0);
  search.run([&](Vertex v, double settled) {
    distance[v] = settled;
    shortest_paths[v] = search.parent(v);
    if (may_be_terminal[v] != 0) terminals.push_back(v);
    return Visit::expand;
  });
}

}  // namespace onetree
