#include "graph/central_vertex.hpp"

#include <algorithm>
#include <tuple>

#include "graph/bucket_queue.hpp"
#include "graph/components.hpp"
#include "graph/dijkstra.hpp"
#include "graph/validate.hpp"
#include "onetree/build.hpp"
#include "onetree/error.hpp"

namespace onetree {
namespace {

/// Leaner than the general search, which also keeps parents and sources.
void measure_from(const Graph& graph, Vertex source, std::vector<double>& distance) {
  distance.assign(graph.vertex_count(), infinity);
  distance[source] = 0;
  BucketQueue queue(graph);
  queue.push(0, source);
  while (!queue.empty()) {
    const auto [settled, tail] = queue.pop();
    if (settled > distance[tail]) continue;
    for (const Arc& arc : graph.arcs(tail)) {
      if (settled + arc.weight >= distance[arc.head]) continue;
      distance[arc.head] = settled + arc.weight;
      queue.push(settled + arc.weight, arc.head);
      __builtin_prefetch(graph.arcs(arc.head).data());
    }
  }
}

// The vertex nearest to four far-apart ones. Two alone would allow any vertex on a grid's diagonal. Each
// search starts where the last one ends, so they cannot run side by side.
Vertex middle_of(const Graph& graph, const std::vector<Vertex>& members) {
  std::vector<double> distance;
  reserve_large(distance, graph.vertex_count());
  std::vector<double> nearest(members.size(), infinity);
  std::vector<double> farthest(members.size(), 0);
  measure_from(graph, members.front(), distance);
  Vertex landmark = std::ranges::max(members, {}, [&](Vertex v) { return distance[v]; });
  Vertex centre = landmark;
  for (int round = 0; round < 4; ++round) {
    measure_from(graph, landmark, distance);
    double least_radius = infinity;
    double largest_gap = -1;
    for (std::size_t i = 0; i < members.size(); ++i) {
      const double way = distance[members[i]];
      nearest[i] = std::min(nearest[i], way);
      farthest[i] = std::max(farthest[i], way);
      if (farthest[i] < least_radius) std::tie(least_radius, centre) = std::pair(farthest[i], members[i]);
      // The first two span the graph; the next two lie across them.
      const double gap = round == 2 ? way + nearest[i] : nearest[i];
      if (gap > largest_gap) std::tie(largest_gap, landmark) = std::pair(gap, members[i]);
    }
    if (round == 1) landmark = centre;
  }
  return centre;
}

/// Follows the shortest paths from `start` into whichever branch holds most of the demand.
Vertex towards_demand(const Graph& graph, Vertex start, const Demand& demand) {
  Dijkstra search(graph);
  search.add_source(start);
  std::vector<Vertex> order;
  search.run([&](Vertex v, double) {
    order.push_back(v);
    return Visit::expand;
  });
  std::vector<std::size_t> below(graph.vertex_count());
  for (const Vertex v : demand.vertices) below[v] = 1;
  for (std::size_t i = order.size(); i-- > 1;) below[search.parent(order[i])] += below[order[i]];
  return *std::find_if(order.rbegin(), order.rend(), [&](Vertex v) { return 2 * below[v] > below[start]; });
}

/// The nearest vertex that is no leaf, if there is one.
Vertex beside_leaf(const Graph& graph, Vertex start) {
  if (!graph.is_leaf(start)) return start;
  Vertex found = start;
  Dijkstra search(graph);
  search.add_source(start);
  search.run([&](Vertex v, double) {
    if (!graph.is_leaf(v)) found = v;
    return found == v && v != start ? Visit::stop : Visit::expand;
  });
  return found;
}

}  // namespace

Vertex central_to_demand(const Graph& graph, const std::optional<Demand>& demand) {
  if (graph.vertex_count() == 0) throw InputError("the graph has no vertices");
  const std::vector<bool> is_possible = possible_terminals(*graph.names(), demand);
  const Components components = connected_components(graph);
  const Vertex main = main_component(components, demand);
  std::vector<Vertex> members;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (components.component_of[v] == main && is_possible[v]) members.push_back(v);
  }
  if (members.empty()) return central_vertex(graph);
  Vertex centre = middle_of(graph, members);
  if (!demand) return beside_leaf(graph, centre);
  // One far farm moves the middle, but hardly the vertex from which the ways are shortest in sum.
  constexpr int most_rounds = 4;
  for (int round = 0; round < most_rounds; ++round) {
    const Vertex next = towards_demand(graph, centre, *demand);
    if (std::exchange(centre, next) == next) break;
  }
  // A building is no place for the root.
  if (graph.arcs(centre).size() == 1) centre = graph.arcs(centre).front().head;
  return beside_leaf(graph, centre);
}

Vertex central_vertex(const Graph& graph) { return central_to_demand(graph, std::nullopt); }

}  // namespace onetree
