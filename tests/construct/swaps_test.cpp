#include <gtest/gtest.h>

#include <cmath>

#include "construct/adversary.hpp"
#include "construct/rival_pool.hpp"
#include "support/random_graphs.hpp"
#include "support/slow_checks.hpp"

namespace onetree::testing {
namespace {

/// A tree of a random graph, and an edge outside it at a time.
struct SwapBench {
  explicit SwapBench(int seed)
      : random(seed),
        reduced(reduce(Graph(30, random_connected_edges(random, 30, 40, Weights::small_positive)), 0)),
        instance(reduced.graph, std::vector<std::uint8_t>(30, 1)),
        objective(objective_for(instance, std::vector<Vertex>(30, 1))),
        tree(reduced.graph, objective.masses, instance.shortest_paths) {}

  Cycle random_cycle() {
    for (Cycle cycle;;) {
      const Vertex v = random.below(reduced.graph.vertex_count());
      const Arc& arc = reduced.graph.arcs(v)[random.below(reduced.graph.arcs(v).size())];
      if (tree.has_edge(v, arc.head)) continue;
      tree.trace_cycle(v, arc, cycle);
      return cycle;
    }
  }

  Random random;
  Reduced reduced;
  Instance instance;
  Objective objective;
  SwapTree tree;
};

}  // namespace

TEST(Swaps, ChangeTheObjectiveByTheirPrice) {
  for (int seed = 0; seed < 40; ++seed) {
    SwapBench bench(seed);
    for (int swap = 0; swap < 50; ++swap) {
      const Cycle cycle = bench.random_cycle();
      const std::uint32_t cut = bench.random.below(cycle.size);
      Cuts cuts{};
      cuts[swap % cuts.size()] = cut;
      const float price = price_cuts(cycle, bench.objective.curve, cuts)[swap % cuts.size()];
      const double before = bench.objective.value(bench.reduced.graph, bench.tree.parents());
      bench.tree.swap(cycle, cut);
      const double after = bench.objective.value(bench.reduced.graph, bench.tree.parents());
      ASSERT_NEAR(price * bench.tree.weight_unit(), after - before, 1e-5 * before) << "seed " << seed;
    }
  }
}

TEST(RivalPool, PricesSwapsAsAWalkUpTheTreeDoes) {
  // So soft a maximum is the mean.
  constexpr double sharpness = 1e-3;
  for (int seed = 0; seed < 20; ++seed) {
    SwapBench bench(seed);
    Adversary adversary(bench.instance, RivalPool::capacity, seed);
    RivalImprovers improvers(std::cref(bench.instance));
    const double largest =
        adversary.attack(Chains(bench.reduced.graph, bench.tree.parents()), {}, 3e5, improvers);
    const auto mean_ratio = [&] {
      const Tree tree = tree_from_parents(bench.reduced.graph, 0, bench.tree.parents());
      double sum = 0;
      for (const Rival& rival : adversary.rivals()) sum += walked_cost(tree, rival.vertices) / rival.weight;
      return sum / static_cast<double>(adversary.rivals().size()) / largest;
    };
    RivalPool pool(bench.instance);
    pool.load(bench.tree, adversary.rivals(), sharpness);
    for (int swap = 0; swap < 40; ++swap) {
      const Cycle cycle = bench.random_cycle();
      const std::uint32_t cut = bench.random.below(cycle.size);
      const std::span<const float> prices = pool.price_cuts(cycle);
      const double price = prices.empty() ? 0 : prices[cut];
      const double before = mean_ratio();
      bench.tree.swap(cycle, cut);
      pool.follow_swap(bench.tree, cut);
      ASSERT_NEAR(price, mean_ratio() - before, 1e-3 + 0.02 * std::abs(price)) << "seed " << seed;
    }
  }
}

}  // namespace onetree::testing
