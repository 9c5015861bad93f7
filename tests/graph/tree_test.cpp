#include "onetree/tree.hpp"

#include <gtest/gtest.h>

#include "graph/reduced.hpp"
#include "graph/spanning.hpp"
#include "onetree/error.hpp"
#include "support/random_graphs.hpp"
#include "support/slow_checks.hpp"

namespace onetree::testing {

TEST(TreeQuery, AgreesWithAWalkUpTheTree) {
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const Graph graph = random_connected_graph(random, 400);
    const Tree tree = random_spanning_tree(random, graph, random.below(graph.vertex_count()));
    const TreeQuery query(tree);
    for (const double share : {0.0, 0.01, 0.1, 1.0}) {
      const auto terminals = random_subset(random, graph.vertex_count(), share);
      const double expected = walked_cost(tree, terminals);
      ASSERT_NEAR(query.cost(terminals), expected, 1e-12 * expected) << "seed " << seed;
      ASSERT_NEAR(tree.subtree(terminals).weight(), expected, 1e-12 * expected);
    }
  }
}

TEST(TreeQuery, HandlesAPathOfAMillionVertices) {
  constexpr Vertex count = 1'000'000;
  std::vector<Edge> edges;
  for (Vertex v = 1; v < count; ++v) edges.push_back({v - 1, v, 1});
  const Graph graph(count, edges);
  const Reduced reduced = reduce(graph, 0);
  const Tree tree = expand(graph, reduced, shortest_path_parents(reduced.graph));
  EXPECT_EQ(TreeQuery(tree).cost(std::vector<Vertex>{7, count - 1, 7}), count - 1);
}

TEST(Tree, RefusesACycleAndATerminalOutside) {
  const auto names = std::make_shared<const Names>(Names::numbered(3));
  EXPECT_THROW(Tree(0, {{}, {2, 0, 1}, {1, 1, 1}}, names), InputError);
  const Tree tree(0, {{}, {0, 0, 1}, {}}, names);
  EXPECT_THROW(static_cast<void>(tree.subtree(std::vector<Vertex>{2})), InputError);
  EXPECT_THROW(static_cast<void>(TreeQuery(tree).cost(std::vector<Vertex>{2})), InputError);
}

TEST(ExpectedCost, IsTheMeanOverEveryTerminalSet) {
  for (int seed = 0; seed < 100; ++seed) {
    Random random(seed);
    const Graph graph = random_connected_graph(random, 9);
    const Tree tree = random_spanning_tree(random, graph, 0);
    Demand demand{random_subset(random, graph.vertex_count(), 0.7), {}};
    for (std::size_t i = 0; i < demand.vertices.size(); ++i)
      demand.probabilities.push_back(random.below(5) / 4.0);
    double mean = 0;
    for (unsigned set = 0; set < 1U << demand.vertices.size(); ++set) {
      double chance = 1;
      std::vector<Vertex> terminals;
      for (std::size_t i = 0; i < demand.vertices.size(); ++i) {
        const bool drawn = (set >> i & 1U) != 0;
        chance *= drawn ? demand.probabilities[i] : 1 - demand.probabilities[i];
        if (drawn) terminals.push_back(demand.vertices[i]);
      }
      mean += chance * walked_cost(tree, terminals);
    }
    ASSERT_NEAR(expected_cost(tree, demand), mean, 1e-12 * mean);
  }
}

}  // namespace onetree::testing
