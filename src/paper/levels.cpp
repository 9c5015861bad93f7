// The hierarchy of strong sparse partitions, bottom up.
//
// To coarsen a level, hang a dangling net from the graph and aggregate the level's clusters to its centres. A
// vertex ends up with a centre that is nearly its nearest. That bounds the new diameter, and it bounds how
// many new clusters a ball meets, since their centres are all near ones for the ball's middle.
//
// Tuned constants run the same steps with a growth factor that the proofs do not cover.
#include "paper/levels.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <deque>

#include "onetree/error.hpp"

namespace onetree {
namespace {

/// Each level adds to the detours, so few are better. From about 10 on, grids lose by their large clusters.
constexpr double usual_gamma = 6;

/// A net depends on its scale alone, so idle threads can make those of the next scales without changing the
/// result.
class NetsByScale {
 public:
  NetsByScale(const GraphFamily& family, const Schedule& schedule, const LevelOptions& options, Run& run)
      : family_(family), schedule_(schedule), options_(options), run_(run) {}

  PortalForest take(double scale) {
    while (!ready_.empty() && ready_.front().first < scale) ready_.pop_front();
    if (ready_.empty()) {
      const std::size_t batch = is_proven() ? 1 : std::min(3, tbb::this_task_arena::max_concurrency());
      for (double next = scale; ready_.size() < batch; next *= schedule_.parameters.gamma)
        ready_.emplace_back(next, PortalForest{});
      tbb::parallel_for(std::size_t{0}, batch,
                        [&](std::size_t i) { ready_[i].second = make(ready_[i].first); });
    }
    return std::move(ready_.front().second);
  }

 private:
  [[nodiscard]] bool is_proven() const { return options_.constants == Constants::proven; }

  [[nodiscard]] PortalForest make(double scale) const {
    const double delta = schedule_.net_radius * scale;
    Random random(run_.seed(), std::bit_cast<std::uint64_t>(scale));
    return is_proven() ? family_.proven_net(delta, random, run_)
                       : family_.tuned_net(delta, options_.root.value_or(no_vertex), random);
  }

  const GraphFamily& family_;
  const Schedule& schedule_;
  const LevelOptions& options_;
  Run& run_;
  std::deque<std::pair<double, PortalForest>> ready_;
};

/// The highest level so far, and how to make the next.
class LevelBuilder {
 public:
  LevelBuilder(const GraphFamily& family, const LevelOptions& options, Run& run)
      : family_(family),
        graph_(family.graph),
        options_(options),
        run_(run),
        schedule_(family.schedule(options.constants, options.gamma.value_or(usual_gamma))),
        nets_(family, schedule_, options, run),
        random_(run.seed()),
        clusters_(zero_weight_clusters(graph_)),
        representatives_(first_members(clusters_)),
        gap_(gap_within(0)) {
    schedule_.aggregation.algorithm = options.algorithm;
  }

  Levels first_level() {
    constexpr double least_scale = 1e-300;
    Levels result{.unit = is_done() ? 1 : gap_, .gamma = schedule_.parameters.gamma};
    if (options_.constants == Constants::proven) result.promised = schedule_.parameters;
    if (result.promised && result.unit < least_scale)
      throw InputError("proven constants need weights of 0 or at least 1e-300");
    scale_ = std::max(least_scale, schedule_.first_scale * result.unit);
    result.levels.push_back({clusters_, scale_, std::min(scale_, result.unit) / schedule_.parameters.alpha});
    return result;
  }

  [[nodiscard]] double padding() const { return schedule_.padding; }
  [[nodiscard]] bool is_done() const { return gap_ == infinity; }

  Level next_level() {
    run_.report("building the hierarchy", 1 - std::log(clusters_.count) / std::log(graph_.vertex_count()));
    run_.throw_if_stopped();
    const double gamma = schedule_.parameters.gamma;
    // A cluster cannot hold an edge that is longer than its diameter.
    for (++exponent_; scale_ * gamma < gap_; ++exponent_) scale_ *= gamma;
    if (scale_ * gamma > 1e305) throw InputError("the hierarchy's scales overflow; scale the weights down");

    const AggregationOutcome step = aggregate_to(nets_.take(scale_));
    const double scale_below = std::exchange(scale_, scale_ * gamma);
    Clusters merged = merge(step.assignment);
    gap_ = gap_within(scale_ * gamma);
    return {std::move(merged),   scale_,    scale_ / schedule_.parameters.alpha,
            step.detour.longest, exponent_, scale_below};
  }

 private:
  [[nodiscard]] double gap_within(double enough) const {
    const std::optional<Edge> edge = light_edge_between(graph_, clusters_, enough);
    return edge ? edge->weight : infinity;
  }

  AggregationOutcome aggregate_to(const PortalForest& net) {
    AggregationInstance instance{graph_, clusters_, net, representatives_, false, scale_};
    if (schedule_.measures_diameter)
      instance.delta = largest_strong_diameter(graph_, clusters_, 0, run_).upper;
    return options_.constants == Constants::proven || options_.measure_detours
               ? family_.aggregate_checked(instance, schedule_.aggregation, random_, run_)
               : family_.aggregate_by(instance, schedule_.aggregation, random_, run_);
  }

  /// The clusters of one portal become one, which that portal represents.
  Clusters merge(const Assignment& assignment) {
    Clusters merged = clusters_by_label(assignment, graph_.vertex_count());
    representatives_.resize(merged.count);
    for (Vertex old = 0; old < clusters_.count; ++old)
      representatives_[merged.cluster_of[old]] = assignment[old];
    coarsen(clusters_, merged);
    return merged;
  }

  const GraphFamily& family_;
  const Graph& graph_;
  const LevelOptions& options_;
  Run& run_;
  Schedule schedule_;
  NetsByScale nets_;
  Random random_;
  Clusters clusters_;
  std::vector<Vertex> representatives_;
  /// A light edge between two clusters.
  double gap_;
  double scale_ = 0;
  unsigned exponent_ = 0;
};

void drop_levels_that_merge_nothing(std::vector<Level>& levels) {
  const auto is_idle = [](const Level& level) {
    return level.merged.count == level.merged.cluster_of.size();
  };
  levels.erase(std::remove_if(levels.begin() + 1, levels.end(), is_idle), levels.end());
}

}  // namespace

Levels build_levels(const GraphFamily& family, const LevelOptions& options, Run& run) {
  LevelBuilder builder(family, options, run);
  Levels result = builder.first_level();
  while (!builder.is_done()) result.levels.push_back(builder.next_level());
  // Padding may make a level merge something, so it comes first.
  if (options.root) pad_root(family.graph, *options.root, result.levels, builder.padding());
  drop_levels_that_merge_nothing(result.levels);
  if (result.promised) {
    for (Level& level : result.levels) level.child_diameter = level.diameter / result.promised->gamma;
  }
  return result;
}

std::vector<Clusters> partitions_of(const Levels& built) {
  std::vector<Clusters> partitions{built.levels.front().merged};
  for (const Level& level : std::span(built.levels).subspan(1)) {
    partitions.push_back(partitions.back());
    coarsen(partitions.back(), level.merged);
  }
  return partitions;
}

}  // namespace onetree
