#include "onetree/steiner.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "graph/disjoint_sets.hpp"
#include "onetree/error.hpp"
#include "steiner/local_search.hpp"
#include "support/random_graphs.hpp"
#include "support/slow_checks.hpp"

namespace onetree::testing {
namespace {

/// The lightest spanning tree of any vertex set that holds the terminals.
long double optimum_by_enumeration(const Graph& graph, std::span<const Vertex> terminals) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Arc& arc : graph.arcs(v)) {
      if (v < arc.head) edges.push_back({v, arc.head, arc.weight});
    }
  }
  std::ranges::sort(edges, {}, &Edge::weight);
  unsigned required = 0;
  for (const Vertex terminal : terminals) required |= 1U << terminal;
  long double best = INFINITY;
  for (unsigned set = required; set < 1U << graph.vertex_count(); set = (set + 1) | required) {
    DisjointSets parts(graph.vertex_count());
    long double cost = 0;
    int part_count = std::popcount(set);
    for (const Edge& edge : edges) {
      if ((set >> edge.u & set >> edge.v & 1U) == 0 || !parts.unite(edge.u, edge.v)) continue;
      cost += edge.weight;
      --part_count;
    }
    if (part_count == 1) best = std::min(best, cost);
  }
  return best;
}

void expect_steiner_tree(const Graph& graph, std::span<const Vertex> terminals, const Tree& tree) {
  EXPECT_EQ(tree.root(), terminals.front());
  ASSERT_TRUE(std::ranges::all_of(terminals, [&](Vertex v) { return tree.contains(v); }));
  EXPECT_EQ(tree.subtree(terminals).preorder().size(), tree.preorder().size());
  for (const Vertex v : tree.preorder().subspan(1)) {
    const Arc* const arc = graph.find_arc(v, tree.parent(v));
    ASSERT_NE(arc, nullptr);
    EXPECT_EQ(arc->edge, tree.links()[v].edge);
    EXPECT_EQ(arc->weight, tree.links()[v].weight);
  }
}

SteinerInstance instance_of(Graph graph, std::span<const Vertex> terminals) {
  std::vector<double> prizes(graph.vertex_count());
  for (const Vertex v : terminals) prizes[v] = HUGE_VAL;
  return {std::move(graph), std::move(prizes)};
}

SteinerInstance random_instance(Random& random, Vertex most_vertices) {
  Graph graph = random_connected_graph(random, most_vertices);
  std::vector<Vertex> terminals = random_subset(random, graph.vertex_count(), random.uniform(0.1, 0.6));
  terminals.push_back(0);
  return instance_of(std::move(graph), terminals);
}

/// Whether some key path is longer than the distance between the two parts that it joins.
bool has_a_needless_detour(const SteinerInstance& instance, const Tree& tree) {
  const auto distance = all_distances(instance.graph);
  std::vector<int> children(tree.vertex_count());
  for (const Vertex v : tree.preorder().subspan(1)) ++children[tree.parent(v)];
  const auto is_key = [&](Vertex v) { return instance.is_terminal(v) || children[v] > 1; };
  const auto is_below = [&](Vertex v, Vertex above) {
    while (v != no_vertex && v != above) v = tree.parent(v);
    return v == above;
  };
  for (const Vertex key : tree.preorder().subspan(1)) {
    if (!is_key(key)) continue;
    Vertex top = key;
    while (!is_key(tree.parent(top))) top = tree.parent(top);
    double length = 0;
    for (Vertex v = key; v != tree.parent(top); v = tree.parent(v)) length += tree.links()[v].weight;
    for (const Vertex inside : tree.preorder()) {
      if (!is_below(inside, key)) continue;
      for (const Vertex outside : tree.preorder()) {
        if (!is_below(outside, top) && distance[inside][outside] < length * (1 - 1e-9)) return true;
      }
    }
  }
  return false;
}

TEST(Steiner, BracketsTheOptimumAndProvesItOnSmallGraphs) {
  Random random(1);
  for (int trial = 0; trial < 1000; ++trial) {
    SCOPED_TRACE(trial);
    const Graph graph = random_connected_graph(random, 11);
    std::vector<Vertex> terminals = random_subset(random, graph.vertex_count(), 0.4);
    terminals.push_back(random.below(graph.vertex_count()));
    random.shuffle(terminals);
    const long double optimum = optimum_by_enumeration(graph, terminals);
    for (const Preset preset : {Preset::fast, Preset::standard}) {
      const SteinerResult result = steiner(graph, terminals, preset, {.threads = 1});
      expect_steiner_tree(graph, terminals, result.tree);
      EXPECT_LE(result.lower, optimum);
      EXPECT_GE(result.lower, optimum * (1 - 1e-12));
      EXPECT_LE(result.tree.weight(), optimum * (1 + 1e-12));
      EXPECT_TRUE(result.optimal);
    }
  }
}

