#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "graph/disjoint_sets.hpp"
#include "graph/validate.hpp"
#include "onetree/error.hpp"
#include "partition/aggregation.hpp"
#include "partition/constants.hpp"

namespace onetree {
namespace {

Clusters connected_clusters(const Graph& graph, std::span<const Vertex> labels) {
  if (labels.size() != graph.vertex_count()) {
    throw InputError(
        fmt::format("there are {} vertices, but clusters for {}", graph.vertex_count(), labels.size()));
  }
  std::unordered_map<Vertex, Vertex> first_with_label;
  std::vector<Vertex> first(labels.size());
  DisjointSets joined(labels.size());
  for (Vertex v = 0; v < labels.size(); ++v) {
    first[v] = first_with_label.try_emplace(labels[v], v).first->second;
    for (const Arc& arc : graph.arcs(v)) {
      if (labels[arc.head] == labels[v]) joined.unite(v, arc.head);
    }
  }
  for (Vertex v = 0; v < labels.size(); ++v) {
    if (joined.find(v) == first[v]) continue;
    throw InputError(fmt::format(
        "a cluster is not connected, so it has no strong diameter: no path within it joins {} and {}",
        graph.name(first[v]), graph.name(v)));
  }
  return clusters_by_label(first, first.size());
}

PortalForest forest_reaching_all(const Graph& graph, std::span<const Vertex> portals) {
  if (portals.empty()) throw InputError("there are no portals");
  std::vector<Centre> distinct;
  std::vector<bool> listed(graph.vertex_count());
  for (const Vertex portal : portals) {
    require_vertex(graph.vertex_count(), portal, "portal");
    if (!listed[portal]) distinct.push_back({portal, 0});
    listed[portal] = true;
  }
  PortalForest forest = grow_portal_forest(graph, std::move(distinct));
  if (const auto lost = std::ranges::find(forest.distance, infinity); lost != forest.distance.end()) {
    throw InputError(
        fmt::format("the cluster of {} has no portal within reach: there is none in its component",
                    graph.name(static_cast<Vertex>(lost - forest.distance.begin()))));
  }
  return forest;
}

// The theorem's Lambda must be at least the portals' covering radius.
DoublingConstants doubling_constants_for(const AggregationInstance& instance, double dimension) {
  const double spacing = instance.delta > 0 ? covering_radius(instance.forest) / instance.delta : 0;
  return doubling_constants(dimension, std::min(spacing, 1e100));
}

}  // namespace

double proven_distortion(const GraphFamily& family, Vertex clusters) {
  if (family.choice.family == Family::tree) return tree_distortion;
  if (family.choice.family == Family::pathwidth) return pathwidth_distortion(family.path.width);
  return general_distortion(clusters);
}

ShiftOutcome aggregate_by_family(const AggregationInstance& instance, const GraphFamily& family,
                                 const ShiftPlan& plan, Random& random, Run& run) {
  if (family.choice.family == Family::general) return {aggregate_general(instance, random)};
  if (family.choice.family == Family::tree) return {aggregate_tree(instance)};
  if (family.choice.family == Family::pathwidth) return {aggregate_pathwidth(instance, family.path, run)};
  ShiftOutcome outcome = aggregate_doubling(instance, plan, random, run);
  if (!outcome.assignment.empty()) return outcome;
  std::vector<std::string> causes = family.choice.broken_premises;
  if (causes.empty())
    causes.push_back(fmt::format("the doubling dimension must be at most {}", family.dimension));
  throw InputError(
      fmt::format("clusters are still left over after {} resamplings, as the instance breaks a premise: {}",
                  outcome.resamplings, fmt::join(causes, "; ")));
}

CheckedAssignment aggregate_within(double distortion, const AggregationInstance& instance,
                                   const GraphFamily& family, const ShiftPlan& plan, Random& random,
                                   Run& run) {
  const int most_draws = family.choice.family == Family::general ? 100 : 1;
  for (int draw = 0; draw < most_draws; ++draw) {
    ShiftOutcome outcome = aggregate_by_family(instance, family, plan, random, run);
    const Detour detour =
        measure_detour(instance.graph, instance.clusters, instance.forest, outcome.assignment);
    if (detour.longest < infinity &&
        (distortion == infinity || detour.is_within(distortion * instance.delta))) {
      return {std::move(outcome.assignment), detour, outcome.rounds_used};
    }
  }
  throw CheckFailed(fmt::format("cluster aggregation exceeds its distortion of {}", distortion));
}

Aggregation aggregate(const Graph& graph, std::span<const Vertex> cluster_of, std::span<const Vertex> portals,
                      const PartitionOptions& options, const RunOptions& run_options) {
  constexpr double diameter_budget = 2e9;
  Run run(run_options);
  const Clusters clusters = connected_clusters(graph, cluster_of);
  const PortalForest forest = forest_reaching_all(graph, portals);
  GraphFamily family = settle_family(graph, options, run);
  run.report("measuring the clusters", 0);
  const DiameterRange diameter = largest_strong_diameter(graph, clusters, diameter_budget, run);
  const std::vector<Vertex> representatives = first_members(clusters);
  const AggregationInstance instance{graph, clusters, forest, representatives, true, diameter.upper};

  run.report("aggregating", 0.5);
  double bound = proven_distortion(family, clusters.count);
  ShiftPlan plan;
  if (family.choice.family == Family::doubling && options.constants == Constants::tuned) {
    bound = infinity;
    plan = tuned_shift_plan(family.dimension);
  } else if (family.choice.family == Family::doubling) {
    const DoublingConstants constants = doubling_constants_for(instance, family.dimension);
    bound = constants.distortion;
    plan = proven_shift_plan(family.dimension, constants);
    std::ranges::move(broken_doubling_premises(instance, constants.spacing * instance.delta),
                      std::back_inserter(family.choice.broken_premises));
  }
  Random random(run.seed());
  const CheckedAssignment checked = aggregate_within(bound, instance, family, plan, random, run);
  // The lemma on detours holds for any number of rounds.
  if (bound == infinity) bound = static_cast<double>(checked.rounds_used) * (plan.largest_shift + 2);

  Aggregation result{.choice = std::move(family.choice), .delta = diameter.upper, .bound = bound};
  result.delta_is_exact = diameter.upper <= diameter.lower * (1 + 1e-12);
  result.distortion = diameter.upper > 0 ? checked.detour.longest / diameter.upper : 0;
  result.portal_of.reserve(graph.vertex_count());
  for (const Vertex cluster : clusters.cluster_of) result.portal_of.push_back(checked.assignment[cluster]);
  return result;
}

}  // namespace onetree
