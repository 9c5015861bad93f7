// The plain baseline of cluster aggregation. A portal's search goes on only through its own clusters and
// those that nobody has, so each part is connected.
#include <queue>
#include <tuple>

#include "paper/aggregation/aggregation.hpp"

namespace onetree {

Assignment aggregate_nearest(const AggregationInstance& instance) {
  const std::vector<Vertex>& cluster_of = instance.clusters.cluster_of;
  Assignment assignment(instance.clusters.count, no_vertex);
  // A vertex may wait under several portals, since the nearest of them may lose its cluster to another.
  using Arrival = std::tuple<double, Vertex, Vertex>;
  std::priority_queue<Arrival, std::vector<Arrival>, std::greater<>> arrivals;
  for (const auto [portal, weight] : instance.forest.portals) arrivals.emplace(weight, portal, portal);
  std::vector<bool> is_settled(instance.graph.vertex_count());
  const auto is_open = [&](Vertex v, Vertex portal) {
    const Vertex owner = assignment[cluster_of[v]];
    return !is_settled[v] && (owner == no_vertex || owner == portal);
  };
  while (!arrivals.empty()) {
    const auto [distance, v, portal] = arrivals.top();
    arrivals.pop();
    if (!is_open(v, portal)) continue;
    assignment[cluster_of[v]] = portal;
    is_settled[v] = true;
    for (const Arc& arc : instance.graph.arcs(v)) {
      if (is_open(arc.head, portal)) arrivals.emplace(distance + arc.weight, arc.head, portal);
    }
  }
  return assignment;
}

}  // namespace onetree
