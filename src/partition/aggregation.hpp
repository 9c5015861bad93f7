#pragma once

#include <span>
#include <vector>

#include "graph/random.hpp"
#include "graph/run.hpp"
#include "partition/clusters.hpp"
#include "partition/constants.hpp"
#include "partition/family.hpp"
#include "partition/measure.hpp"
#include "partition/portal_forest.hpp"

// Cluster aggregation. Each algorithm gives every cluster a portal.
namespace onetree {

/// For each cluster, the vertex that its portal hangs from, or no_vertex while it has none.
using Assignment = std::vector<Vertex>;

/// The clusters are connected, and each has a portal in reach.
struct AggregationInstance {
  const Graph& graph;
  const Clusters& clusters;
  const PortalForest& forest;
  /// A vertex of each cluster.
  std::span<const Vertex> representatives;
  /// Whether the portals lie in the clusters, rather than hang outside them.
  bool portals_are_vertices = false;
  /// No cluster's strong diameter is larger. Only the doubling algorithm needs to know it.
  double delta = 0;
};

Assignment aggregate_general(const AggregationInstance& instance, Random& random);

/// The graph is a forest. Each tree's root is its least vertex.
Assignment aggregate_tree(const AggregationInstance& instance);

Assignment aggregate_pathwidth(const AggregationInstance& instance, const PathDecomposition& path, Run& run);

/// Steps 2 and 3 of an even group. `path` lists the clusters along a path whose last is assigned.
void join_unassigned_stretches(std::span<const Vertex> path, Assignment& assignment);

/// How the doubling algorithm draws its shifts. Lengths are in cluster diameters.
struct ShiftPlan {
  std::size_t rounds = 0;
  double largest_shift = 0;
  /// The mean shift rises to 1 over this many rounds.
  double warm_up_rounds = 1;
  /// Shifts are resampled this far around a cluster left over, in units of the portals' covering radius, or
  /// of `spacing` if that is more.
  double reach = 0;
  double spacing = 1;
  /// Added at each resampling.
  std::size_t extra_rounds = 0;
};

ShiftPlan proven_shift_plan(double dimension, const DoublingConstants& constants);
ShiftPlan tuned_shift_plan(double dimension);

struct ShiftOutcome {
  /// Empty if the resampling did not settle.
  Assignment assignment;
  std::size_t rounds_used = 0;
  std::size_t resamplings = 0;
};

ShiftOutcome aggregate_doubling(const AggregationInstance& instance, const ShiftPlan& plan, Random& random,
                                Run& run);

/// The premises of the doubling theorem on portals and cluster centres that an instance breaks, in words. The
/// portals must be vertices, and `net_radius` is the theorem's Lambda.
std::vector<std::string> broken_doubling_premises(const AggregationInstance& instance, double net_radius);

/// The theorem's distortion, for any family but doubling.
double proven_distortion(const GraphFamily& family, Vertex clusters);

/// Runs the family's own algorithm. `plan` is for the doubling family; the others leave the counts at 0.
ShiftOutcome aggregate_by_family(const AggregationInstance& instance, const GraphFamily& family,
                                 const ShiftPlan& plan, Random& random, Run& run);

struct CheckedAssignment {
  Assignment assignment;
  Detour detour;
  std::size_t rounds_used = 0;
};

/// The same, with the detour measured and at most `distortion` times the instance's delta. The general
/// algorithm promises that only with high probability, so it is run again until it holds.
CheckedAssignment aggregate_within(double distortion, const AggregationInstance& instance,
                                   const GraphFamily& family, const ShiftPlan& plan, Random& random,
                                   Run& run);

}  // namespace onetree
