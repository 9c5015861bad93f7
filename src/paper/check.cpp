// The definitions, checked the slow and obvious way. Nothing here is shared with the constructions, not even
// the shortest-path search. A length may exceed its bound by a billionth, for rounding.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "onetree/error.hpp"
#include "onetree/partition.hpp"

namespace onetree {
namespace {

constexpr double check_tolerance = 1e-9;
constexpr double any_radius = std::numeric_limits<double>::infinity();

template <class... Arguments>
void require_claim(bool holds, fmt::format_string<Arguments...> format, Arguments&&... arguments) {
  if (!holds) throw CheckFailed(fmt::format(format, std::forward<Arguments>(arguments)...));
}

bool is_at_most(double length, double bound) { return length <= bound * (1 + check_tolerance); }

/// The distances up to `radius`, by paths that stay in the source's part if `part_of` is given.
std::map<Vertex, double> plain_distances(const Graph& graph, Vertex source, double radius,
                                         std::span<const Vertex> part_of = {}) {
  std::map<Vertex, double> settled;
  std::set<std::pair<double, Vertex>> pending{{0, source}};
  while (!pending.empty()) {
    const auto [distance, v] = *pending.begin();
    pending.erase(pending.begin());
    if (!settled.emplace(v, distance).second) continue;
    for (const Arc& arc : graph.arcs(v)) {
      const bool is_allowed = part_of.empty() || part_of[arc.head] == part_of[source];
      if (is_allowed && distance + arc.weight <= radius) pending.emplace(distance + arc.weight, arc.head);
    }
  }
  return settled;
}

void check_strong_diameter(const Graph& graph, std::span<const Vertex> cluster_of, double bound) {
  require_claim(cluster_of.size() == graph.vertex_count(),
                "a partition does not have one cluster for each vertex");
  std::map<Vertex, std::size_t> sizes;
  for (const Vertex cluster : cluster_of) ++sizes[cluster];
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const auto reached = plain_distances(graph, v, bound * (1 + check_tolerance), cluster_of);
    require_claim(reached.size() == sizes[cluster_of[v]],
                  "strong diameter: {} does not reach all of its cluster within {}", graph.name(v), bound);
  }
}

void check_level(const Graph& graph, const HierarchyLevel& level, std::optional<Vertex> root) {
  check_strong_diameter(graph, level.cluster_of, level.diameter_bound);
  const std::set<Vertex> used(level.cluster_of.begin(), level.cluster_of.end());
  require_claim(used.size() == level.clusters && (used.empty() || *used.rbegin() < level.clusters),
                "a level's clusters are not numbered from 0 to {} less one", level.clusters);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    std::set<Vertex> met;
    for (const auto& near : plain_distances(graph, v, level.ball_radius))
      met.insert(level.cluster_of[near.first]);
    require_claim(met.size() <= level.tau,
                  "sparsity: the ball of radius {} around {} meets {} clusters, not {}", level.ball_radius,
                  graph.name(v), met.size(), level.tau);
    require_claim(v != root || met.size() == 1,
                  "padding: the ball of radius {} around the root meets {} clusters", level.ball_radius,
                  met.size());
  }
}

}  // namespace

void check_net(const Graph& graph, const DanglingNet& result) {
  std::map<Vertex, double> weight_at;
  for (const Centre& centre : result.centres) {
    require_claim(centre.vertex < graph.vertex_count() && centre.weight >= 0 &&
                      weight_at.emplace(centre.vertex, centre.weight).second,
                  "matching: the centre at index {} is repeated, out of range or of negative weight",
                  centre.vertex);
  }
  const double slack = result.delta / result.alpha;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    std::vector<double> lengths;
    for (const auto& [near, distance] :
         plain_distances(graph, v, (result.delta + slack) * (1 + check_tolerance))) {
      if (weight_at.contains(near)) lengths.push_back(distance + weight_at[near]);
    }
    require_claim(!lengths.empty() && is_at_most(std::ranges::min(lengths), result.delta),
                  "covering: {} has no centre within {}", graph.name(v), result.delta);
    const double limit = std::ranges::min(lengths) + slack;
    const std::size_t count = std::ranges::count_if(lengths, [&](double length) { return length <= limit; });
    require_claim(count <= result.tau, "sparsity: {} has {} near centres, not {}", graph.name(v), count,
                  result.tau);
  }
}

void check_aggregation(const Graph& graph, std::span<const Vertex> cluster_of,
                       std::span<const Vertex> portals, const Aggregation& result) {
  std::vector<Centre> centres(portals.size());
  std::ranges::transform(portals, centres.begin(), [](Vertex portal) { return Centre{portal, 0}; });
  check_net_aggregation(graph, cluster_of, centres, result);
}

void check_net_aggregation(const Graph& graph, std::span<const Vertex> cluster_of,
                           std::span<const Centre> centres, const Aggregation& result) {
  check_strong_diameter(graph, cluster_of, result.delta);
  require_claim(result.portal_of.size() == graph.vertex_count(), "there is not one portal for each vertex");
  std::vector<double> nearest(graph.vertex_count(), any_radius);
  std::vector<double> assigned(graph.vertex_count(), any_radius);
  for (const auto [portal, weight] : centres) {
    require_claim(portal < graph.vertex_count(), "the portal at index {} is out of range", portal);
    for (const auto& [v, distance] : plain_distances(graph, portal, any_radius))
      nearest[v] = std::min(nearest[v], weight + distance);
    if (result.portal_of[portal] != portal) continue;
    for (const auto& [v, distance] : plain_distances(graph, portal, any_radius, result.portal_of))
      assigned[v] = weight + distance;
  }
  std::map<Vertex, Vertex> portal_of_cluster;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    require_claim(
        portal_of_cluster.emplace(cluster_of[v], result.portal_of[v]).first->second == result.portal_of[v],
        "coarsening: the cluster of {} is split between portals", graph.name(v));
    require_claim(assigned[v] < any_radius, "connection: {} is cut off from its portal, or has none",
                  graph.name(v));
    const double distortion = std::min(result.distortion, result.bound);
    require_claim(distortion == any_radius || is_at_most(assigned[v], nearest[v] + distortion * result.delta),
                  "distortion: {} has a detour of {}, more than {} times {}", graph.name(v),
                  assigned[v] - nearest[v], distortion, result.delta);
  }
}

void check_hierarchy(const Graph& graph, const Hierarchy& result) {
  require_claim(!result.levels.empty(), "the hierarchy has no levels");
  for (const HierarchyLevel& level : result.levels) check_level(graph, level, result.root);
  check_strong_diameter(graph, result.levels.front().cluster_of, 0);
  for (std::size_t index = 1; index < result.levels.size(); ++index) {
    std::map<Vertex, Vertex> above;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      const Vertex cluster = result.levels[index].cluster_of[v];
      require_claim(above.emplace(result.levels[index - 1].cluster_of[v], cluster).first->second == cluster,
                    "coarsening: level {} splits the cluster that {} has below it", index, graph.name(v));
    }
  }
  const std::vector<Vertex>& top = result.levels.back().cluster_of;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Arc& arc : graph.arcs(v)) {
      require_claim(top[v] == top[arc.head], "the top level parts {} from its neighbour {}", graph.name(v),
                    graph.name(arc.head));
    }
  }
}

}  // namespace onetree
