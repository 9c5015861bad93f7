#include "onetree/generate.hpp"

#include <gtest/gtest.h>

#include <array>
#include <cmath>

#include "graph/components.hpp"
#include "onetree/error.hpp"

namespace onetree {
namespace {

TEST(Generators, GiveConnectedGraphsOfTheSizeAskedFor) {
  for (const Vertex count : {1, 2, 3, 10, 77, 1000}) {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
      for (const Network& network : {generate_grid(1, count), generate_geometric(count, seed),
                                     generate_tree(count, EdgeWeights::random, seed),
                                     generate_pathwidth(count, 1 + seed % 4, EdgeWeights::spread, seed)}) {
        ASSERT_EQ(connected_components(network.graph).sizes, std::vector<Vertex>{count});
        ASSERT_EQ(network.graph.edge_count(), network.edges.size());
      }
    }
  }
}

TEST(Generators, AGridHasItsRowsAndColumns) {
  const Network grid = generate_grid(3, 5);
  EXPECT_EQ(grid.graph.edge_count(), 3 * 4 + 2 * 5);
  EXPECT_EQ(grid.coordinates[7].x, 2);
  EXPECT_EQ(grid.coordinates[7].y, 1);
}

TEST(Generators, AGeometricGraphJoinsEveryNearPairAtItsDistance) {
  const Network network = generate_geometric(400);
  for (Vertex u = 0; u < 400; ++u) {
    for (Vertex v = 0; v < u; ++v) {
      const Point a = network.coordinates[u];
      const Point b = network.coordinates[v];
      const double gap = std::hypot(a.x - b.x, a.y - b.y);
      const Arc* const arc = network.graph.find_arc(u, v);
      ASSERT_TRUE(arc ? std::abs(arc->weight - gap) <= 0.001 : gap > 1.59);
    }
  }
}

TEST(Generators, ThePathwidthIsAtMostTheWidth) {
  const Graph graph = generate_pathwidth(300, 3).graph;
  for (Vertex cut = 0; cut < 300; ++cut) {
    int open = 0;
    for (Vertex v = 0; v < cut; ++v) open += graph.arcs(v).back().head >= cut ? 1 : 0;
    ASSERT_LE(open, 3);
  }
}

TEST(Generators, APlanarGraphIsSimpleAndHasAllTheEdgesThatItCan) {
  for (const Vertex count : {3, 4, 5, 6, 30, 500}) {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
      const Network planar = generate_planar(count, EdgeWeights::random, seed);
      ASSERT_EQ(planar.graph.edge_count(), 3 * count - 6);
      ASSERT_EQ(planar.edges.size(), 3 * count - 6);
      ASSERT_EQ(connected_components(planar.graph).sizes, std::vector<Vertex>{count});
    }
  }
}

TEST(Generators, ADiamondIsTheLargestThatFits) {
  for (const auto [most, vertices, edges] :
       {std::array{4, 4, 4}, {43, 12, 16}, {44, 44, 64}, {2000, 684, 1024}}) {
    const Graph diamond = generate_diamond(most).graph;
    EXPECT_EQ(diamond.vertex_count(), vertices);
    EXPECT_EQ(diamond.edge_count(), edges);
    EXPECT_EQ(diamond.arcs(0).size() * diamond.arcs(1).size(), edges);
  }
}

TEST(Generators, AMetricJoinsAllPairsAtTheirDistanceInTheGrid) {
  const Graph metric = generate_metric(3, 5).graph;
  EXPECT_EQ(metric.edge_count(), 15 * 14 / 2);
  EXPECT_EQ(metric.find_arc(4, 10)->weight, 6);
  EXPECT_EQ(metric.find_arc(4, 5)->weight, 5);
}

TEST(Generators, RefuseSizesOutOfRange) {
  EXPECT_THROW(generate_grid(0, 5), InputError);
  EXPECT_THROW(generate_grid(65536, 65536), InputError);
  EXPECT_THROW(generate_pathwidth(5, 0), InputError);
  EXPECT_THROW(generate_planar(2), InputError);
  EXPECT_THROW(generate_diamond(3), InputError);
  EXPECT_THROW(generate_metric(101, 100), InputError);
  EXPECT_THROW(generate_tight_tree(0), InputError);
}

}  // namespace
}  // namespace onetree