TEST(Steiner, LocalSearchNeverLosesAndLeavesNoKeyPathToExchange) {
  Random random(4);
  int detours = 0;
  for (int trial = 0; trial < 400; ++trial) {
    SCOPED_TRACE(trial);
    const SteinerInstance instance = random_instance(random, 40);
    Tree tree = random_spanning_tree(random, instance.graph, 0).subtree(instance.terminals());
    detours += has_a_needless_detour(instance, tree);
    const Tree inserted = insert_steiner_vertices(instance, tree);
    expect_steiner_tree(instance.graph, instance.terminals(), inserted);
    EXPECT_LE(inserted.weight(), tree.weight() * (1 + 1e-12));
    for (;;) {
      Tree next = exchange_key_paths(instance, tree);
      expect_steiner_tree(instance.graph, instance.terminals(), next);
      ASSERT_LE(next.weight(), tree.weight() * (1 + 1e-12));
      if (std::ranges::equal(next.links(), tree.links(), {}, &Tree::Link::edge, &Tree::Link::edge)) break;
      tree = std::move(next);
    }
    EXPECT_FALSE(has_a_needless_detour(instance, tree));
  }
  EXPECT_GT(detours, 100);
}

TEST(Steiner, AForkIsInsertedOrEliminatedWhereThatPays) {
  const auto triangle_around_a_hub = [](double spoke) {
    const std::vector<Edge> edges{{0, 1, 5},     {1, 2, 5},     {0, 2, 5},
                                  {3, 0, spoke}, {3, 1, spoke}, {3, 2, spoke}};
    return instance_of(Graph(4, edges), std::vector<Vertex>{0, 1, 2});
  };
  const SteinerInstance near_hub = triangle_around_a_hub(3);
  EXPECT_EQ(insert_steiner_vertices(near_hub, span_and_prune(near_hub, {1, 1, 1, 0})).weight(), 9);
  const SteinerInstance far_hub = triangle_around_a_hub(4);
  const Tree star = span_and_prune(far_hub, {1, 1, 1, 1});
  EXPECT_EQ(star.weight(), 12);
  EXPECT_EQ(exchange_key_paths(far_hub, star).weight(), 10);
}

TEST(Steiner, TheResultIsTheSameAtAnyThreadCount) {
  Random random(5);
  const Graph graph = unit_grid(40);
  const std::vector<Vertex> terminals = random_subset(random, graph.vertex_count(), 0.05);
  const SteinerResult one = steiner(graph, terminals, Preset::standard, {.threads = 1});
  const SteinerResult two = steiner(graph, terminals, Preset::standard, {.threads = 2});
  expect_steiner_tree(graph, terminals, one.tree);
  EXPECT_TRUE(
      std::ranges::equal(one.tree.links(), two.tree.links(), {}, &Tree::Link::edge, &Tree::Link::edge));
  EXPECT_EQ(one.lower, two.lower);
  EXPECT_LT(one.tree.weight(), 1.06 * one.lower);
}

TEST(Steiner, AStoppedCallStillReturnsATreeAndClaimsNoOptimum) {
  Random random(6);
  const Graph graph = unit_grid(40);
  const std::vector<Vertex> terminals = random_subset(random, graph.vertex_count(), 0.05);
  const SteinerResult result = steiner(graph, terminals, Preset::strong, {.time_limit = 0});
  expect_steiner_tree(graph, terminals, result.tree);
  EXPECT_FALSE(result.optimal);
}

TEST(Steiner, TheBoundHoldsAtTheEndsOfTheFloatingPointRange) {
  for (const double weight : {5e-324, 1e-310, 0.1, 1e280}) {
    const std::vector<Edge> edges{{0, 1, weight}, {1, 2, weight}, {2, 3, weight}, {0, 3, 1e289}};
    const SteinerResult result = steiner(Graph(4, edges), std::vector<Vertex>{0, 3});
    EXPECT_LE(result.lower, 3.0L * weight);
    EXPECT_GE(result.lower, 2.999L * weight);
    EXPECT_TRUE(result.optimal);
  }
}

TEST(Steiner, ALongPathOfTerminalsIsSolved) {
  constexpr Vertex count = 50'000;
  std::vector<Edge> edges;
  std::vector<Vertex> terminals{count - 1};
  for (Vertex v = 0; v + 1 < count; ++v) {
    edges.push_back({v, v + 1, v + 1.0});
    terminals.push_back(v);
  }
  EXPECT_EQ(steiner(Graph(count, edges), terminals).lower, 0.5 * count * (count - 1));
}

TEST(Steiner, FourTerminalsAreSolvedOnAnyBudget) {
  const std::vector<Vertex> terminals{0, 149, 11'300, 22'390};
  EXPECT_TRUE(steiner(unit_grid(150), terminals, Preset::fast).optimal);
}

TEST(Steiner, BadTerminalsAreRefusedByName) {
  const Graph graph(3, std::vector<Edge>{{0, 1, 4}});
  EXPECT_THROW(steiner(graph, {}), InputError);
  EXPECT_THROW(steiner(graph, std::vector<Vertex>{0, 7}), InputError);
  try {
    steiner(graph, std::vector<Vertex>{0, 2});
    FAIL();
  } catch (const InputError& error) {
    EXPECT_STREQ(error.what(), "terminal 3 is not connected to 1");
  }
}

}  // namespace
}  // namespace onetree::testing
