#include "graph/spanning.hpp"

#include <utility>

#include "graph/dijkstra.hpp"

namespace onetree {

Parents shortest_path_parents(const Graph& graph) {
  Dijkstra search(graph);
  search.add_source(0);
  search.run();
  Parents parents(graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) parents[v] = search.parent(v);
  return parents;
}

// Prim's algorithm. On equal weights the queue is first in, first out, which gives the breadth-first tree.
Parents minimum_spanning_parents(const Graph& graph) {
  constexpr double joined = -1;
  Parents parents(graph.vertex_count(), no_vertex);
  std::vector<double> lightest(graph.vertex_count(), infinity);
  MinQueue queue;
  queue.push(0, 0);
  while (!queue.empty()) {
    const Vertex v = queue.pop().item;
    if (lightest[v] == joined) continue;
    lightest[v] = joined;
    for (const Arc& arc : graph.arcs(v)) {
      if (arc.weight >= lightest[arc.head]) continue;
      lightest[arc.head] = arc.weight;
      parents[arc.head] = v;
      queue.push(arc.weight, arc.head);
    }
  }
  return parents;
}

SpannedSet span_set(const Graph& graph, std::vector<std::uint8_t> set) {
  SpannedSet spanned{std::vector<Tree::Link>(graph.vertex_count()), {}};
  std::vector<Vertex> leaves;
  MinQueue queue;
  queue.push(0, 0);
  while (!queue.empty()) {
    const Vertex v = queue.pop().item;
    if (std::exchange(set[v], 0) == 0) continue;
    spanned.order.push_back(v);
    for (const Arc& arc : graph.arcs(v)) {
      Tree::Link& link = spanned.links[arc.head];
      if (set[arc.head] == 0 || (link.parent != no_vertex && link.weight <= arc.weight)) continue;
      if (!graph.is_leaf(arc.head)) {
        queue.push(arc.weight, arc.head);
      } else if (link.parent == no_vertex) {
        leaves.push_back(arc.head);
      }
      link = {v, arc.edge, arc.weight};
    }
  }
  spanned.order.insert(spanned.order.end(), leaves.begin(), leaves.end());
  return spanned;
}

}  // namespace onetree
