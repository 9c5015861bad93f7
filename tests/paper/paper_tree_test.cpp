#include "paper/paper_tree.hpp"

#include "graph/spanning.hpp"
#include "graph/validate.hpp"
#include "onetree/error.hpp"
#include "paper/instances.hpp"
#include "paper/split_and_join.hpp"
#include "support/slow_checks.hpp"

namespace onetree::testing {
namespace {

struct BuiltPaperTree {
  Tree tree;
  PaperSummary summary;
};

BuiltPaperTree build_paper_tree(const Graph& graph, Vertex root, const PartitionOptions& options = {},
                                const RunOptions& run_options = {.threads = 1}) {
  const Reduced reduced = reduce(graph, root);
  onetree::Run run(run_options);
  PaperTree built = run.execute([&] { return paper_tree(graph, reduced, options, run); });
  return {expand(graph, reduced, built.parents), std::move(built.summary)};
}

Graph graph_of_tree(const Graph& graph, const Parents& parents) {
  std::vector<Edge> edges;
  for (Vertex v = 1; v < parents.size(); ++v)
    edges.push_back({v, parents[v], graph.find_arc(v, parents[v])->weight});
  return {graph.vertex_count(), edges};
}

using PaperTrees = EachFamily;
INSTANTIATE_TEST_SUITE_P(Families, PaperTrees, ::testing::ValuesIn(all_families), EachFamily::name);

TEST_P(PaperTrees, SpanTheRootsComponent) {
  for (std::uint64_t seed = 0; seed < affordable(500); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = random_family_graph(random, GetParam(), 80);
    const Constants constants = seed % 2 == 0 ? Constants::tuned : Constants::proven;
    const auto [tree, summary] = build_paper_tree(graph, random.below(graph.vertex_count()),
                                                  {GetParam(), constants}, {.seed = seed, .threads = 1});
    ASSERT_NO_THROW(require_spanning_tree(graph, tree));
    ASSERT_EQ(summary.family, GetParam());
    ASSERT_EQ(summary.ratio_bound.has_value(), constants == Constants::proven);
  }
}

// Weights over 21 orders of magnitude make the bound bite: a tree that ignores them breaks it.
TEST_P(PaperTrees, KeepTheVerticesOfEachClusterClose) {
  std::uint64_t with_three_levels = 0;
  std::uint64_t broken_by_any_tree = 0;
  for (std::uint64_t seed = 0; seed < affordable(200); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph =
        reduce(random_family_graph(random, GetParam(), 24, Weights::many_magnitudes), 0).graph;
    onetree::Run run({.seed = seed});
    const Levels built = build_levels(*settle_family(graph, {GetParam()}, run), {Constants::proven, 0}, run);
    const JoinedTree joined = split_and_join(graph, built, run);
    ASSERT_LE(1U << joined.largest_rank, graph.vertex_count());
    const double stretch =
        join_bounds(built.promised.value_or(HierarchyParameters{}), joined.largest_rank, graph.vertex_count())
            .value_or(JoinBounds{})
            .stretch;
    const auto keeps_bound = [&](const Parents& parents) {
      const auto in_tree = all_distances(graph_of_tree(graph, parents));
      Clusters clusters = built.levels.front().merged;
      for (const Level& level : std::span(built.levels).subspan(1)) {
        coarsen(clusters, level.merged);
        for (Vertex u = 0; u < graph.vertex_count(); ++u) {
          for (Vertex v = 0; v < u; ++v) {
            if (clusters.cluster_of[u] == clusters.cluster_of[v] && in_tree[u][v] > stretch * level.diameter)
              return false;
          }
        }
      }
      return true;
    };
    ASSERT_TRUE(keeps_bound(joined.parents));
    with_three_levels += built.levels.size() >= 3 ? 1 : 0;
    const Tree any = random_spanning_tree(random, graph, 0);
    Parents parents;
    for (const Tree::Link& link : any.links()) parents.push_back(link.parent);
    broken_by_any_tree += keeps_bound(parents) ? 0 : 1;
  }
  EXPECT_GT(with_three_levels, affordable(100));
  EXPECT_EQ(broken_by_any_tree > affordable(10), GetParam() != Family::tree);
}

// The worst set of terminals is all of some connected subgraph, whose minimum spanning tree bounds its
// optimum.
TEST_P(PaperTrees, KeepTheTheoremsBoundOnTheRatio) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const Graph graph = random_family_graph(random, GetParam(), 8, Weights::many_magnitudes);
    const auto [tree, summary] =
        build_paper_tree(graph, 0, {GetParam(), Constants::proven}, {.seed = seed, .threads = 1});
    for (unsigned set = 1; set < 1U << graph.vertex_count(); set += 2) {
      std::vector<Edge> inside;
      for (Vertex v = 0; v < graph.vertex_count(); ++v) {
        for (const Arc& arc : graph.arcs(v)) {
          if ((set >> v & set >> arc.head & 1U) != 0) inside.push_back({v, arc.head, arc.weight});
        }
      }
      const Graph subgraph(graph.vertex_count(), inside);
      const Reduced part = reduce(subgraph, 0);
      const Tree best = expand(subgraph, part, minimum_spanning_parents(part.graph));
      ASSERT_LE(walked_cost(tree, best.preorder()), summary.ratio_bound.value_or(0) * best.weight()) << seed;
    }
  }
}

