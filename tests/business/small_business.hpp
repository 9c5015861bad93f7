#pragma once

#include "graph/random.hpp"
#include "onetree/solution.hpp"

// Small problems with revenues, and their profit by its definition.
namespace onetree::testing {

/// Each of budget, capacity, pipes, a reserve, leaves, laid lines, chances, diversity, a limit on runs and a
/// second source is there by chance.
Problem random_business(Random& random, Vertex most_vertices);

/// For each vertex, by Bellman and Ford.
std::vector<double> slow_shortest_runs(const Problem& problem);
bool slow_keeps_runs(const Problem& problem, std::span<const Tree::Link> links,
                     std::span<const Vertex> served);

/// What these customers earn on the tree. Absent if they break a limit, or leave a signed customer out.
std::optional<double> slow_profit(const Problem& problem, std::span<const Tree::Link> links,
                                  std::span<const Vertex> served);
/// The most of that over all sets of customers.
std::optional<double> slow_best_part(const Problem& problem, std::span<const Tree::Link> links);
/// And over all trees.
std::optional<double> slow_best_profit(const Problem& problem);

}  // namespace onetree::testing
