#include <fmt/format.h>

#include <algorithm>

#include "paper/aggregation/aggregation.hpp"
#include "paper/families/constants.hpp"

namespace onetree {
namespace {

// The two nearest of some points are joined by an edge between their Voronoi cells. The weight is their
// distance.
Edge closest_pair(const Graph& graph, std::span<const Centre> points) {
  Dijkstra search(graph);
  for (const auto [v, weight] : points) search.add_source(v, weight);
  search.run();
  Edge closest{no_vertex, no_vertex, infinity};
  for (const auto [v, weight] : points) {
    if (search.source(v) != v && weight + search.distance(v) < closest.weight)
      closest = {search.source(v), v, weight + search.distance(v)};
  }
  for (const Vertex v : search.reached()) {
    for (const Arc& arc : graph.arcs(v)) {
      const double distance = search.distance(v) + arc.weight + search.distance(arc.head);
      if (search.source(v) < search.source(arc.head) && distance < closest.weight) {
        closest = {search.source(v), search.source(arc.head), distance};
      }
    }
  }
  return closest;
}

// Each cluster's vertex farthest from the other clusters. Finding the best centres is a hard problem.
std::vector<Centre> innermost_vertices(const Graph& graph, const Clusters& clusters) {
  Dijkstra depth(graph);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Arc& arc : graph.arcs(v)) {
      if (clusters.cluster_of[arc.head] != clusters.cluster_of[v]) depth.add_source(v, arc.weight);
    }
  }
  depth.run();
  std::vector<Vertex> innermost = first_members(clusters);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    Vertex& best = innermost[clusters.cluster_of[v]];
    if (depth.distance(v) > depth.distance(best)) best = v;
  }
  std::vector<Centre> points(innermost.size());
  std::ranges::transform(innermost, points.begin(), [](Vertex v) { return Centre{v, 0}; });
  return points;
}

}  // namespace

std::vector<std::string> broken_doubling_premises(const AggregationInstance& instance, double net_radius) {
  const Graph& graph = instance.graph;
  std::vector<std::string> broken;
  if (const Edge pair = closest_pair(graph, instance.forest.portals);
      pair.weight < centre_separation * net_radius) {
    broken.push_back(fmt::format(
        "the portals must form a net of radius {:.6g}, and so be at least {:.6g} apart, but {} and {} are "
        "{:.6g} apart",
        net_radius, centre_separation * net_radius, graph.name(pair.u), graph.name(pair.v), pair.weight));
  }
  const double least_gap = centre_separation / 3 * instance.delta;
  if (const Edge pair = closest_pair(graph, innermost_vertices(graph, instance.clusters));
      pair.weight < least_gap) {
    broken.push_back(
        fmt::format("the clusters must have centres at least {:.6g} apart, but {} and {}, the innermost "
                    "vertices of two of them, "
                    "are {:.6g} apart",
                    least_gap, graph.name(pair.u), graph.name(pair.v), pair.weight));
  }
  return broken;
}

}  // namespace onetree
