// The shortest-path heuristic from the root, then a minimum spanning tree of the vertices that it chose, less
// the branches without a terminal.
#include "steiner/quick_steiner.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "graph/dijkstra.hpp"

namespace onetree {

double quick_steiner_cost(const Graph& graph, std::span<const Vertex> terminals) {
  struct State {
    bool needed = false;
    bool chosen = false;
    bool spanned = false;
  };
  std::vector<State> states(graph.vertex_count());
  for (const Vertex v : terminals) states[v].needed = true;
  states[0].chosen = true;
  auto left =
      static_cast<std::size_t>(std::ranges::count_if(states, [](State s) { return s.needed && !s.chosen; }));

  Dijkstra search(graph);
  search.add_source(0);
  for (; left > 0; --left) {
    Vertex v = no_vertex;
    search.run([&](Vertex settled, double) {
      v = settled;
      return states[v].needed && !states[v].chosen ? Visit::stop : Visit::expand;
    });
    while (!states[v].chosen) {
      states[v].chosen = true;
      const Vertex next = search.parent(v);
      search.add_source(v);
      v = next;
    }
  }

  struct Joint {
    Vertex vertex;
    Vertex parent;
    double weight;
  };
  std::vector<Joint> offers{{0, 0, 0}};
  std::vector<std::uint32_t> taken;
  MinQueue queue;
  queue.push(0, 0);
  while (!queue.empty()) {
    const std::uint32_t offer = queue.pop().item;
    const Vertex v = offers[offer].vertex;
    if (std::exchange(states[v].spanned, true)) continue;
    taken.push_back(offer);
    for (const Arc& arc : graph.arcs(v)) {
      if (!states[arc.head].chosen || states[arc.head].spanned) continue;
      queue.push(arc.weight, static_cast<std::uint32_t>(offers.size()));
      offers.push_back({arc.head, v, arc.weight});
    }
  }
  double cost = 0;
  for (auto offer = taken.rbegin(); offer != taken.rend(); ++offer) {
    const Joint& joint = offers[*offer];
    if (!states[joint.vertex].needed) continue;
    states[joint.parent].needed = true;
    cost += joint.weight;
  }
  return cost;
}

}  // namespace onetree
