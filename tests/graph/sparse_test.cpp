#include "graph/sparse.hpp"

#include <gtest/gtest.h>

#include "onetree/generate.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {
namespace {

using DistanceTable = std::vector<std::vector<double>>;

DistanceTable all_distances_without(const Graph& graph, EdgeId left_out) {
  const Vertex count = graph.vertex_count();
  DistanceTable table(count, std::vector(count, 1e9));
  for (Vertex v = 0; v < count; ++v) {
    table[v][v] = 0;
    for (const Arc& arc : graph.arcs(v)) {
      if (arc.edge != left_out) table[v][arc.head] = arc.weight;
    }
  }
  for (Vertex via = 0; via < count; ++via) {
    for (auto& row : table) {
      for (Vertex v = 0; v < count; ++v) row[v] = std::min(row[v], row[via] + table[via][v]);
    }
  }
  return table;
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
    ASSERT_EQ(all_distances_without(*sparse, no_edge), all_distances_without(graph, no_edge));
    for (Vertex v = 0; v < count; ++v) {
      for (const Arc& arc : sparse->arcs(v))
        ASSERT_GT(all_distances_without(*sparse, arc.edge)[v][arc.head], arc.weight);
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
