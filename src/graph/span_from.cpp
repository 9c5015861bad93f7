#include "graph/span_from.hpp"

#include "graph/dijkstra.hpp"
#include "graph/leaves.hpp"

namespace onetree {

Tree span_from(const Graph& graph, const Tree& part, bool prefers_free_edges) {
  Dijkstra search(graph);
  for (const Vertex v : part.preorder()) search.add_source(v);
  std::vector<Tree::Link> links(part.links().begin(), part.links().end());
  const auto is_joined = [&](Vertex v) { return v == part.root() || links[v].parent != no_vertex; };
  std::vector<Vertex> pending;
  const auto join = [&](Vertex v, double) {
    if (!is_joined(v)) {
      const Arc& arc = *graph.find_arc(v, search.parent(v));
      links[v] = {arc.head, arc.edge, arc.weight};
    }
    for (pending.assign(prefers_free_edges ? 1 : 0, v); !pending.empty();) {
      const Vertex tail = pending.back();
      pending.pop_back();
      for (const Arc& arc : graph.arcs(tail)) {
        if (arc.weight > 0 || is_joined(arc.head) || !graph.feeds(tail, arc.head, part.root())) continue;
        links[arc.head] = {tail, arc.edge, 0};
        pending.push_back(arc.head);
      }
    }
    return Visit::expand;
  };
  search.run(join, route_length(graph, part.root()));
  return {part.root(), std::move(links), graph.names()};
}

Tree grafted(const Tree& part, const Tree& other) {
  std::vector<Tree::Link> links(other.links().begin(), other.links().end());
  for (const Vertex v : part.preorder()) links[v] = part.links()[v];
  return {part.root(), std::move(links), part.names()};
}

}  // namespace onetree
