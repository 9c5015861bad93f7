#include "demand/customers.hpp"

#include <algorithm>
#include <numeric>

#include "graph/validate.hpp"

namespace onetree {

Customers::Customers(const Graph& original, const Reduced& reduced, const std::optional<Demand>& demand)
    : graph(original), root(reduced.original_root), place_of(original.vertex_count(), no_vertex) {
  const std::vector<bool> possible = possible_terminals(*graph.names(), demand);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (!possible[v] || reduced.reduced_of[v] == no_vertex) continue;
    place_of[v] = static_cast<Vertex>(vertices.size());
    vertices.push_back(v);
  }
  if (!demand || demand->probabilities.empty()) return;
  probabilities.resize(vertices.size());
  for (std::size_t i = 0; i < demand->vertices.size(); ++i) {
    const Vertex place = place_of[demand->vertices[i]];
    if (place != no_vertex) probabilities[place] = demand->probabilities[i];
  }
}

Scenario NearestCustomers::around(Vertex centre, std::size_t count) {
  Scenario nearest;
  search_.clear();
  search_.add_source(centre);
  search_.run([&](Vertex v, double) {
    if (customers_.place_of[v] != no_vertex) nearest.push_back(v);
    return nearest.size() < count ? Visit::expand : Visit::stop;
  });
  return nearest;
}

// Even steps through an order in which neighbours are near each other cover the network better than
// independent draws do.
std::vector<Vertex> spread_centres(const Customers& customers, const Reduced& reduced, std::size_t count,
                                   bool by_probability, Random& random) {
  std::vector<Vertex> order = customers.vertices;
  std::ranges::stable_sort(order, {}, [&](Vertex v) { return reduced.reduced_of[v]; });
  std::vector<double> reach(order.size(), 1);
  if (by_probability && customers.has_probabilities()) {
    std::ranges::transform(order, reach.begin(),
                           [&](Vertex v) { return customers.probabilities[customers.place_of[v]]; });
  }
  std::partial_sum(reach.begin(), reach.end(), reach.begin());
  std::vector<Vertex> centres;
  for (std::size_t i = 0; i < count; ++i) {
    const double at = (static_cast<double>(i) + random.uniform()) / static_cast<double>(count) * reach.back();
    centres.push_back(order[std::upper_bound(reach.begin(), reach.end() - 1, at) - reach.begin()]);
  }
  return centres;
}

Scenario sample_of(Scenario vertices, std::size_t count, Random& random) {
  for (std::size_t i = 0; i < count; ++i)
    std::swap(vertices[i], vertices[i + random.below(vertices.size() - i)]);
  vertices.resize(count);
  return vertices;
}

std::vector<Scenario> thinned(const std::vector<Scenario>& scenarios, std::size_t count) {
  std::vector<Scenario> kept(std::min(count, scenarios.size()));
  for (std::size_t i = 0; i < kept.size(); ++i) kept[i] = scenarios[i * scenarios.size() / kept.size()];
  return kept;
}

Scenario those_who_connect(const Customers& customers, Scenario candidates, double otherwise,
                           Random& random) {
  std::erase_if(candidates, [&](Vertex v) {
    return !random.chance(customers.has_probabilities() ? customers.probabilities[customers.place_of[v]]
                                                        : otherwise);
  });
  return candidates;
}

}  // namespace onetree
