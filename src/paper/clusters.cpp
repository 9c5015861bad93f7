#include "paper/clusters.hpp"

#include <fmt/format.h>

#include <numeric>
#include <unordered_map>

#include "graph/disjoint_sets.hpp"
#include "onetree/error.hpp"

namespace onetree {

Clusters clusters_by_label(std::span<const Vertex> labels, std::size_t label_limit) {
  Clusters clusters;
  clusters.cluster_of.reserve(labels.size());
  std::vector<Vertex> number(label_limit, no_vertex);
  for (const Vertex label : labels) {
    if (number[label] == no_vertex) number[label] = clusters.count++;
    clusters.cluster_of.push_back(number[label]);
  }
  return clusters;
}

Clusters clusters_of_vertices(const Graph& graph, std::span<const Vertex> labels) {
  if (labels.size() != graph.vertex_count()) {
    throw InputError(
        fmt::format("there are {} vertices, but clusters for {}", graph.vertex_count(), labels.size()));
  }
  std::unordered_map<Vertex, Vertex> first_with_label;
  std::vector<Vertex> first(labels.size());
  for (Vertex v = 0; v < labels.size(); ++v)
    first[v] = first_with_label.try_emplace(labels[v], v).first->second;
  return clusters_by_label(first, first.size());
}

std::optional<std::pair<Vertex, Vertex>> parted_pair(const Graph& graph, const Clusters& clusters,
                                                     const std::function<bool(Vertex)>& counts) {
  DisjointSets joined(graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Arc& arc : graph.arcs(v)) {
      if (clusters.cluster_of[arc.head] == clusters.cluster_of[v]) joined.unite(v, arc.head);
    }
  }
  std::vector<Vertex> first(clusters.count, no_vertex);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (counts && !counts(v)) continue;
    Vertex& other = first[clusters.cluster_of[v]];
    if (other == no_vertex) other = v;
    if (joined.find(v) != other) return std::pair(other, v);
  }
  return std::nullopt;
}

std::optional<std::pair<Vertex, Vertex>> split_pair(const Clusters& fine, const Clusters& coarse) {
  const std::vector<Vertex> first = first_members(fine);
  for (Vertex v = 0; v < fine.cluster_of.size(); ++v) {
    const Vertex other = first[fine.cluster_of[v]];
    if (coarse.cluster_of[v] != coarse.cluster_of[other]) return std::pair(other, v);
  }
  return std::nullopt;
}

std::optional<Edge> light_edge_between(const Graph& graph, const Clusters& clusters, double enough) {
  std::optional<Edge> lightest;
  for (Vertex v = 0; v < graph.vertex_count() && !(lightest && lightest->weight <= enough); ++v) {
    for (const Arc& arc : graph.arcs(v)) {
      if (clusters.cluster_of[arc.head] != clusters.cluster_of[v] &&
          (!lightest || arc.weight < lightest->weight))
        lightest = {v, arc.head, arc.weight};
    }
  }
  return lightest;
}

Clusters zero_weight_clusters(const Graph& graph) {
  DisjointSets sets(graph.vertex_count());
  Clusters clusters{std::vector<Vertex>(graph.vertex_count())};
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Arc& arc : graph.arcs(v)) {
      if (arc.weight == 0) sets.unite(v, arc.head);
    }
  }
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const Vertex least = sets.find(v);
    clusters.cluster_of[v] = least == v ? clusters.count++ : clusters.cluster_of[least];
  }
  return clusters;
}

void coarsen(Clusters& clusters, const Clusters& merged) {
  for (Vertex& cluster : clusters.cluster_of) cluster = merged.cluster_of[cluster];
  clusters.count = merged.count;
}

std::vector<Vertex> first_members(const Clusters& clusters) {
  std::vector<Vertex> first(clusters.count);
  for (auto item = static_cast<Vertex>(clusters.cluster_of.size()); item-- > 0;)
    first[clusters.cluster_of[item]] = item;
  return first;
}

ClusterMembers::ClusterMembers(const Clusters& clusters)
    : first_(std::size_t{clusters.count} + 2), items_(clusters.cluster_of.size()) {
  for (const Vertex cluster : clusters.cluster_of) ++first_[cluster + 2];
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  for (Vertex item = 0; item < items_.size(); ++item) items_[first_[clusters.cluster_of[item] + 1]++] = item;
}

}  // namespace onetree
