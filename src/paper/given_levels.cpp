#include "paper/given_levels.hpp"

#include <fmt/format.h>

#include "graph/disjoint_sets.hpp"
#include "onetree/error.hpp"
#include "paper/preorder.hpp"

namespace onetree {

std::vector<Clusters> clusters_of_levels(const Graph& graph, const Partitions& levels) {
  if (levels.empty()) throw InputError("the hierarchy has no levels");
  std::vector<Clusters> partitions;
  for (const std::vector<Vertex>& labels : levels) partitions.push_back(clusters_of_vertices(graph, labels));
  return partitions;
}

std::vector<BrokenRule> broken_rules(const Graph& graph, const std::vector<Clusters>& levels,
                                     const std::function<bool(Vertex)>& counts) {
  using enum BrokenRule::Bars;
  std::vector<BrokenRule> broken;
  std::size_t level = 0;
  const auto note = [&](BrokenRule::Bars bars, std::optional<std::pair<Vertex, Vertex>> pair,
                        const char* text) {
    if (pair)
      broken.push_back(
          {bars, fmt::format(fmt::runtime(text), level, graph.name(pair->first), graph.name(pair->second))});
  };
  note(nothing, split_pair(levels.front(), zero_weight_clusters(graph)),
       "bottom: level {} must hold single vertices, but joins {} and {}, which are not at distance 0");
  for (; level < levels.size(); ++level) {
    note(measuring, parted_pair(graph, levels[level], counts),
         "connection: a cluster of level {} is not connected, so it has no strong diameter: no path within "
         "it joins {} and {}");
    if (level > 0)
      note(joining, split_pair(levels[level - 1], levels[level]),
           "coarsening: level {} parts {} from {}, which share a cluster on the level below");
  }
  --level;
  if (const auto edge = light_edge_between(graph, levels.back(), infinity)) {
    note(nothing, std::pair(edge->u, edge->v),
         "top: the last level, {}, must hold whole components, but parts {} from its neighbour {}");
  }
  return broken;
}

void check_levels(const Graph& graph, const Partitions& levels) {
  const std::vector<BrokenRule> broken = broken_rules(graph, clusters_of_levels(graph, levels));
  if (!broken.empty()) throw CheckFailed(broken.front().text);
}

Levels levels_to_join(const Graph& original, const Reduced& reduced, const Partitions& levels) {
  const auto is_reached = [&](Vertex v) { return reduced.reduced_of[v] != no_vertex; };
  std::vector<Clusters> partitions = clusters_of_levels(original, levels);
  for (const auto& [bars, text] : broken_rules(original, partitions, is_reached)) {
    if (bars != BrokenRule::Bars::nothing) throw InputError("the hierarchy breaks a rule: " + text);
  }
  partitions.push_back({std::vector<Vertex>(original.vertex_count()), 1});

  const Vertex count = reduced.graph.vertex_count();
  Clusters below{all_vertices(reduced.graph), count};
  Levels result{.levels{Level{below}}};
  DisjointSets joined(count);
  for (const Clusters& partition : partitions) {
    std::vector<Vertex> member(partition.count, no_vertex);
    for (Vertex v = 0; v < original.vertex_count(); ++v) {
      if (!is_reached(v)) continue;
      const Vertex other = std::exchange(member[partition.cluster_of[v]], reduced.reduced_of[v]);
      if (other != no_vertex) joined.unite(other, reduced.reduced_of[v]);
    }
    std::vector<Vertex> labels = first_members(below);
    for (Vertex& label : labels) label = joined.find(label);
    Clusters merged = clusters_by_label(labels, count);
    if (merged.count == below.count) continue;
    coarsen(below, merged);
    result.levels.push_back({std::move(merged)});
  }
  return result;
}

}  // namespace onetree
