#pragma once

#include <optional>
#include <vector>

#include "graph/dijkstra.hpp"
#include "graph/kernel.hpp"
#include "graph/random.hpp"
#include "onetree/problem.hpp"

namespace onetree {

using Scenario = std::vector<Vertex>;

/// In a neighbourhood that is being rolled out, this share connects.
inline constexpr double neighbourhood_take_up = 0.6;

/// The possible terminals that the root reaches, in the original graph's numbering.
struct Customers {
  /// The kernel says who they are, and `listed` what is known of them.
  Customers(const Kernel& own_kernel, std::span<const Customer> listed);

  [[nodiscard]] std::size_t count() const { return vertices.size(); }
  [[nodiscard]] bool has_probabilities() const { return !probabilities.empty(); }

  /// The set with the signed customers added.
  [[nodiscard]] Scenario with_signed(Scenario set) const;

  const Kernel& kernel;
  const Graph& graph;
  /// In rising order, so that nothing depends on the order of the demand.
  std::vector<Vertex> vertices;
  std::vector<double> probabilities;
  /// For each vertex of the graph, its place in `vertices`, or no_vertex.
  std::vector<Vertex> place_of;
  /// In rising order.
  std::vector<Vertex> signed_up;
  /// For each vertex of the graph, or empty.
  std::vector<double> load_of;
  double least_load = infinity;
};

/// Finds the customers that are nearest to one of them along the graph. One object serves one thread.
class NearestCustomers {
 public:
  explicit NearestCustomers(const Customers& customers) : customers_(customers), search_(customers.graph) {}
  /// The centre first. `count` is from 1 to the number of customers.
  [[nodiscard]] Scenario around(Vertex centre, std::size_t count);

 private:
  const Customers& customers_;
  Dijkstra search_;
};

/// `count` customers, spread evenly over the network: the centres of as many neighbourhoods. With
/// `by_probability`, each is drawn in proportion to its own. There must be a customer.
std::vector<Vertex> spread_centres(const Customers& customers, std::size_t count, bool by_probability,
                                   Random& random);

/// `count` of the vertices, at random.
Scenario sample_of(Scenario vertices, std::size_t count, Random& random);
/// At most `count` of the scenarios, at even steps through the list.
std::vector<Scenario> thinned(const std::vector<Scenario>& scenarios, std::size_t count);
/// Each of the customers with its own probability, or with `otherwise` if they have none.
Scenario those_who_connect(const Customers& customers, Scenario candidates, double otherwise, Random& random);

}  // namespace onetree
