// The shortest-path heuristic from the root, then a minimum spanning tree of the vertices that it chose, less
// the branches without a terminal.
#include "steiner/quick_steiner.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "graph/dijkstra.hpp"
#include "graph/leaves.hpp"
#include "graph/spanning.hpp"

namespace onetree {

double quick_steiner_cost(const Graph& graph, std::span<const Vertex> terminals) {
  std::vector<std::uint8_t> is_needed(graph.vertex_count());
  std::vector<std::uint8_t> is_chosen(graph.vertex_count());
  for (const Vertex v : terminals) is_needed[v] = 1;
  is_chosen[0] = 1;
  Dijkstra search(graph);
  search.add_source(0);
  for (auto left = std::count(is_needed.begin() + 1, is_needed.end(), 1); left > 0; --left) {
    Vertex v = no_vertex;
    search.run(
        [&](Vertex settled, double) {
          v = settled;
          return is_needed[v] > is_chosen[v] ? Visit::stop : Visit::expand;
        },
        route_length(graph));
    while (std::exchange(is_chosen[v], 1) == 0) search.add_source(std::exchange(v, search.parent(v)));
  }

  const auto [links, order] = span_set(graph, std::move(is_chosen));
  double cost = 0;
  for (std::size_t i = order.size(); i-- > 1;) {
    if (is_needed[order[i]] == 0) continue;
    is_needed[links[order[i]].parent] = 1;
    cost += links[order[i]].weight;
  }
  return cost;
}

}  // namespace onetree
