#include "onetree/graph.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "graph/dijkstra.hpp"
#include "graph/reduced.hpp"
#include "graph/spanning.hpp"
#include "graph/validate.hpp"
#include "onetree/build.hpp"
#include "onetree/error.hpp"
#include "support/random_graphs.hpp"
#include "support/slow_checks.hpp"

namespace onetree::testing {

TEST(Graph, KeepsTheLightestParallelEdgeAndDropsLoops) {
  const Graph graph(2, std::vector<Edge>{{0, 1, 50}, {1, 0, 2}, {0, 1, 2}, {1, 1, 0}});
  ASSERT_EQ(graph.edge_count(), 1U);
  EXPECT_EQ(graph.find_arc(0, 1)->weight, 2);
  EXPECT_EQ(graph.find_arc(1, 0)->edge, 1U);
  EXPECT_EQ(graph.find_arc(1, 1), nullptr);
}

TEST(Graph, RefusesBadEdges) {
  for (const Edge edge : {Edge{0, 2, 1}, Edge{0, 1, -1}, Edge{0, 1, std::nan("")}, Edge{0, 1, 1e308}}) {
    EXPECT_THROW(Graph(2, std::vector{edge, edge}), InputError);
  }
}

TEST(Dijkstra, AgreesWithFloydWarshallWhenReusedFromSeveralSources) {
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const Graph graph = random_connected_graph(random, 40);
    const auto distance = all_distances(graph);
    Dijkstra search(graph);
    for (int round = 0; round < 3; ++round) {
      const Vertex a = random.below(graph.vertex_count());
      const Vertex b = random.below(graph.vertex_count());
      search.clear();
      search.add_source(a);
      search.add_source(b, 2);
      double last = 0;
      search.run([&](Vertex, double settled) {
        EXPECT_LE(std::exchange(last, settled), settled);
        return Visit::expand;
      });
      for (Vertex v = 0; v < graph.vertex_count(); ++v) {
        const double expected = std::min(distance[a][v], 2 + distance[b][v]);
        ASSERT_NEAR(search.distance(v), expected, 1e-12 * expected) << "seed " << seed;
      }
    }
  }
}

TEST(Reduced, ExpandsTheUsualTreesToThoseOfTheOriginal) {
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const Graph graph = random_connected_graph(random, 30);
    const Vertex root = random.below(graph.vertex_count());
    const Reduced reduced = reduce(graph, root);
    for (const Arc& arc : reduced.graph.arcs()) ASSERT_GT(arc.weight, 0);
    const Tree shortest = expand(graph, reduced, shortest_path_parents(reduced.graph));
    const Tree lightest = expand(graph, reduced, minimum_spanning_parents(reduced.graph));
    require_spanning_tree(graph, shortest);
    require_spanning_tree(graph, lightest);
    const auto distance = all_distances(graph)[root];
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      ASSERT_NEAR(walked_cost(shortest, std::vector{v}), distance[v], 1e-12 * distance[v]);
      // A spanning tree is minimum when no edge across the cut of a tree edge is lighter.
      for (const Arc& arc : graph.arcs(v)) {
        const Tree first = lightest.subtree(std::vector{v});
        const Tree second = lightest.subtree(std::vector{arc.head});
        for (const Vertex on_path : first.preorder()) {
          ASSERT_TRUE(second.contains(on_path) || first.links()[on_path].weight <= arc.weight);
        }
      }
    }
  }
}

TEST(CentralVertex, IsTheMiddleOfAGridAndInTheLargestComponent) {
  EXPECT_EQ(central_vertex(unit_grid(21)), 220U);
  EXPECT_EQ(central_vertex(Graph(6, std::vector<Edge>{{0, 1, 1}, {2, 3, 1}, {3, 4, 1}})), 3U);
}

}  // namespace onetree::testing
