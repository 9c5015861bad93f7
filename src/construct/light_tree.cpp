// After Khuller, Raghavachari and Young, "Balancing Minimum Spanning Trees and Shortest-Path Trees".
//
// Walk around a minimum spanning tree, and relax each edge in the direction of the walk. Where the way back
// to the root has become too long, relax a shortest path too. The stretch of the walk since the last such
// path pays for it. Each vertex takes its shortest path once, so the time is linear.
#include "construct/light_tree.hpp"

#include "graph/dijkstra.hpp"
#include "paper/portal_forest.hpp"

namespace onetree {

Parents light_approximate_parents(const Graph& graph, const Parents& shortest_paths,
                                  const Parents& minimum_spanning, double stretch) {
  const auto weight = [&](Vertex u, Vertex v) { return graph.find_arc(u, v)->weight; };
  std::vector<double> least(graph.vertex_count());
  for (const Vertex v : parents_first(shortest_paths)) {
    if (v != 0) least[v] = least[shortest_paths[v]] + weight(v, shortest_paths[v]);
  }
  std::vector<Vertex> next_child(graph.vertex_count(), no_vertex);
  std::vector<Vertex> sibling(graph.vertex_count(), no_vertex);
  for (Vertex v = graph.vertex_count() - 1; v > 0; --v)
    sibling[v] = std::exchange(next_child[minimum_spanning[v]], v);

  Parents parents(graph.vertex_count(), no_vertex);
  std::vector<double> distance(graph.vertex_count(), infinity);
  distance[0] = 0;
  const auto relax = [&](Vertex from, Vertex to) {
    const double length = distance[from] + weight(from, to);
    if (length >= distance[to]) return;
    distance[to] = length;
    parents[to] = from;
  };
  std::vector<Vertex> path;
  for (Vertex v = 0; v != 0 || next_child[0] != no_vertex;) {
    const Vertex child = next_child[v];
    const Vertex next = child == no_vertex ? minimum_spanning[v] : child;
    if (child != no_vertex) next_child[v] = sibling[child];
    relax(std::exchange(v, next), next);
    if (distance[v] <= stretch * least[v]) continue;
    for (Vertex u = v; distance[u] > least[u]; u = shortest_paths[u]) path.push_back(u);
    for (; !path.empty(); path.pop_back()) relax(shortest_paths[path.back()], path.back());
  }
  return parents;
}

}  // namespace onetree
