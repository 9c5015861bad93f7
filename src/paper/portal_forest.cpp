#include "paper/portal_forest.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "graph/validate.hpp"
#include "onetree/error.hpp"

namespace onetree {

void require_centres(const Graph& graph, std::span<const Centre> centres) {
  std::vector<bool> listed(graph.vertex_count());
  for (const auto [vertex, weight] : centres) {
    require_vertex(graph.vertex_count(), vertex, "centre");
    if (listed[vertex]) throw InputError(fmt::format("two centres hang from {}", graph.name(vertex)));
    if (!(weight >= 0 && weight <= 1e300)) {
      throw InputError(fmt::format("the centre at {} has the weight {}, which is not from 0 to 1e300",
                                   graph.name(vertex), weight));
    }
    listed[vertex] = true;
  }
}

PortalForest grow_portal_forest(const Graph& graph, std::vector<Centre> portals) {
  Dijkstra search(graph);
  for (const Centre& portal : portals) search.add_source(portal.vertex, portal.weight);
  search.run();
  return portal_forest_of(graph, search, std::move(portals));
}

PortalForest portal_forest_of(const Graph& graph, const Dijkstra& search, std::vector<Centre> portals) {
  PortalForest forest{std::move(portals), std::vector<Vertex>(graph.vertex_count()),
                      std::vector<double>(graph.vertex_count())};
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    forest.parent[v] = search.parent(v);
    forest.distance[v] = search.distance(v);
  }
  return forest;
}

Vertex farthest_vertex(const PortalForest& forest) {
  return static_cast<Vertex>(std::ranges::max_element(forest.distance) - forest.distance.begin());
}

double covering_radius(const PortalForest& forest) {
  return forest.distance.empty() ? 0 : std::ranges::max(forest.distance);
}

std::vector<Vertex> parents_first(const std::vector<Vertex>& parent) {
  std::vector<Vertex> order;
  order.reserve(parent.size());
  std::vector<bool> listed(parent.size());
  for (Vertex start = 0; start < parent.size(); ++start) {
    const auto before = static_cast<std::ptrdiff_t>(order.size());
    for (Vertex v = start; v != no_vertex && !listed[v]; v = parent[v]) {
      listed[v] = true;
      order.push_back(v);
    }
    std::reverse(order.begin() + before, order.end());
  }
  return order;
}

}  // namespace onetree
