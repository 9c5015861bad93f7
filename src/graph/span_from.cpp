#include "graph/span_from.hpp"

#include "graph/dijkstra.hpp"

namespace onetree {

Tree span_from(const Graph& graph, const Tree& part) {
  Dijkstra search(graph);
  for (const Vertex v : part.preorder()) search.add_source(v);
  search.run();
  std::vector<Tree::Link> links(part.links().begin(), part.links().end());
  for (const Vertex v : search.reached()) {
    if (part.contains(v)) continue;
    const Arc& arc = *graph.find_arc(v, search.parent(v));
    links[v] = {arc.head, arc.edge, arc.weight};
  }
  return {part.root(), std::move(links), graph.names()};
}

}  // namespace onetree
