#include <gtest/gtest.h>

#include "onetree/solution.hpp"
#include "problem/account.hpp"
#include "problem/changes.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {
namespace {

Problem random_heat(Random& random) {
  const Vertex count = 2 + random.below(9);
  const std::vector<Edge> edges =
      random_connected_edges(random, count, random.below(4), Weights::small_with_zeros);
  ProblemParts parts{.network{.graph = Graph(count, edges), .edges = edges, .root = 0}};
  if (random.chance(0.4)) add_existing(parts, std::array<EdgeId, 1>{0});
  parts.customers.emplace();
  for (Vertex v = 1; v < count; ++v) {
    if (v + 1 == count || random.chance(0.6))
      parts.customers->push_back({.vertex = v, .load = random.below(4), .energy = 100.0 * random.below(9)});
  }
  parts.network.pipes = {{"small", 2, 1, {}, 7}, {"wide", 5, 2, {}, 11}, {"main", 99, 3, {}, 16}};
  return Problem(std::move(parts));
}

bool is_below(const Tree& tree, Vertex v, Vertex top) {
  while (v != top && v != no_vertex) v = tree.parent(v);
  return v == top;
}

/// Of the customers at or below a vertex; absent if there are none.
std::optional<double> sum_below(const Problem& problem, const Tree& tree, Vertex top,
                                std::optional<double> Customer::*field) {
  std::optional<double> sum;
  for (const Customer& customer : problem.customers()) {
    if (is_below(tree, customer.vertex, top)) sum = sum.value_or(0) + (customer.*field).value();
  }
  return sum;
}

TEST(Energy, IsTheSumBehindEachLineAndLosesWhatTheNewPipesDo) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Problem problem = random_heat(random);
    const Tree tree = random_spanning_tree(random, problem.graph(), 0);
    const Account fast = account(problem, tree);
    const std::vector<double>& lengths = problem.parts().lengths;
    std::vector<double> used(tree.vertex_count());
    double watts = 0;
    for (Vertex v = 1; v < tree.vertex_count(); ++v) {
      const auto load = sum_below(problem, tree, v, &Customer::load);
      const Tree::Link& link = tree.links()[v];
      if (!load) continue;
      used[v] = lengths.empty() ? link.weight : lengths[link.edge];
      watts += link.weight * (*load <= 2 ? 7 : (*load <= 5 ? 11 : 16));
    }
    for (Vertex top = 0; top < tree.vertex_count(); ++top) {
      double length = 0;
      for (Vertex v = 0; v < tree.vertex_count(); ++v) length += is_below(tree, v, top) ? used[v] : 0;
      const double energy = sum_below(problem, tree, top, &Customer::energy).value_or(0);
      EXPECT_DOUBLE_EQ(fast.lines[top].energy, energy);
      EXPECT_DOUBLE_EQ(fast.lines[top].density(), length > 0 ? energy / length : 0);
    }
    EXPECT_NEAR(energy_of(problem, tree).value().loss.value(), watts * 24 * 365 / 1000, 1e-9);
  }
}

}  // namespace
}  // namespace onetree::testing
