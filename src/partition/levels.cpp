// The hierarchy of strong sparse partitions, bottom up.
//
// To coarsen a level, hang a dangling net from the graph and aggregate the level's clusters to its centres. A
// vertex ends up with a centre that is nearly its nearest. That bounds the new diameter, and it bounds how
// many new clusters a ball meets, since their centres are all near ones for the ball's middle.
//
// Tuned constants run the same steps with a growth factor that the proofs do not cover.
#include "partition/levels.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <deque>

#include "onetree/error.hpp"
#include "partition/aggregation.hpp"
#include "partition/nets.hpp"

namespace onetree {
namespace {

/// Level i has the scale first_scale * gamma^i, and balls of 1 / alpha of that.
struct Schedule {
  HierarchyParameters parameters;
  /// In units of the lightest edge.
  double first_scale = 1;
  /// The net's Delta, in units of the scale of the level that it coarsens.
  double net_radius = 0;
  ShiftPlan shifts;
};

// On grids, meshes and streets the tree barely changes for a growth factor from 3 to 6.
Schedule tuned_schedule(const GraphFamily& family) {
  constexpr double growth_factor = 4;
  return {{.alpha = 4, .beta = infinity, .gamma = growth_factor},
          0.75,
          growth_factor,
          tuned_shift_plan(family.dimension)};
}

Schedule proven_schedule(const Graph& graph, const GraphFamily& family, const Sparsity& net) {
  if (family.choice.family == Family::doubling) {
    const double dimension = dimension_with_net(family.dimension);
    const DoublingConstants constants = doubling_constants(dimension, 0, net.alpha);
    return {{12 * net.alpha, net.tau, constants.distortion, 3 * constants.spacing},
            1,
            constants.spacing,
            proven_shift_plan(dimension, constants)};
  }
  const double beta = proven_distortion(family, graph.vertex_count());
  return {{8 * net.alpha + 4, net.tau, beta, 2 * beta * (2 * net.alpha + 1)}, 1, 2 * net.alpha * beta};
}

/// The weight of an edge between clusters: one of at most `enough`, or else the lightest. Infinite if there
/// is none.
double light_edge_between(const Graph& graph, const Clusters& clusters, double enough) {
  double lightest = infinity;
  for (Vertex v = 0; v < graph.vertex_count() && lightest > enough; ++v) {
    for (const Arc& arc : graph.arcs(v)) {
      if (arc.weight < lightest && clusters.cluster_of[arc.head] != clusters.cluster_of[v])
        lightest = arc.weight;
    }
  }
  return lightest;
}

/// A net depends on its scale alone, so idle threads can make those of the next scales without changing the
/// result.
class NetsByScale {
 public:
  NetsByScale(const NetMaker& maker, const Schedule& schedule, std::size_t batch, Vertex first_centre,
              std::uint64_t seed)
      : maker_(maker), schedule_(schedule), batch_(batch), first_centre_(first_centre), seed_(seed) {}

  PortalForest take(double scale) {
    while (!ready_.empty() && ready_.front().first < scale) ready_.pop_front();
    if (ready_.empty()) {
      for (double next = scale; ready_.size() < batch_; next *= schedule_.parameters.gamma)
        ready_.emplace_back(next, PortalForest{});
      tbb::parallel_for(std::size_t{0}, batch_, [&](std::size_t index) {
        auto& [own_scale, net] = ready_[index];
        net = maker_.make(schedule_.net_radius * own_scale,
                          Random(seed_, std::bit_cast<std::uint64_t>(own_scale)), first_centre_);
      });
    }
    return std::move(ready_.front().second);
  }

 private:
  const NetMaker& maker_;
  const Schedule& schedule_;
  std::size_t batch_;
  Vertex first_centre_;
  std::uint64_t seed_;
  std::deque<std::pair<double, PortalForest>> ready_;
};

}  // namespace

Levels build_levels(const Graph& graph, const GraphFamily& family, const LevelOptions& options, Run& run) {
  const bool is_proven = options.constants == Constants::proven;
  const NetMaker maker(graph, family, options.constants, run);
  const Schedule schedule =
      is_proven ? proven_schedule(graph, family, maker.sparsity()) : tuned_schedule(family);
  const HierarchyParameters& parameters = schedule.parameters;
  const int batch = is_proven ? 1 : std::min(3, tbb::this_task_arena::max_concurrency());
  NetsByScale nets(maker, schedule, batch, options.root.value_or(no_vertex), run.seed());
  Random random(run.seed());

  Clusters clusters = zero_weight_clusters(graph);
  std::vector<Vertex> representatives = first_members(clusters);
  double gap = light_edge_between(graph, clusters, 0);
  Levels result{.unit = gap < infinity ? gap : 1};
  if (is_proven) result.promised = parameters;
  constexpr double least_scale = 1e-300;
  if (is_proven && result.unit < least_scale)
    throw InputError("proven constants need weights of 0 or at least 1e-300");
  double scale = std::max(least_scale, schedule.first_scale * result.unit);
  result.levels.push_back({clusters, scale, std::min(scale, result.unit) / parameters.alpha});

  for (unsigned exponent = 1; gap < infinity; ++exponent) {
    run.report("building the hierarchy", 1 - std::log(clusters.count) / std::log(graph.vertex_count()));
    run.throw_if_stopped();
    // A cluster cannot hold an edge that is longer than its diameter.
    for (; scale * parameters.gamma < gap; ++exponent) scale *= parameters.gamma;
    if (scale * parameters.gamma > 1e305)
      throw InputError("the hierarchy's scales overflow; scale the weights down");

    const PortalForest forest = nets.take(scale);
    AggregationInstance instance{graph, clusters, forest, representatives, false, scale};
    if (!is_proven && family.choice.family == Family::doubling)
      instance.delta = largest_strong_diameter(graph, clusters, 0, run).upper;
    const CheckedAssignment step =
        is_proven || options.measure_detours
            ? aggregate_within(parameters.beta, instance, family, schedule.shifts, random, run)
            : CheckedAssignment{
                  aggregate_by_family(instance, family, schedule.shifts, random, run).assignment};
    const double scale_below = std::exchange(scale, scale * parameters.gamma);

    Clusters merged = clusters_by_label(step.assignment, graph.vertex_count());
    representatives.resize(merged.count);
    for (Vertex old = 0; old < clusters.count; ++old)
      representatives[merged.cluster_of[old]] = step.assignment[old];
    coarsen(clusters, merged);
    result.levels.push_back(
        {std::move(merged), scale, scale / parameters.alpha, step.detour.longest, exponent, scale_below});
    gap = light_edge_between(graph, clusters, scale * parameters.gamma);
  }
  if (options.root) pad_root(graph, *options.root, result.levels);
  // Only now is it known which scales merged nothing.
  std::vector<Level>& levels = result.levels;
  levels.erase(
      std::remove_if(levels.begin() + 1, levels.end(),
                     [](const Level& level) { return level.merged.count == level.merged.cluster_of.size(); }),
      levels.end());
  return result;
}

}  // namespace onetree
