#pragma once

#include <functional>
#include <span>
#include <vector>

#include "graph/random.hpp"
#include "graph/run.hpp"
#include "paper/clusters.hpp"
#include "paper/families/constants.hpp"
#include "paper/families/path_decomposition.hpp"
#include "paper/measure.hpp"
#include "paper/portal_forest.hpp"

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

/// One search from all portals, in which the first to touch a cluster takes it. Nothing bounds its detours.
Assignment aggregate_nearest(const AggregationInstance& instance);

/// Throws InputError unless aggregate_best takes an instance of this size.
void require_small_for_best(const Graph& graph, Vertex clusters);
/// The assignment whose longest detour is least, to a billionth. Throws InputError if it is out of reach.
Assignment aggregate_best(const AggregationInstance& instance, Run& run);

/// The graph is a forest. Each tree's root is its least vertex.
Assignment aggregate_tree(const AggregationInstance& instance);

/// An unassigned cluster that prefers a portal, by the path from `origin`. Bags are counted among those that
/// have an unassigned vertex.
struct Preference {
  Vertex portal;
  BagRange bags;
  Vertex cluster;
  Vertex origin;
};

/// A phase's groups, from the left.
using Groups = std::vector<std::vector<Preference>>;
/// Told each phase's groups, and what is assigned after it.
using PhaseObserver = std::function<void(const Groups&, const Assignment&)>;

Assignment aggregate_pathwidth(const AggregationInstance& instance, const PathDecomposition& path, Run& run,
                               const PhaseObserver& observe = {});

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
  /// What the rounds need in order to end, and the instance lacks, in words.
  std::vector<std::string> broken_premises;
};

ShiftPlan proven_shift_plan(double dimension, const DoublingConstants& constants);
ShiftPlan tuned_shift_plan(double dimension);

struct AggregationPlan {
  /// What the detour may be, in cluster diameters.
  double distortion = infinity;
  ShiftPlan shifts;
  int most_draws = 1;
  Algorithm algorithm = Algorithm::paper;
};

struct AggregationOutcome {
  Assignment assignment;
  /// Of the doubling algorithm.
  std::size_t rounds_used = 0;
  std::size_t resamplings = 0;
  /// If it was measured.
  Detour detour;
};

/// A portal's shift in a round, as a length.
using ShiftOf = std::function<double(Vertex portal, std::size_t round)>;
/// Up to so many rounds of the doubling algorithm. They may leave clusters over.
AggregationOutcome play_shift_rounds(const AggregationInstance& instance, std::size_t rounds,
                                     const ShiftOf& shift_of, Run& run);
/// The rounds with random shifts, and resampling. The assignment is empty if that did not settle.
AggregationOutcome aggregate_doubling(const AggregationInstance& instance, const ShiftPlan& plan,
                                      Random& random, Run& run);

/// The premises of the doubling theorem on portals and cluster centres that an instance breaks, in words.
/// `net_radius` is the theorem's Lambda.
std::vector<std::string> broken_doubling_premises(const AggregationInstance& instance, double net_radius);

}  // namespace onetree
