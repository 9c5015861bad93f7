#include "construct/light_tree.hpp"

#include <gtest/gtest.h>

#include "graph/spanning.hpp"
#include "onetree/build.hpp"
#include "onetree/generate.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {
namespace {

/// By Bellman and Ford, on the edges that `is_used` lets through.
template <class IsUsed>
std::vector<double> relaxed_distances(const Graph& graph, IsUsed is_used) {
  std::vector<double> distance(graph.vertex_count(), std::numeric_limits<double>::infinity());
  distance[0] = 0;
  for (Vertex round = 0; round < graph.vertex_count(); ++round) {
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      for (const Arc& arc : graph.arcs(v)) {
        if (is_used(v, arc.head)) distance[v] = std::min(distance[v], distance[arc.head] + arc.weight);
      }
    }
  }
  return distance;
}

TEST(LightTree, KeepsBothOfItsBounds) {
  int unlike_both = 0;
  for (std::uint64_t seed = 0; seed < affordable(1000); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = reduce(random_connected_graph(random, 30), 0).graph;
    const double stretch = random.uniform(1.05, 2.5);
    const Parents shortest = shortest_path_parents(graph);
    const Parents lightest = minimum_spanning_parents(graph);
    const Parents parents = light_approximate_parents(graph, shortest, lightest, stretch);
    const auto least = relaxed_distances(graph, [](Vertex, Vertex) { return true; });
    const auto in_tree =
        relaxed_distances(graph, [&](Vertex v, Vertex above) { return parents[v] == above; });
    double weight = 0;
    double least_weight = 0;
    for (Vertex v = 1; v < graph.vertex_count(); ++v) {
      ASSERT_LE(in_tree[v], stretch * least[v] * (1 + 1e-12));
      weight += graph.find_arc(v, parents[v])->weight;
      least_weight += graph.find_arc(v, lightest[v])->weight;
    }
    ASSERT_LE(weight, (1 + 2 / (stretch - 1)) * least_weight);
    unlike_both += parents != shortest && parents != lightest ? 1 : 0;
  }
  EXPECT_GT(unlike_both, affordable(1000) / 50);
}

TEST(LightTree, EscapesWhereEachUsualTreeFails) {
  const auto worst_case = [](const Network& network, Method method) {
    return build(network.graph, network.root.value(), {.method = method}).evaluation.value().worst_case;
  };
  EXPECT_GT(worst_case(generate_cycle(400), Method::minimum_spanning).lower, 398);
  EXPECT_LT(worst_case(generate_cycle(400), Method::last).upper, 3.5);
  EXPECT_GT(worst_case(generate_fan(400), Method::shortest_path).lower, 19);
  EXPECT_LT(worst_case(generate_fan(400), Method::last).upper, 3.5);
  for (const Method method : {Method::shortest_path, Method::minimum_spanning})
    EXPECT_GT(worst_case(generate_comb(20), method).lower, 6);
}

}  // namespace
}  // namespace onetree::testing
