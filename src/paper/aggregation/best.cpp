// The least distortion, by branch and bound.
//
// Each cluster keeps the portals that it may still go to. A portal loses a cluster if, through the clusters
// that it may still get, it does not reach all of that cluster at a shorter detour than the best so far. The
// search branches on the cluster with the fewest portals for the dead ends that it has caused (Boussemart,
// Hemery, Lecoutre and Sais), and starts again after each better assignment, or after ever more dead ends.
#include <fmt/format.h>

#include <algorithm>

#include "onetree/error.hpp"
#include "paper/aggregation/aggregation.hpp"

namespace onetree {
namespace {

constexpr Vertex most_clusters_for_best = 300;
constexpr std::size_t most_edges_for_best = 20'000;
constexpr std::size_t most_steps_for_best = 1'000'000'000;

class LeastDistortion {
 public:
  LeastDistortion(const AggregationInstance& instance, Run& run)
      : instance_(instance),
        cluster_of_(instance.clusters.cluster_of),
        portals_(instance.forest.portals),
        run_(run),
        members_(instance.clusters),
        search_(instance.graph),
        may_get_(portals_.size(), std::vector<std::uint8_t>(instance.clusters.count, 1)),
        choices_(instance.clusters.count, portals_.size()),
        dead_ends_(instance.clusters.count, 1),
        best_(aggregate_nearest(instance)) {}

  Assignment find() && {
    constexpr std::size_t first_patience = 20;
    for (std::size_t patience = first_patience;; patience += patience / 4) {
      limit_ =
          (1 - 1e-9) * measure_detour(instance_.graph, instance_.clusters, instance_.forest, best_).longest;
      if (limit_ <= 0) break;
      for (Vertex portal = 0; portal < portals_.size(); ++portal) changed_.push_back(portal);
      dead_ends_left_ = patience;
      if (improve()) {
        patience = first_patience;
      } else if (dead_ends_left_ > 0) {
        break;
      }
      undo_to(0);
    }
    return std::move(best_);
  }

 private:
  /// Whether the choices so far lead to a better assignment, which is then kept.
  bool improve() {
    while (narrow()) {
      const Vertex cluster = cluster_to_decide();
      if (cluster == no_vertex) {
        for (Vertex each = 0; each < best_.size(); ++each)
          best_[each] = portals_[likeliest_portal(each)].vertex;
        return true;
      }
      const Vertex portal = likeliest_portal(cluster);
      const std::size_t mark = barred_.size();
      for (Vertex other = 0; other < portals_.size(); ++other) {
        if (other != portal) bar(other, cluster);
      }
      if (improve()) return true;
      if (dead_ends_left_ == 0) return false;
      ++dead_ends_[cluster];
      undo_to(mark);
      bar(portal, cluster);
    }
    return false;
  }

  [[nodiscard]] Vertex cluster_to_decide() const {
    Vertex chosen = no_vertex;
    for (Vertex cluster = 0; cluster < choices_.size(); ++cluster) {
      if (choices_[cluster] > 1 && (chosen == no_vertex || choices_[cluster] * dead_ends_[chosen] <
                                                               choices_[chosen] * dead_ends_[cluster]))
        chosen = cluster;
    }
    return chosen;
  }

  [[nodiscard]] Vertex likeliest_portal(Vertex cluster) const {
    Vertex chosen = no_vertex;
    for (Vertex portal = 0; portal < portals_.size(); ++portal) {
      if (may_get_[portal][cluster] != 0 &&
          (chosen == no_vertex || portals_[portal].vertex == best_[cluster]))
        chosen = portal;
    }
    return chosen;
  }

  void bar(Vertex portal, Vertex cluster) {
    if (std::exchange(may_get_[portal][cluster], 0) == 0) return;
    --choices_[cluster];
    barred_.emplace_back(portal, cluster);
    if (changed_.empty() || changed_.back() != portal) changed_.push_back(portal);
  }

  void undo_to(std::size_t mark) {
    for (; barred_.size() > mark; barred_.pop_back()) {
      const auto [portal, cluster] = barred_.back();
      may_get_[portal][cluster] = 1;
      ++choices_[cluster];
    }
  }

  /// False if some cluster is left without a portal.
  bool narrow() {
    while (!changed_.empty()) {
      const Vertex portal = changed_.back();
      changed_.pop_back();
      search_from(portal);
      const auto is_reached = [&](Vertex v) { return search_.distance(v) < infinity; };
      for (Vertex cluster = 0; cluster < choices_.size(); ++cluster) {
        if (may_get_[portal][cluster] == 0 || std::ranges::all_of(members_[cluster], is_reached)) continue;
        bar(portal, cluster);
        if (choices_[cluster] > 0) continue;
        ++dead_ends_[cluster];
        --dead_ends_left_;
        changed_.clear();
        return false;
      }
    }
    return true;
  }

  void search_from(Vertex portal) {
    const auto allows = [&](Vertex v, double distance) {
      return may_get_[portal][cluster_of_[v]] != 0 && distance - instance_.forest.distance[v] < limit_;
    };
    search_.clear();
    if (const auto [vertex, weight] = portals_[portal]; allows(vertex, weight))
      search_.add_source(vertex, weight);
    search_.run(expand_every_vertex, [&](Vertex tail, const Arc& arc) {
      ++steps_;
      return allows(arc.head, search_.distance(tail) + arc.weight) ? arc.weight : infinity;
    });
    run_.throw_if_stopped();
    if ((steps_ += choices_.size()) > most_steps_for_best) {
      throw InputError(
          fmt::format("the algorithm best could not settle these {} clusters and {} portals in {} steps; try "
                      "fewer, or the algorithm nearest",
                      choices_.size(), portals_.size(), most_steps_for_best));
    }
  }

  const AggregationInstance& instance_;
  const std::vector<Vertex>& cluster_of_;
  /// Here a portal goes by its place in this list.
  const std::vector<Centre>& portals_;
  Run& run_;
  ClusterMembers members_;
  Dijkstra search_;
  std::vector<std::vector<std::uint8_t>> may_get_;
  /// For each cluster, how many portals may get it.
  std::vector<std::size_t> choices_;
  std::vector<std::size_t> dead_ends_;
  std::vector<std::pair<Vertex, Vertex>> barred_;
  /// The portals that have lost a cluster since their last search.
  std::vector<Vertex> changed_;
  Assignment best_;
  double limit_ = 0;
  /// Until the search starts again.
  std::size_t dead_ends_left_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace

void require_small_for_best(const Graph& graph, Vertex clusters) {
  if (clusters <= most_clusters_for_best && graph.edge_count() <= most_edges_for_best) return;
  throw InputError(fmt::format(
      "the algorithm best takes at most {} clusters and {} edges, but there are {} and {}; try the algorithm "
      "nearest",
      most_clusters_for_best, most_edges_for_best, clusters, graph.edge_count()));
}

Assignment aggregate_best(const AggregationInstance& instance, Run& run) {
  require_small_for_best(instance.graph, instance.clusters.count);
  return LeastDistortion(instance, run).find();
}

}  // namespace onetree
