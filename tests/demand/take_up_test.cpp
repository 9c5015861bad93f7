#include <gtest/gtest.h>

#include <algorithm>

#include "demand/take_up_sets.hpp"
#include "onetree/generate.hpp"
#include "steiner/solve.hpp"
#include "support/brute_force.hpp"
#include "support/random_graphs.hpp"
#include "tuning/presets.hpp"

namespace onetree::testing {

double hindsight_of(const Graph& graph, Vertex root, std::vector<Vertex> terminals) {
  onetree::Run run;
  terminals.insert(terminals.begin(), root);
  return solve_steiner(graph, terminals, default_effort.steiner.hindsight, run).objective;
}

TEST(Hindsight, IsNeverBelowTheCheapestTreeAndNearlyAlwaysAtIt) {
  const int graphs = affordable(400);
  int exact = 0;
  for (int seed = 0; seed < graphs; ++seed) {
    Random random(seed);
    const Graph graph = random_connected_graph(random, 12);
    const Vertex root = random.below(graph.vertex_count());
    const std::vector<Vertex> terminals = random_subset(random, graph.vertex_count(), 0.4);
    unsigned set = 0;
    for (const Vertex v : terminals) set |= 1U << v;
    const double cheapest = brute_force_steiner_costs(graph, root)[set];
    const double cost = hindsight_of(graph, root, terminals);
    ASSERT_GE(cost, cheapest * (1 - 1e-12)) << "seed " << seed;
    exact += cost <= cheapest * (1 + 1e-12) ? 1 : 0;
  }
  EXPECT_EQ(exact, graphs);
}

TEST(Hindsight, IgnoresOtherComponents) {
  const Graph graph(8, std::vector<Edge>{{0, 1, 2}, {1, 2, 3}, {3, 4, 1}, {4, 5, 1}, {5, 3, 1}, {6, 7, 1}});
  EXPECT_EQ(hindsight_of(graph, 1, {2}), 3);
}

TEST(TakeUpCosts, AreNearTheExactMeansAndTheSameInBuildAndEvaluate) {
  const Network town = generate_town(1000);
  const BuildResult built = build(
      town.graph, *town.root, {.method = Method::steiner, .demand = town.demand, .take_up = TakeUp{30, 50}});
  const Evaluation evaluated = evaluate(town.graph, built.tree, {.demand = town.demand});
  std::vector<double> percents;
  for (const TakeUpCost& row : built.evaluation->take_up) {
    percents.push_back(row.percent);
    EXPECT_LE(row.hindsight, row.cost);
    Demand demand = *town.demand;
    demand.probabilities.assign(demand.vertices.size(), row.percent / 100);
    EXPECT_NEAR(row.terminals, row.percent / 100 * static_cast<double>(demand.vertices.size()), 0.5);
    const double share_of_scattered = row.cost / expected_cost(built.tree, demand);
    if (row.spread == Spread::scattered) {
      EXPECT_NEAR(share_of_scattered, 1, 0.04) << row.percent;
    } else {
      EXPECT_LT(share_of_scattered, 0.85) << row.percent;
    }
    EXPECT_EQ(std::ranges::count(evaluated.take_up, row.cost, &TakeUpCost::cost), row.percent == 30 ? 0 : 1);
  }
  EXPECT_EQ(percents, (std::vector<double>{10, 25, 30, 50, 75, 100, 2, 5, 10, 25}));
}

}  // namespace onetree::testing
