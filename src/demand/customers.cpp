#include "demand/customers.hpp"

#include <algorithm>
#include <numeric>

#include "problem/peaks.hpp"
#include "problem/use.hpp"

namespace onetree {

Customers::Customers(const Kernel& own_kernel, std::span<const Customer> listed)
    : kernel(own_kernel), graph(kernel.whole()), place_of(graph.vertex_count(), no_vertex) {
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (!kernel.is_possible(v) || !kernel.reaches(v)) continue;
    place_of[v] = static_cast<Vertex>(vertices.size());
    vertices.push_back(v);
  }
  if (has_column(listed, &Customer::load)) load_of = loads_by_vertex(graph.vertex_count(), listed);
  if (has_column(listed, &Customer::probability)) probabilities.resize(vertices.size());
  for (const Customer& customer : listed) {
    const Vertex place = place_of[customer.vertex];
    if (place == no_vertex) continue;
    least_load = std::min(least_load, customer.load.value_or(0));
    if (customer.is_signed) signed_up.push_back(customer.vertex);
    if (customer.probability)
      probabilities[place] = customer.is_signed ? 1 : chance_of_any(customer, *customer.probability);
  }
  std::ranges::sort(signed_up);
}

Scenario Customers::with_signed(Scenario set) const {
  if (signed_up.empty()) return set;
  set.insert(set.end(), signed_up.begin(), signed_up.end());
  std::ranges::sort(set);
  set.erase(std::unique(set.begin(), set.end()), set.end());
  return set;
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
std::vector<Vertex> spread_centres(const Customers& customers, std::size_t count, bool by_probability,
                                   Random& random) {
  std::vector<Vertex> order = customers.vertices;
  std::ranges::stable_sort(order, {}, [&](Vertex v) { return customers.kernel.foot_of(v); });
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
