#pragma once

#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "onetree/graph.hpp"

namespace onetree {

/// A partition of some items, usually a graph's vertices, into clusters numbered from 0.
struct Clusters {
  std::vector<Vertex> cluster_of;
  Vertex count = 0;
};

/// Items of one label form a cluster. Labels are below `label_limit`; clusters are numbered by their first
/// item.
Clusters clusters_by_label(std::span<const Vertex> labels, std::size_t label_limit);

/// The same for any labels. Throws InputError unless each vertex has one.
Clusters clusters_of_vertices(const Graph& graph, std::span<const Vertex> labels);

/// Two vertices of one cluster that no path within it joins, if there are any. Only clusters for whose
/// vertices `counts` holds are looked at.
std::optional<std::pair<Vertex, Vertex>> parted_pair(const Graph& graph, const Clusters& clusters,
                                                     const std::function<bool(Vertex)>& counts = {});

/// Two vertices of one fine cluster that lie in different coarse ones.
std::optional<std::pair<Vertex, Vertex>> split_pair(const Clusters& fine, const Clusters& coarse);

/// An edge between two clusters, if there is any: one that weighs at most `enough`, or else the lightest.
std::optional<Edge> light_edge_between(const Graph& graph, const Clusters& clusters, double enough);

/// The classes of vertices at distance 0 from one another.
Clusters zero_weight_clusters(const Graph& graph);

/// Moves each item to the cluster that `merged` gives its present one.
void coarsen(Clusters& clusters, const Clusters& merged);

/// The least item of each cluster.
std::vector<Vertex> first_members(const Clusters& clusters);

/// The items of each cluster, in rising order.
class ClusterMembers {
 public:
  explicit ClusterMembers(const Clusters& clusters);
  [[nodiscard]] std::span<const Vertex> operator[](Vertex cluster) const {
    return {items_.data() + first_[cluster], items_.data() + first_[cluster + 1]};
  }

 private:
  std::vector<Vertex> first_;
  std::vector<Vertex> items_;
};

}  // namespace onetree
