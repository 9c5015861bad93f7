#include <fmt/format.h>

#include <algorithm>

#include "graph/validate.hpp"
#include "onetree/error.hpp"
#include "paper/families/family.hpp"
#include "paper/rules.hpp"

namespace onetree {
namespace {

Clusters connected_clusters(const Graph& graph, std::span<const Vertex> labels) {
  Clusters clusters = clusters_of_vertices(graph, labels);
  if (const auto parted = parted_pair(graph, clusters)) {
    throw InputError(fmt::format(
        "a cluster is not connected, so it has no strong diameter: no path within it joins {} and {}",
        graph.name(parted->first), graph.name(parted->second)));
  }
  return clusters;
}

PortalForest forest_reaching_all(const Graph& graph, std::span<const Centre> portals) {
  if (portals.empty()) throw InputError("there are no portals");
  require_centres(graph, portals);
  PortalForest forest = grow_portal_forest(graph, {portals.begin(), portals.end()});
  if (const Vertex lost = farthest_vertex(forest); forest.distance[lost] == infinity) {
    throw InputError(fmt::format(
        "the cluster of {} has no portal within reach: there is none in its component", graph.name(lost)));
  }
  return forest;
}

std::vector<Centre> distinct_portals(const Graph& graph, std::span<const Vertex> portals) {
  std::vector<Centre> distinct;
  std::vector<bool> listed(graph.vertex_count());
  for (const Vertex portal : portals) {
    require_vertex(graph.vertex_count(), portal, "portal");
    if (!listed[portal]) distinct.push_back({portal, 0});
    listed[portal] = true;
  }
  return distinct;
}

/// With its delta, and no bound.
Aggregation aggregation_for(const Graph& graph, const Clusters& clusters, FamilyChoice choice, Run& run) {
  constexpr double diameter_budget = 2e9;
  run.report("measuring the clusters", 0);
  const auto [lower, upper] = largest_strong_diameter(graph, clusters, diameter_budget, run);
  return {.choice = std::move(choice),
          .delta = upper,
          .delta_is_exact = upper <= lower * (1 + 1e-12),
          .bound = infinity};
}

Aggregation aggregate_to(const Graph& graph, std::span<const Vertex> cluster_of,
                         std::span<const Centre> portals, bool are_vertices, const PartitionOptions& options,
                         const RunOptions& run_options) {
  Run run(run_options);
  const Clusters clusters = connected_clusters(graph, cluster_of);
  if (options.algorithm == Algorithm::best) require_small_for_best(graph, clusters.count);
  const PortalForest forest = forest_reaching_all(graph, portals);
  const auto family = settle_family(graph, options, run);
  Aggregation result = aggregation_for(graph, clusters, family->choice, run);
  const std::vector<Vertex> representatives = first_members(clusters);
  const AggregationInstance instance{graph, clusters, forest, representatives, are_vertices, result.delta};

  run.report("aggregating", 0.5);
  const bool is_papers = options.algorithm == Algorithm::paper;
  const AggregationPlan plan = is_papers ? family->plan_for(instance, options.constants)
                                         : AggregationPlan{.algorithm = options.algorithm};
  Random random(run.seed());
  const AggregationOutcome checked = family->aggregate_checked(instance, plan, random, run);

  result.bound = plan.distortion;
  // The lemma on detours holds for any number of rounds.
  if (is_papers && result.bound == infinity)
    result.bound = static_cast<double>(checked.rounds_used) * (plan.shifts.largest_shift + 2);
  std::ranges::copy(plan.shifts.broken_premises, std::back_inserter(result.choice.broken_premises));
  result.distortion = result.delta > 0 ? checked.detour.longest / result.delta : 0;
  result.portal_of.reserve(graph.vertex_count());
  for (const Vertex cluster : clusters.cluster_of) result.portal_of.push_back(checked.assignment[cluster]);
  return result;
}

std::vector<BrokenRule> broken_rules_of_parts(const Graph& graph, const Clusters& clusters,
                                              const Clusters& parts, std::span<const Centre> portals,
                                              std::span<const Vertex> portal_of) {
  using enum BrokenRule::Bars;
  std::vector<BrokenRule> broken;
  const auto note = [&](BrokenRule::Bars bars, const char* text, Vertex u, Vertex v) {
    broken.push_back({bars, fmt::format(fmt::runtime(text), graph.name(u), graph.name(v))});
  };
  std::vector<bool> is_portal(graph.vertex_count());
  for (const Centre& portal : portals) is_portal[portal.vertex] = true;
  const std::vector<Vertex> firsts = first_members(parts);
  for (const Vertex v : firsts) {
    if (!is_portal[portal_of[v]])
      note(measuring, "portal: {} goes to {}, which is not a portal", v, portal_of[v]);
  }
  if (const auto split = split_pair(clusters, parts))
    note(nothing, "coarsening: {} and {} share a cluster, but go to different portals", split->first,
         split->second);
  for (const Vertex v : firsts) {
    if (portal_of[portal_of[v]] != portal_of[v])
      note(measuring, "connection: {} goes to {}, which itself goes to another portal", v, portal_of[v]);
  }
  if (const auto parted = parted_pair(graph, parts)) {
    note(measuring, "connection: {} and {} go to one portal, but no path within its part joins them",
         parted->first, parted->second);
  }
  return broken;
}

}  // namespace

Aggregation aggregate(const Graph& graph, std::span<const Vertex> cluster_of, std::span<const Vertex> portals,
                      const PartitionOptions& options, const RunOptions& run) {
  return aggregate_to(graph, cluster_of, distinct_portals(graph, portals), true, options, run);
}

Aggregation aggregate_to_net(const Graph& graph, std::span<const Vertex> cluster_of,
                             std::span<const Centre> centres, const PartitionOptions& options,
                             const RunOptions& run) {
  return aggregate_to(graph, cluster_of, centres, false, options, run);
}

Aggregation measure_aggregation(const Graph& graph, std::span<const Vertex> cluster_of,
                                std::span<const Vertex> portals, std::span<const Vertex> portal_of,
                                const RunOptions& run, bool check) {
  return measure_net_aggregation(graph, cluster_of, distinct_portals(graph, portals), portal_of, run, check);
}

Aggregation measure_net_aggregation(const Graph& graph, std::span<const Vertex> cluster_of,
                                    std::span<const Centre> centres, std::span<const Vertex> portal_of,
                                    const RunOptions& run_options, bool check) {
  const Clusters clusters = connected_clusters(graph, cluster_of);
  const PortalForest forest = forest_reaching_all(graph, centres);
  if (portal_of.size() != graph.vertex_count())
    throw InputError(
        fmt::format("there are {} vertices, but portals for {}", graph.vertex_count(), portal_of.size()));
  for (const Vertex portal : portal_of) require_vertex(graph.vertex_count(), portal, "portal");
  const Clusters parts = clusters_by_label(portal_of, graph.vertex_count());
  const std::vector<BrokenRule> broken = broken_rules_of_parts(graph, clusters, parts, centres, portal_of);
  Run run(run_options);
  Aggregation result =
      aggregation_for(graph, clusters, choice_for_given("the parts were given", broken, check), run);
  Assignment portal_of_part = first_members(parts);
  for (Vertex& member : portal_of_part) member = portal_of[member];
  // A detour counts as infinite beside clusters of no diameter.
  const double detour = measure_detour(graph, parts, forest, portal_of_part).longest;
  result.distortion = detour == 0 ? 0 : result.delta > 0 ? detour / result.delta : infinity;
  result.portal_of.assign(portal_of.begin(), portal_of.end());
  return result;
}

}  // namespace onetree
