#include "graph/kernel.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "graph/validate.hpp"
#include "onetree/build.hpp"
#include "onetree/generate.hpp"
#include "support/brute_force.hpp"
#include "support/random_graphs.hpp"
#include "support/slow_checks.hpp"

namespace onetree::testing {
namespace {

/// A few junctions, whose edges are cut into streets, and from which branches hang.
Graph random_street_graph(Random& random) {
  constexpr Vertex most_vertices = 11;
  const Weights kind = random_weight_kind(random);
  Vertex count = 1 + random.below(5);
  std::vector<Edge> edges = random_connected_edges(random, count, random.below(6), kind);
  for (const Vertex last = count + random.below(most_vertices + 1 - count); count < last; ++count) {
    const bool cuts_an_edge = !edges.empty() && random.chance(0.55);
    const Vertex other =
        cuts_an_edge ? std::exchange(edges[random.below(edges.size())].v, count) : random.below(count);
    edges.push_back({other, count, random_weight(random, kind)});
  }
  return {count, edges};
}

void expect_bounds_to_hold(const Graph& graph, const Tree& tree, const std::optional<Demand>& demand,
                           const Evaluation& found) {
  const double ratio = brute_force_worst_case(graph, tree, demand);
  EXPECT_LE(found.worst_case.lower, ratio * (1 + 1e-13));
  EXPECT_GE(found.worst_case.lower * (1 + 1e-9), ratio);
  EXPECT_GE(found.worst_case.upper * (1 + 1e-13), ratio);
  EXPECT_EQ(verify(graph, tree, found.certificate, demand), found.worst_case.upper);
  ASSERT_EQ(found.regret.has_value(), demand.has_value());
  if (!found.regret) return;
  // The brute force subtracts sums that are rounded to nearest.
  const double error = 1e-14 * tree.weight();
  const double regret = brute_force_regret(graph, tree, demand);
  const auto& [lower, upper, witness] = *found.regret;
  EXPECT_LE(lower, regret + error);
  EXPECT_GE(lower + 100 * error, regret);
  EXPECT_GE(upper + error, regret);
  EXPECT_LE(lower, upper);
  EXPECT_NEAR(walked_cost(tree, witness.terminals) - witness.cheaper.weight(), lower, 100 * error);
}

}  // namespace

TEST(Kernel, KeepsEveryBoundSound) {
  for (int seed = 0; seed < graph_count(3000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = random_street_graph(random);
    const Vertex root = random.below(graph.vertex_count());
    std::optional<Demand> demand;
    if (random.chance(0.75)) demand = {random_subset(random, graph.vertex_count(), random.uniform(0.2, 0.8))};
    const Preset preset = seed % 4 == 0 ? Preset::standard : Preset::fast;
    if (seed % 10 == 0 && (!demand || !demand->vertices.empty())) {
      const BuildResult built = build(graph, root, {.preset = preset, .demand = demand}, {.threads = 1});
      expect_bounds_to_hold(graph, built.tree, demand, built.evaluation.value());
      for (const Baseline& baseline : built.baselines) {
        EXPECT_GE(baseline.evaluation.worst_case.upper * (1 + 1e-13),
                  brute_force_worst_case(graph, baseline.tree, demand));
      }
    } else {
      const Tree tree = random_spanning_tree(random, graph, root);
      expect_bounds_to_hold(graph, tree, demand, evaluate(graph, tree, {preset, demand}, {.threads = 1}));
    }
  }
}

TEST(Kernel, LeavesOnlyWhatOffersAChoice) {
  // A ring 0-1-2-3-4-5. From 2 hangs 6, and from that the terminals 7 and 8. From 4 hangs 9. 5 is a terminal.
  const Graph graph(10, std::vector<Edge>{{0, 1, 1},
                                          {1, 2, 2},
                                          {2, 3, 4},
                                          {3, 4, 8},
                                          {4, 5, 16},
                                          {5, 0, 32},
                                          {2, 6, 3},
                                          {6, 7, 5},
                                          {6, 8, 4},
                                          {4, 9, 1}});
  const Kernel kernel(graph, 0, possible_terminals(*graph.names(), Demand{{5, 7, 8}}));
  ASSERT_EQ(kernel.core().vertex_count(), 3U);
  const Vertex foot = kernel.foot_of(7);
  EXPECT_EQ(kernel.origin(foot), 2U);
  EXPECT_EQ(kernel.core().find_arc(0, foot)->weight, 3);
  EXPECT_EQ(kernel.core().find_arc(foot, kernel.foot_of(5))->weight, 28);
  ASSERT_EQ(kernel.with_spurs().vertex_count(), 4U);
  EXPECT_EQ(kernel.origin(kernel.stand_in(foot)), 8U);
  EXPECT_EQ(kernel.with_spurs().find_arc(foot, 3)->weight, 7);
  std::vector<Vertex> terminals{7, 8};
  EXPECT_EQ(kernel.fold(terminals), 12);
  EXPECT_EQ(terminals, std::vector{foot});
}

TEST(Regret, IsBoundedCloselyInATown) {
  const Network town = generate_town(3000);
  const BuildResult built = build(town.graph, town.root.value(), {.demand = town.demand});
  const Evaluation& found = built.evaluation.value();
  const Regret& regret = found.regret.value();
  EXPECT_GT(regret.lower, 0);
  EXPECT_LE(regret.lower, regret.upper);
  EXPECT_LE(regret.upper, 1.5 * regret.lower);
  EXPECT_LE(found.worst_case.upper, 1.15 * found.worst_case.lower);
}

TEST(Regret, HoldsWhenStoppedAtOnce) {
  const Network town = generate_town(1000);
  const Tree tree =
      build(town.graph, town.root.value(), {.method = Method::minimum_spanning, .bounds = false}).tree;
  const Evaluation cut = evaluate(town.graph, tree, {.demand = town.demand}, {.time_limit = 0});
  const Regret whole = evaluate(town.graph, tree, {.demand = town.demand}).regret.value();
  EXPECT_GE(cut.regret.value().upper, whole.lower);
  EXPECT_LE(cut.regret.value().upper, tree.weight());
  EXPECT_LE(cut.regret.value().lower, whole.upper);
  EXPECT_EQ(verify(town.graph, tree, cut.certificate), cut.worst_case.upper);
}

}  // namespace onetree::testing
