#include <algorithm>

#include "graph/components.hpp"
#include "graph/dijkstra.hpp"
#include "onetree/build.hpp"
#include "onetree/error.hpp"

namespace onetree {

// The vertex nearest to four far-apart ones. Two alone would allow any vertex on a grid's diagonal.
Vertex central_vertex(const Graph& graph) {
  if (graph.vertex_count() == 0) throw InputError("the graph has no vertices");
  const Components components = connected_components(graph);
  const auto largest = std::ranges::max_element(components.sizes) - components.sizes.begin();
  std::vector<Vertex> members;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (components.component_of[v] == largest) members.push_back(v);
  }
  std::vector<double> nearest(graph.vertex_count(), infinity);
  std::vector<double> farthest(graph.vertex_count(), 0);
  Dijkstra search(graph);
  search.add_source(members.front());
  search.run();
  Vertex landmark = std::ranges::max(members, {}, [&](Vertex v) { return search.distance(v); });
  Vertex centre = landmark;
  for (int round = 0; round < 4; ++round) {
    search.clear();
    search.add_source(landmark);
    search.run();
    for (const Vertex v : members) {
      nearest[v] = std::min(nearest[v], search.distance(v));
      farthest[v] = std::max(farthest[v], search.distance(v));
    }
    centre = std::ranges::min(members, {}, [&](Vertex v) { return farthest[v]; });
    // The first two span the graph; the next two lie across them.
    landmark = round == 1 ? centre : std::ranges::max(members, {}, [&](Vertex v) {
      return round == 2 ? search.distance(v) + nearest[v] : nearest[v];
    });
  }
  return centre;
}

}  // namespace onetree
