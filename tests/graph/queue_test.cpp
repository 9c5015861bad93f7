#include <gtest/gtest.h>

#include <set>

#include "bounds/witness/walk_queue.hpp"
#include "graph/bucket_queue.hpp"
#include "graph/dijkstra.hpp"
#include "support/random_graphs.hpp"
#include "support/slow_checks.hpp"

namespace onetree::testing {

TEST(BucketQueue, LeadsToExactDistancesAsSourcesAreAdded) {
  for (int seed = 0; seed < affordable(500); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = random_connected_graph(random, 40);
    const auto distances = all_distances(graph);
    std::vector<double> least(graph.vertex_count(), infinity);
    DijkstraWith<BucketQueue> search(graph, BucketQueue(graph));
    for (int round = 0; round < 4; ++round) {
      const Vertex source = random.below(graph.vertex_count());
      const double start = random.below(3) * random.uniform(0, 50);
      search.add_source(source, start);
      for (Vertex v = 0; v < graph.vertex_count(); ++v)
        least[v] = std::min(least[v], start + distances[source][v]);
      if (round == 1) continue;
      std::size_t visits = 0;
      search.run([&](Vertex, double) {
        ++visits;
        return Visit::expand;
      });
      ASSERT_LE(visits, 2 * graph.vertex_count());
      for (Vertex v = 0; v < graph.vertex_count(); ++v)
        ASSERT_NEAR(search.distance(v), least[v], 1e-12 * least[v]);
    }
  }
}

TEST(WalkQueue, PopsAsASortedSetDoes) {
  Random random(1);
  WalkQueue queue;
  std::set<std::pair<double, std::uint32_t>> sorted;
  for (std::uint32_t item = 0; item < 20'000; ++item) {
    if (item % 5000 == 0) {
      queue.clear();
      sorted.clear();
    }
    const double key = (random.below(2000) - 999.5) * 1e100;
    queue.push(key, item);
    sorted.emplace(key, item);
    while (!sorted.empty() && random.chance(item % 1000 < 500 ? 0.3 : 0.6)) {
      const auto [least, first] = sorted.extract(sorted.begin()).value();
      ASSERT_NEAR(queue.top_key(), least, 2e-6 * std::abs(least));
      ASSERT_EQ(queue.pop(), first);
    }
    ASSERT_EQ(queue.empty(), sorted.empty());
  }
}

}  // namespace onetree::testing
