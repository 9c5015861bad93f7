#include "onetree/report.hpp"

#include <gtest/gtest.h>

#include "graph/span_from.hpp"
#include "onetree/error.hpp"
#include "onetree/generate.hpp"
#include "report/scene.hpp"
#include "support/random_graphs.hpp"

namespace onetree {
namespace {

Tree tree_from_first(const Graph& graph) {
  return span_from(graph, Tree(0, std::vector<Tree::Link>(graph.vertex_count()), graph.names()));
}

bool page_says(const WorstCase& worst_case, const std::string& words) {
  const Plan plan{generate_grid(3, 3)};
  const BuildResult result{tree_from_first(plan.network.graph), Evaluation{worst_case}};
  return report_html(plan, result).find(words) != std::string::npos;
}

TEST(Report, RoundsBoundsOutwards) {
  EXPECT_TRUE(page_says({2.339, 2.341}, "at most 2.35 times"));
  EXPECT_TRUE(page_says({2.339, 2.341}, "at least 2.33 times"));
  EXPECT_TRUE(page_says({1.5, 1.5}, "at most 1.50 times"));
  EXPECT_TRUE(page_says({1, std::nextafter(1.5, 2)}, "at most 1.51 times"));
  EXPECT_TRUE(page_says({HUGE_VAL, HUGE_VAL}, "no proven limit"));
}

TEST(Report, RefusesATreeOfAnotherNetwork) {
  EXPECT_THROW(tree_svg(Plan{generate_grid(3, 3)}, tree_from_first(generate_grid(2, 2).graph)), InputError);
}

TEST(Report, PlacesEveryVertexOfARandomGraphInThePicture) {
  Random random(3);
  for (int round = 0; round < 60; ++round) {
    const Vertex count = 1 + random.below(25);
    Plan plan;
    plan.network.edges =
        testing::random_connected_edges(random, count, random.below(20), testing::random_weight_kind(random));
    plan.network.graph = Graph(count, plan.network.edges);
    for (Vertex v = 0; v < count && round % 2 == 0; ++v) {
      plan.network.coordinates.push_back({random.chance(0.3) ? NAN : random.uniform(), random.uniform()});
    }
    const Tree tree = tree_from_first(plan.network.graph);
    const Problem problem(plan);
    for (const Point point : Scene(problem, tree).points) {
      EXPECT_TRUE(point.x >= 0 && point.y >= 0 && std::max(point.x, point.y) <= Scene::side + 1)
          << "round " << round;
    }
    EXPECT_EQ(tree_svg(plan, tree).find("nan"), std::string::npos);
    EXPECT_EQ(report_html(plan, {tree}).find("{{"), std::string::npos);
  }
}

TEST(Layout, UnfoldsAGridWithAllPairsAndWithPivots) {
  for (const Vertex side : {10U, 40U}) {
    const Network grid = generate_grid(side, side);
    const std::vector<Point> points = stress_layout(grid.graph, tree_from_first(grid.graph));
    for (const Edge& edge : grid.edges) EXPECT_NEAR(norm(points[edge.u] - points[edge.v]), 1.2, 0.8);
    EXPECT_GT(norm(points.front() - points.back()), 1.3 * side);
    EXPECT_GT(norm(points[side - 1] - points[points.size() - side]), 1.3 * side);
  }
}

}  // namespace
}  // namespace onetree
