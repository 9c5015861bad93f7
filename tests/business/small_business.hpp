#pragma once

#include "graph/random.hpp"
#include "onetree/solution.hpp"

// Small problems with revenues, and their profit by its definition.
namespace onetree::testing {

/// Each of budget, capacity, pipes, a reserve, leaves, laid lines, chances, diversity, a limit on runs and a
/// second source is there by chance. With `has_costs`, so are the costs of connections, plants, loss and
/// upkeep, the years and a ramp.
Problem random_business(Random& random, Vertex most_vertices, bool has_costs = false);

/// For each vertex, by Bellman and Ford.
std::vector<double> slow_shortest_runs(const Problem& problem);
bool slow_keeps_runs(const Problem& problem, std::span<const Tree::Link> links,
                     std::span<const Vertex> served);

/// For each year from 0, what is invested at its end, and what else comes in.
struct SlowCash {
  std::vector<double> invested;
  std::vector<double> income;
};
/// Absent if a line or a plant is overloaded, or the customers cannot be the part.
std::optional<SlowCash> slow_cash(const Problem& problem, std::span<const Tree::Link> links,
                                  std::span<const Vertex> served);
double slow_present_value(std::span<const double> by_year, double percent);

/// What these customers earn on the tree. Absent if they break a limit, or leave a signed customer out.
std::optional<double> slow_profit(const Problem& problem, std::span<const Tree::Link> links,
                                  std::span<const Vertex> served);
/// The most of that over all sets of customers.
std::optional<double> slow_best_part(const Problem& problem, std::span<const Tree::Link> links);
/// And over all trees.
std::optional<double> slow_best_profit(const Problem& problem);

}  // namespace onetree::testing
