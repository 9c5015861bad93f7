#include "graph/sparse.hpp"

#include <gtest/gtest.h>

#include "onetree/generate.hpp"
#include "support/random_graphs.hpp"
#include "support/slow_checks.hpp"

namespace onetree::testing {
namespace {

Graph without_edge(const Graph& graph, EdgeId left_out) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Arc& arc : graph.arcs(v)) {
      if (v < arc.head && arc.edge != left_out) edges.push_back({v, arc.head, arc.weight});
    }
  }
  return {graph.vertex_count(), edges};
}

TEST(SparseGraph, KeepsAllDistancesAndNoEdgeThatAPathReplaces) {
  std::uint64_t thinned = 0;
  for (std::uint64_t seed = 0; seed < affordable(200); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Vertex count = 12 + random.below(6);
    std::vector<Edge> edges(300);
    for (Edge& edge : edges) edge = {random.below(count), random.below(count), 1.0 * random.below(40)};
    const Graph graph(count, edges);
    onetree::Run run;
    const std::optional<Graph> sparse = sparse_graph(graph, run);
    if (!sparse) continue;
    ++thinned;
    ASSERT_EQ(all_distances(*sparse), all_distances(graph));
    for (Vertex v = 0; v < count; ++v) {
      for (const Arc& arc : sparse->arcs(v))
        ASSERT_GT(all_distances(without_edge(*sparse, arc.edge))[v][arc.head], arc.weight);
    }
  }
  EXPECT_GT(thinned, affordable(200) / 2);
}

TEST(SparseGraph, OfAGridsMetricIsTheGrid) {
  onetree::Run run;
  EXPECT_EQ(sparse_graph(generate_metric(8, 8).graph, run).value().edge_count(), 2 * 8 * 7);
  EXPECT_FALSE(sparse_graph(generate_grid(8, 8).graph, run));
}

}  // namespace
}  // namespace onetree::testing
