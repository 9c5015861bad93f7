#include <gtest/gtest.h>

#include "bounds/certificate/packer.hpp"
#include "bounds/certificate/pits.hpp"
#include "bounds/evaluator.hpp"
#include "bounds/verify.hpp"
#include "onetree/build.hpp"
#include "onetree/generate.hpp"
#include "support/brute_force.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {
namespace {

struct PackingBench {
  PackingBench(const Graph& of_graph, Tree of_tree) : graph(of_graph), tree(std::move(of_tree)) {}

  [[nodiscard]] double checked(Potentials potentials) const {
    return proven_bound(graph, tree, {.chains = lifter.lift(tree, instance, chains, std::move(potentials))});
  }

  const Graph& graph;
  Tree tree;
  Kernel kernel{graph, tree.root(), std::vector<bool>(graph.vertex_count(), true), &tree};
  Instance instance = instance_of(kernel);
  Lifter lifter{kernel};
  Chains chains = lifter.chains_of(tree, instance.graph.vertex_count());
  std::optional<Demand> demand;
  onetree::Run run;
};

// A reserve that was not given back would show as a difference.
TEST(Packing, ProvesWhatItReckonsWithAndKeepsToAGuessThatFits) {
  int fitted = 0;
  for (int seed = 0; seed < affordable(600); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Vertex count = 2 + random.below(80);
    const Graph graph(count, random_connected_edges(random, count, random.below(count),
                                                    seed % 2 == 0 ? Weights::unit : Weights::small_positive));
    PackingBench bench(graph, random_spanning_tree(random, graph, 0));
    const double guess = random.uniform(2, 40);
    const Potentials first =
        pack(bench.instance, bench.chains,
             {.guess = guess, .raise = 0.02, .patience = 1e6, .part_of_room = 0.55, .keeps_loads = true},
             bench.run);
    ASSERT_NEAR(bench.checked(first), first.ratio, 1e-9 * first.ratio);
    if (first.bottlenecks.empty()) {
      ASSERT_LE(first.ratio, guess * (1 + 1e-12));
      ++fitted;
    }
    const PackingPlan plan{.guess = 0.9 * first.ratio, .raise = 0.01, .patience = 1e6, .part_of_room = 1};
    onetree::Run stopped({.time_limit = 0});
    const Potentials second =
        repack(bench.instance, bench.chains, plan, first, seed % 5 == 0 ? stopped : bench.run);
    ASSERT_NEAR(bench.checked(second), second.ratio, 1e-9 * second.ratio);
  }
  EXPECT_GT(fitted, affordable(600) / 10);
}

TEST(Packing, FillsAPitToItsLowestRim) {
  const Graph path = generate_grid(1, 6).graph;
  std::vector<PackingLabel> labels{{0, 0}, {5, 5}, {2, 0}, {3, 0}, {8, 0}, {0, 0}};
  const std::vector<Vertex> slopes{4, 3, 2};
  std::vector<Vertex> ridges{1};
  PitFiller(path, labels).fill(slopes, ridges);
  EXPECT_EQ(labels[2].potential, 5);
  EXPECT_EQ(labels[3].potential, 5);
  EXPECT_EQ(labels[4].potential, 8);
}

TEST(Packing, GivesUpAtItsCeiling) {
  const Graph graph = generate_cycle(50).graph;
  PackingBench bench(graph, build(graph, 0, {.method = Method::minimum_spanning, .bounds = false}).tree);
  const Evaluator evaluator(bench.kernel, bench.instance, bench.demand, bench.run);
  EXPECT_FALSE(evaluator.packs_within(bench.chains, default_effort.bounds, 40));
  EXPECT_TRUE(evaluator.packs_within(bench.chains, default_effort.bounds, 60));
}

TEST(PlainBound, HoldsForTheBruteForceWorstCase) {
  for (int seed = 0; seed < affordable(600); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = random_connected_graph(random, 8);
    PackingBench bench(graph, random_spanning_tree(random, graph, random.below(graph.vertex_count())));
    Evaluation result;
    Evaluator(bench.kernel, bench.instance, bench.demand, bench.run).bound_plainly(bench.chains, result);
    const double truth = brute_force_worst_case(graph, bench.tree, std::nullopt);
    ASSERT_GE(result.worst_case.upper, truth);
    ASSERT_LE(result.worst_case.upper, truth * (graph.vertex_count() + 1));
  }
}

}  // namespace
}  // namespace onetree::testing
