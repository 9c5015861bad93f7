// A house beside the source may be cheapest, on average, from a back street that is reached the long way
// round. That one house then sets the worst case. A duel would mend it, but a large town cannot afford one.
#include "construct/stretched_leaves.hpp"

#include "bounds/chains.hpp"
#include "graph/dijkstra.hpp"
#include "tuning/constants.hpp"

namespace onetree {

void shorten_ways_to_leaves(const Instance& instance, Parents& parents) {
  const Graph& graph = instance.graph;
  if (graph.roles().empty()) return;
  const std::vector<Vertex> order = leaves_first(parents);
  std::vector<std::uint8_t> is_used = instance.may_be_terminal;
  for (const Vertex v : order) is_used[v == 0 ? 0 : parents[v]] |= v == 0 ? 1 : is_used[v];
  std::vector<double> depth = weights_above(graph, parents);
  for (auto v = order.rbegin() + 1; v != order.rend(); ++v) depth[*v] += depth[parents[*v]];

  // By its depth at each vertex in use, and along idle streets from there.
  Dijkstra search(graph);
  for (Vertex v = 0; v < parents.size(); ++v) {
    if (is_used[v] != 0 && !graph.is_leaf(v)) search.add_source(v, depth[v]);
  }
  search.run([&](Vertex v, double) { return graph.is_leaf(v) ? Visit::skip : Visit::expand; },
             [&](Vertex, const Arc& arc) {
               return is_used[arc.head] != 0 && !graph.is_leaf(arc.head) ? infinity : arc.weight;
             });
  for (const Vertex leaf : instance.terminals) {
    const double bearable =
        std::max(search.distance(leaf), tuning::plans::bearable_stretch * instance.distance[leaf]);
    if (!graph.is_leaf(leaf) || depth[leaf] <= bearable) continue;
    for (Vertex v = leaf; search.parent(v) != no_vertex; v = parents[v]) parents[v] = search.parent(v);
  }
}

}  // namespace onetree
