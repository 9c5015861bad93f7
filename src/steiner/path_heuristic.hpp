// The shortest-path heuristic of Takahashi and Matsuyama: grow a tree, always joining the nearest wanted
// vertex next. One Dijkstra serves throughout, since a new path only brings vertices nearer.
#pragma once

#include "graph/dijkstra.hpp"
#include "steiner/instance.hpp"

namespace onetree {

/// Grows from connected vertices to the `wanted`, among which the terminals must be. `length(tail, arc)` is
/// the finite price that guides the growth; the tree has the true weights, and is pruned.
template <class Length>
Tree grow_by_shortest_paths(const SteinerInstance& instance, std::span<const Vertex> start,
                            const VertexSet& wanted, Length&& length) {
  const Graph& graph = instance.graph;
  VertexSet joined(graph.vertex_count());
  auto missing = std::ranges::count(wanted, 1);
  Dijkstra search(graph);
  const auto join = [&](Vertex v) {
    while (v != no_vertex && !joined[v]) {
      const Vertex next = search.parent(v);
      joined[v] = 1;
      missing -= wanted[v];
      search.add_source(v);
      v = next;
    }
  };
  // A hub that gets nearer with every path would make this quadratic. Past the limit, one search ends it.
  const std::size_t work_limit = 64 * graph.arcs().size();
  std::size_t work = 0;
  const auto route = [&](Vertex tail, const Arc& arc) {
    return graph.is_leaf(tail) ? infinity : length(tail, arc);
  };
  for (const Vertex v : start) join(v);
  while (missing > 0 && work <= work_limit) {
    Vertex nearest = no_vertex;
    search.run(
        [&](Vertex v, double) {
          work += graph.arcs(v).size();
          if (joined[v] || !wanted[v]) return Visit::expand;
          nearest = v;
          return Visit::stop;
        },
        route);
    join(nearest);
  }
  if (missing > 0) search.run([](Vertex, double) { return Visit::expand; }, route);
  for (Vertex v = 0; v < wanted.size(); ++v) {
    if (wanted[v]) join(v);
  }
  return span_and_prune(instance, joined);
}

}  // namespace onetree
