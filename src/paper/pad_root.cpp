// Root padding, which the paper's definition leaves out and its tree needs.
//
// If the root lies at a cluster's edge, its neighbour across that edge may be joined to it only at the top
// level; on a cycle that gives a ratio of n - 1. So each level merges the clusters that meet its ball around
// the root. The balls are nested, so the levels still are. No ball meets more clusters than before, and the
// merged cluster's diameter is at most twice the old one and the radius together.
#include <numeric>

#include "paper/levels.hpp"
#include "paper/portal_forest.hpp"

namespace onetree {

void pad_root(const Graph& graph, Vertex root, std::vector<Level>& levels, double padding) {
  // The top level holds the root's whole component.
  const double widening = padding * (1 + 1e-12);
  const double largest_radius = levels.size() > 1 ? widening * levels[levels.size() - 2].ball_radius : 0;
  Dijkstra search(graph);
  search.add_source(root);
  search.run(expand_every_vertex, lengths_within(search, largest_radius));

  // The clusters near the root, in the old numbering of the level at hand, each with a distance.
  std::vector<std::pair<Vertex, double>> near;
  near.reserve(search.reached().size());
  for (const Vertex v : search.reached()) near.emplace_back(v, search.distance(v));
  Clusters renumbered_below;
  for (Level& level : levels) {
    std::vector<Vertex> labels(level.merged.count);
    std::iota(labels.begin(), labels.end(), 0U);
    for (auto& [cluster, distance] : near) {
      cluster = level.merged.cluster_of[cluster];
      if (distance <= widening * level.ball_radius) labels[cluster] = near.front().first;
    }
    Clusters renumbered = clusters_by_label(labels, labels.size());
    coarsen(level.merged, renumbered);
    if (renumbered_below.count > 0) {
      std::vector<Vertex> above(renumbered_below.count);
      for (Vertex old = 0; old < renumbered_below.cluster_of.size(); ++old) {
        above[renumbered_below.cluster_of[old]] = level.merged.cluster_of[old];
      }
      level.merged.cluster_of = std::move(above);
    }
    renumbered_below = std::move(renumbered);
    level.diameter = 2 * (level.diameter + padding * level.ball_radius);
  }
}

}  // namespace onetree
