#include <fmt/format.h>

#include <algorithm>

#include "graph/validate.hpp"
#include "onetree/error.hpp"
#include "paper/families/family.hpp"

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

PortalForest forest_reaching_all(const Graph& graph, std::vector<Centre> portals) {
  if (portals.empty()) throw InputError("there are no portals");
  PortalForest forest = grow_portal_forest(graph, std::move(portals));
  if (const auto lost = std::ranges::find(forest.distance, infinity); lost != forest.distance.end()) {
    throw InputError(
        fmt::format("the cluster of {} has no portal within reach: there is none in its component",
                    graph.name(static_cast<Vertex>(lost - forest.distance.begin()))));
  }
  return forest;
}

Aggregation aggregate_to(const Graph& graph, std::span<const Vertex> cluster_of, std::vector<Centre> portals,
                         bool are_vertices, const PartitionOptions& options, const RunOptions& run_options) {
  constexpr double diameter_budget = 2e9;
  Run run(run_options);
  const Clusters clusters = connected_clusters(graph, cluster_of);
  const PortalForest forest = forest_reaching_all(graph, std::move(portals));
  const auto family = settle_family(graph, options, run);
  run.report("measuring the clusters", 0);
  const DiameterRange diameter = largest_strong_diameter(graph, clusters, diameter_budget, run);
  const std::vector<Vertex> representatives = first_members(clusters);
  const AggregationInstance instance{graph, clusters, forest, representatives, are_vertices, diameter.upper};

  run.report("aggregating", 0.5);
  const AggregationPlan plan = family->plan_for(instance, options.constants);
  Random random(run.seed());
  const AggregationOutcome checked = family->aggregate_checked(instance, plan, random, run);

  Aggregation result{.choice = family->choice, .delta = diameter.upper, .bound = plan.distortion};
  // The lemma on detours holds for any number of rounds.
  if (result.bound == infinity)
    result.bound = static_cast<double>(checked.rounds_used) * (plan.shifts.largest_shift + 2);
  std::ranges::copy(plan.shifts.broken_premises, std::back_inserter(result.choice.broken_premises));
  result.delta_is_exact = diameter.upper <= diameter.lower * (1 + 1e-12);
  result.distortion = diameter.upper > 0 ? checked.detour.longest / diameter.upper : 0;
  result.portal_of.reserve(graph.vertex_count());
  for (const Vertex cluster : clusters.cluster_of) result.portal_of.push_back(checked.assignment[cluster]);
  return result;
}

}  // namespace

Aggregation aggregate(const Graph& graph, std::span<const Vertex> cluster_of, std::span<const Vertex> portals,
                      const PartitionOptions& options, const RunOptions& run) {
  std::vector<Centre> distinct;
  std::vector<bool> listed(graph.vertex_count());
  for (const Vertex portal : portals) {
    require_vertex(graph.vertex_count(), portal, "portal");
    if (!listed[portal]) distinct.push_back({portal, 0});
    listed[portal] = true;
  }
  return aggregate_to(graph, cluster_of, std::move(distinct), true, options, run);
}

Aggregation aggregate_to_net(const Graph& graph, std::span<const Vertex> cluster_of,
                             std::span<const Centre> centres, const PartitionOptions& options,
                             const RunOptions& run) {
  std::vector<bool> listed(graph.vertex_count());
  for (const auto [vertex, weight] : centres) {
    require_vertex(graph.vertex_count(), vertex, "centre");
    if (listed[vertex]) throw InputError(fmt::format("two centres hang from {}", graph.name(vertex)));
    if (!(weight >= 0 && weight <= 1e300)) {
      throw InputError(fmt::format("the centre at {} has the weight {}, which is not from 0 to 1e300",
                                   graph.name(vertex), weight));
    }
    listed[vertex] = true;
  }
  return aggregate_to(graph, cluster_of, {centres.begin(), centres.end()}, false, options, run);
}

}  // namespace onetree