TEST(PaperTree, PromisesNothingIfGammaIsTooSmallForTheRanks) {
  EXPECT_FALSE(join_bounds({.alpha = 4, .tau = 2, .gamma = 9}, 3, 100));
  const JoinBounds bounds = join_bounds({.alpha = 4, .tau = 2, .gamma = 10}, 3, 50).value_or(JoinBounds{});
  EXPECT_EQ(bounds.stretch, 5 + 4 * 2 * 10);
  EXPECT_EQ(bounds.ratio, 85 * (1 + 2 * 10 * 10 * 2 * 4));
}

// Without padding, the cycle can be cut next to the root.
TEST(PaperTree, JoinsBothNeighboursOfTheRootOnACycleDirectly) {
  constexpr Vertex count = 600;
  std::vector<Edge> edges;
  for (Vertex v = 0; v < count; ++v) edges.push_back({v, (v + 1) % count, 1});
  const Graph cycle(count, edges);
  for (const Family family : {Family::general, Family::pathwidth, Family::doubling}) {
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
      const Constants constants = seed % 2 == 0 ? Constants::tuned : Constants::proven;
      const Tree tree = build_paper_tree(cycle, 7, {family, constants}, {.seed = seed, .threads = 1}).tree;
      ASSERT_EQ(walked_cost(tree, std::vector<Vertex>{6, 8}), 2) << seed;
    }
  }
}

TEST(PaperTree, IsNearlyAsLightOnAMetricAsOnItsGrid) {
  const Tree tree = build(generate_metric(16, 16).graph, 0, {.method = Method::paper, .bounds = false}).tree;
  EXPECT_LE(tree.weight(), 1.2 * (16 * 16 - 1));
}

TEST(PaperTree, IsHierarchicalAndBeatsBreadthFirstSearchOnAGrid) {
  // The cube of the growth factor.
  constexpr Vertex side = 216;
  const Graph grid = unit_grid(side);
  constexpr Vertex root = side / 2 * side + side / 2;
  const Reduced reduced = reduce(grid, root);
  const Tree breadth_first = expand(grid, reduced, shortest_path_parents(reduced.graph));
  const auto total_cost = [&](const Tree& tree) {
    const TreeQuery query(tree);
    Random random(1);
    double total = 0;
    std::vector<Vertex> terminals(side);
    for (int set = 0; set < 200; ++set) {
      for (Vertex& terminal : terminals) terminal = random.below(grid.vertex_count());
      total += query.cost(terminals);
    }
    return total;
  };
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    const auto [tree, summary] = build_paper_tree(grid, root, {}, {.seed = seed});
    EXPECT_GE(summary.levels, 4) << seed;
    EXPECT_LE(total_cost(tree), 0.85 * total_cost(breadth_first)) << seed;
  }
}

TEST(PaperTree, DoesNotDependOnTheThreadCount) {
  const Graph graph = generate_geometric(30000).graph;
  const Tree one = build_paper_tree(graph, 0, {}, {.threads = 1}).tree;
  const Tree many = build_paper_tree(graph, 0, {}, {.threads = 4}).tree;
  EXPECT_TRUE(std::ranges::equal(one.links(), many.links(), {}, &Tree::Link::parent, &Tree::Link::parent));
}

TEST(PaperTree, TakesADecompositionOfTheOriginalGraph) {
  // Vertices 0 and 1 are contracted, and 4 is dropped.
  const Graph graph(5, std::vector<Edge>{{0, 1, 0}, {1, 2, 1}, {2, 3, 1}, {3, 0, 1}});
  const PartitionOptions options{.constants = Constants::proven,
                                 .decomposition = Decomposition{{{0, 1, 2}, {0, 2, 3}, {4}}}};
  const auto [tree, summary] = build_paper_tree(graph, 2, options);
  EXPECT_EQ(tree.weight(), 2);
  EXPECT_EQ(summary.family, Family::pathwidth);
  EXPECT_TRUE(throws_with<InputError>("edge 3 - 4 closes a cycle",
                                      [&] { build_paper_tree(graph, 2, {Family::tree}); }));
}

}  // namespace
}  // namespace onetree::testing
