#include "bounds/instance.hpp"

#include "graph/dijkstra.hpp"

namespace onetree {

Instance::Instance(const Graph& connected, std::vector<std::uint8_t> possible, Vertex first_of_spurs)
    : graph(connected),
      may_be_terminal(std::move(possible)),
      first_spur(first_of_spurs),
      distance(graph.vertex_count()),
      shortest_paths(graph.vertex_count()) {
  may_be_terminal[0] = 0;
  Dijkstra search(graph);
  search.add_source(0);
  search.run([&](Vertex v, double settled) {
    distance[v] = settled;
    shortest_paths[v] = search.parent(v);
    if (may_be_terminal[v] != 0) terminals.push_back(v);
    return graph.is_leaf(v) ? Visit::skip : Visit::expand;
  });
}

}  // namespace onetree
