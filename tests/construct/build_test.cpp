#include "onetree/build.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "graph/validate.hpp"
#include "onetree/error.hpp"
#include "onetree/generate.hpp"
#include "support/brute_force.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {
namespace {

std::vector<EdgeId> edge_ids(const Tree& tree) {
  std::vector<EdgeId> edges;
  for (const Tree::Link& link : tree.links()) edges.push_back(link.edge);
  return edges;
}

}  // namespace

// On a fan the smooth objective leads away from the paper's tree, which is better.
TEST(Build, IsNeverWorseThanATreeThatIsCheapToBuild) {
  for (const Vertex size : {16U, 25U, 256U}) {
    const Graph fan = generate_fan(size).graph;
    for (std::uint64_t seed = 1; seed <= 2; ++seed) {
      const auto worst_case = [&](const BuildOptions& options) {
        return evaluate(fan, build(fan, 0, options, {.seed = seed}).tree).worst_case;
      };
      const WorstCase bounded = worst_case({});
      const WorstCase unbounded = worst_case({.bounds = false});
      for (const Method method : {Method::paper, Method::last}) {
        const double cheap = worst_case({.method = method, .bounds = false}).upper;
        EXPECT_LE(std::max(bounded.lower, unbounded.lower), cheap) << size << ' ' << method_name(method);
      }
    }
  }
}

TEST(Build, ForTheWorstCaseIsNeverCertifiedWorseThanEitherBaselineAlone) {
  for (int seed = 0; seed < affordable(120); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = random_connected_graph(random, seed % 4 == 0 ? 40 : 10);
    const Vertex root = random.below(graph.vertex_count());
    BuildOptions options{.preset = seed % 3 == 0 ? Preset::fast : Preset::standard,
                         .demand = random_demand(random, graph.vertex_count(), false)};
    options.goal = Goal::worst;
    const BuildResult built = build(graph, root, options, {.threads = 1});
    const WorstCase worst = built.evaluation.value().worst_case;
    ASSERT_EQ(verify(graph, built.tree, built.evaluation->certificate), worst.upper);
    if (graph.vertex_count() <= 10) {
      ASSERT_NEAR(brute_force_worst_case(graph, built.tree, options.demand), worst.lower, 1e-9 * worst.lower);
    }
    ASSERT_EQ(built.baselines.size(), options.demand ? 3U : 2U);
    for (const Baseline& baseline : std::span(built.baselines).first(2)) {
      // The best of all trees stays, though another may have the tighter certificate.
      ASSERT_LE(built.worst_case_is_optimal ? worst.lower : worst.upper,
                baseline.evaluation.worst_case.upper);
      options.method = baseline.method;
      if (!options.demand) {
        ASSERT_LE(worst.upper, build(graph, root, options, {.threads = 1}).evaluation->worst_case.upper);
      }
    }
  }
}

TEST(Build, NeverExpectsToCostMoreThanEitherBaseline) {
  int clearly_better = 0;
  for (int seed = 0; seed < affordable(100); ++seed) {
    Random random(seed);
    const Graph graph = random_connected_graph(random, 60);
    BuildOptions options{.bounds = false, .demand = random_demand(random, graph.vertex_count(), true)};
    if (!options.demand) continue;
    const auto cost_of = [&](Method method) {
      options.method = method;
      const Tree tree = build(graph, 0, options).tree;
      require_spanning_tree(graph, tree);
      return expected_cost(tree, *options.demand);
    };
    const double ours = cost_of(Method::automatic);
    const double theirs = std::min(cost_of(Method::shortest_path), cost_of(Method::minimum_spanning));
    ASSERT_LE(ours, theirs * (1 + 1e-12)) << "seed " << seed;
    clearly_better += ours < 0.99 * theirs ? 1 : 0;
  }
  EXPECT_GE(clearly_better, affordable(10));
}

TEST(Build, ClearlyBeatsBothBaselinesOnAGrid) {
  const BuildResult built = build(unit_grid(24), 300);
  for (const Baseline& baseline : built.baselines) {
    EXPECT_LT(built.evaluation->worst_case.upper, 0.7 * baseline.evaluation.worst_case.lower);
    EXPECT_LT(built.evaluation->typical.at(1).ratio, baseline.evaluation.typical.at(1).ratio);
  }
}

TEST(Build, IsTheSameOnAnyNumberOfThreads) {
  // The larger grid is annealed in pieces.
  for (const auto& [side, preset] : {std::pair{10U, Preset::standard}, {210U, Preset::fast}}) {
    const Graph grid = unit_grid(side);
    const BuildOptions options{.preset = preset, .bounds = false};
    const auto one = edge_ids(build(grid, 5, options, {.threads = 1}).tree);
    EXPECT_EQ(one, edge_ids(build(grid, 5, options, {.threads = 2}).tree));
    if (preset == Preset::standard) {
      EXPECT_NE(one, edge_ids(build(grid, 5, options, {.seed = 2}).tree));
    }
  }
}

TEST(Build, ReturnsACertifiedTreeWheneverItIsStopped) {
  const Graph grid = unit_grid(30);
  for (const RunOptions& run : {RunOptions{.time_limit = 0}, RunOptions{.time_limit = 0.05},
                                RunOptions{.progress = [](const Progress&) { return false; }}}) {
    const BuildResult built = build(grid, 0, {.preset = Preset::strong}, run);
    EXPECT_TRUE(built.stopped);
    EXPECT_EQ(verify(grid, built.tree, built.evaluation->certificate), built.evaluation->worst_case.upper);
  }
}

TEST(Build, SpansTheRootsComponentAndNamesWhatItLeavesOut) {
  const Graph graph(5, std::vector<Edge>{{0, 1, 0}, {0, 2, 3}, {1, 2, 3}, {3, 4, 1}});
  for (const Method method :
       {Method::automatic, Method::paper, Method::shortest_path, Method::minimum_spanning, Method::steiner}) {
    const BuildResult built = build(graph, 0, {.method = method});
    EXPECT_EQ(built.tree.weight(), 3);
    EXPECT_THAT(built.warnings,
                ::testing::ElementsAre("2 of 5 vertices are not connected to the root, and left out: 4, 5"));
  }
}

TEST(Build, RefusesABadRootOrDemand) {
  const Graph grid = unit_grid(3);
  EXPECT_THROW(build(grid, 9), InputError);
  for (const Demand& demand :
       {Demand{{9}, {}}, Demand{{1, 1}, {}}, Demand{{1}, {1.5}}, Demand{{1, 2}, {0.5}}}) {
    EXPECT_THROW(build(grid, 0, {.demand = demand}), InputError);
  }
}

}  // namespace onetree::testing
