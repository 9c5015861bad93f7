#pragma once

#include <initializer_list>

#include "graph/components.hpp"
#include "graph/span_from.hpp"
#include "onetree/error.hpp"
#include "onetree/gis.hpp"

namespace onetree::testing {

inline Site site_of(std::initializer_list<Line> lines) {
  Site site;
  for (const Line& line : lines) site.streets.push_back({"s" + std::to_string(site.streets.size()), {line}});
  return site;
}

inline Building house(const std::string& id, Point point, std::optional<double> probability = {}) {
  return {id, {{point}}, probability};
}

inline std::size_t network_count(const Plan& plan) {
  return connected_components(plan.network.graph).sizes.size();
}

inline double total_cost(const Plan& plan) {
  double total = 0;
  for (const Edge& edge : plan.network.edges) total += edge.weight;
  return total;
}

inline Tree shortest_paths(const Plan& plan) {
  const Graph& graph = plan.network.graph;
  return span_from(graph, Tree(plan.network.root.value_or(0), std::vector<Tree::Link>(graph.vertex_count()),
                               graph.names()));
}

/// The message of the InputError that the work throws.
template <class Work>
std::string refusal(Work work) {
  try {
    work();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace onetree::testing
