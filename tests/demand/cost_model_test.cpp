#include "demand/cost_model.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "graph/spanning.hpp"
#include "graph/validate.hpp"
#include "onetree/generate.hpp"
#include "problem/changes.hpp"
#include "support/random_graphs.hpp"
#include "support/slow_checks.hpp"

namespace onetree::testing {
namespace {

struct ModelBench {
  ModelBench(const Graph& original, Vertex root, const BuildOptions& options, std::size_t sets = 40)
      : kernel(original, root, possible_terminals(*original.names(), options.demand)),
        search(kernel),
        problem(
            Problem(parts_of({.graph = original, .demand = options.demand, .pipes = options.pipes}))
                .with({.goal = options.goal, .take_up = options.take_up, .scenarios = options.scenarios})),
        customers(kernel, problem.customers()),
        aim(problem, customers, warnings),
        reference(shortest_path_parents(search.graph())),
        model(cost_model(aim, customers, search, reference, sets, run)) {}

  Run run;
  std::vector<std::string> warnings;
  Kernel kernel;
  SearchGraph search;
  Problem problem;
  Customers customers;
  Aim aim;
  Parents reference;
  CostModel model;
};

double mean_over_every_set(const Tree& tree, const Demand& demand) {
  double mean = 0;
  for (unsigned set = 0; set < 1U << demand.vertices.size(); ++set) {
    double chance = 1;
    std::vector<Vertex> terminals;
    for (std::size_t i = 0; i < demand.vertices.size(); ++i) {
      const bool connects = (set >> i & 1U) != 0;
      chance *= connects ? demand.probabilities[i] : 1 - demand.probabilities[i];
      if (connects) terminals.push_back(demand.vertices[i]);
    }
    mean += chance * walked_cost(tree, terminals);
  }
  return mean;
}

}  // namespace

TEST(CostModel, RanksTreesAsTheMeanOverEverySetDoes) {
  for (int seed = 0; seed < affordable(200); ++seed) {
    Random random(seed);
    const Graph graph(9, random_connected_edges(random, 9, 8, Weights::small_with_zeros));
    Demand demand{{1, 3, 4, 7, 8}, {}};
    const double percent = 10 * (1 + random.below(10));
    BuildOptions options{.demand = demand, .goal = Goal::expected, .take_up = TakeUp{percent, percent}};
    for (int i = 0; i < 5; ++i)
      demand.probabilities.push_back(seed % 2 == 0 ? percent / 100 : random.below(5) / 4.0);
    if (seed % 2 == 1) options.demand = demand;
    const ModelBench bench(graph, 0, options);
    const Parents other = minimum_spanning_parents(bench.search.graph());
    const double unit = mean_over_every_set(bench.search.lift(bench.reference), demand);
    EXPECT_NEAR(bench.model.cost(bench.search.graph(), other) * unit,
                mean_over_every_set(bench.search.lift(other), demand), 1e-5 * unit)
        << "seed " << seed;
  }
}

TEST(CostModel, TakesGivenScenariosInPlaceOfDrawnOnes) {
  const Graph grid = unit_grid(6);
  const ModelBench bench(grid, 0, {.scenarios = {{35, 5}, {30}}});
  ASSERT_EQ(bench.model.sets.size(), 2U);
  EXPECT_DOUBLE_EQ(bench.model.cost(bench.search.graph(), bench.reference), 1);
  const Tree reference = bench.search.lift(bench.reference);
  const double both = walked_cost(reference, std::array{35U, 5U}) + walked_cost(reference, std::array{30U});
  EXPECT_NEAR(bench.model.set_share * both, 1, 0.02);
}

TEST(CostModel, DrawsNeighbourhoodsNoLargerThanTheTakeUp) {
  const Graph grid = unit_grid(30);
  Random random(1);
  const Demand demand{random_subset(random, grid.vertex_count(), 0.9)};
  const auto buildings = static_cast<double>(demand.vertices.size());
  const auto largest_share = [&](TakeUp take_up) {
    const ModelBench bench(grid, 0, {.demand = demand, .take_up = take_up}, 200);
    return static_cast<double>(std::ranges::max(bench.model.sets, {}, &Scenario::size).size()) / buildings;
  };
  EXPECT_NEAR(largest_share({}), 0.25 * neighbourhood_take_up, 0.02);
  EXPECT_NEAR(largest_share({2, 5}), 0.05, 0.015);
}

TEST(NearestCustomers, LeavesOutNoneThatIsNearer) {
  for (int seed = 0; seed < affordable(100); ++seed) {
    Random random(seed);
    const Graph graph = random_connected_graph(random, 20);
    const Demand demand{random_subset(random, graph.vertex_count(), 0.7), {}};
    const Kernel kernel(graph, 0, possible_terminals(*graph.names(), demand));
    const Customers customers(kernel, {});
    if (customers.count() == 0) continue;
    const Vertex centre = customers.vertices[random.below(customers.count())];
    const std::size_t count = 1 + random.below(customers.count());
    const Scenario nearest = NearestCustomers(customers).around(centre, count);
    ASSERT_EQ(nearest.size(), count);
    const std::vector<double> distance = all_distances(graph)[centre];
    for (const Vertex v : customers.vertices) {
      if (std::ranges::count(nearest, v) == 0) {
        ASSERT_GE(distance[v] * (1 + 1e-12), distance[nearest.back()]);
      }
    }
  }
}

}  // namespace onetree::testing
