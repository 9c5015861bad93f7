// Each step of the exact solver on its own, against the best of all vertex sets.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "onetree/error.hpp"
#include "onetree/steiner.hpp"
#include "steiner/branch_and_bound.hpp"
#include "steiner/cut_packing.hpp"
#include "steiner/exact_steiner.hpp"
#include "steiner/side_parts.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {
namespace {

/// Fine enough for the linear program, whose values are whole.
constexpr double unit = 1 << 20;

/// Each set is spanned by its lightest arc at a time. Leaves go last, as they lead nowhere.
double best_by_enumeration(const Graph& graph, std::span<const double> prizes, Vertex root,
                           const ArcSet& dead = {}) {
  double best = HUGE_VAL;
  for (unsigned set = 1U << root; set < 1U << graph.vertex_count(); set = (set + 1) | 1U << root) {
    double objective = 0;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) objective += (set >> v & 1U) == 0 ? prizes[v] : 0;
    for (unsigned joined = 1U << root; joined != set && objective < best;) {
      std::tuple<bool, double, Vertex> next{true, HUGE_VAL, 0};
      for (Vertex v = 0; v < graph.vertex_count(); ++v) {
        if ((joined >> v & 1U) == 0 || (graph.is_leaf(v) && v != root)) continue;
        for (const Arc& arc : graph.arcs(v)) {
          if (((set & ~joined) >> arc.head & 1U) != 0 && (dead.empty() || dead[graph.index_of(arc)] == 0))
            next = std::min(next, {graph.is_leaf(arc.head), arc.weight, arc.head});
        }
      }
      objective += std::get<1>(next);
      joined |= 1U << std::get<2>(next);
    }
    best = std::min(best, objective);
  }
  return best;
}

double best_by_enumeration(const SteinerInstance& instance, const ArcSet& dead = {}) {
  return best_by_enumeration(instance.graph, instance.prizes, 0, dead);
}

void expect_tree_of(const Graph& graph, const Tree& tree) {
  for (const Vertex v : tree.preorder().subspan(1)) {
    const Arc* const arc = graph.find_arc(v, tree.parent(v));
    ASSERT_NE(arc, nullptr);
    EXPECT_EQ(arc->weight, tree.links()[v].weight);
    EXPECT_TRUE(graph.feeds(tree.parent(v), v, tree.root()));
  }
}

/// It has ties, and by chance free edges, leaves and prizes. A third are two-sided, where bounds are weakest.
SteinerInstance small_instance(Random& random) {
  const Vertex count = 2 + random.below(11);
  const bool is_two_sided = count > 6 && random.chance(0.35);
  const Vertex inner = is_two_sided ? count / 2 : random.chance(0.3) ? 1 + random.below(count) : count;
  const double least = is_two_sided ? 10 : random.below(2);
  const unsigned spread = is_two_sided ? 3 : 2 + random.below(12);
  const auto weight = [&] { return unit * (least + random.below(spread)); };
  std::vector<Edge> edges;
  std::vector<Role> roles(count);
  std::vector<double> prizes(count);
  const double with_prize = random.chance(0.4) ? 0 : random.uniform();
  const double density = random.uniform(0, 0.5);
  for (Vertex v = 1; v < count; ++v) {
    edges.push_back({is_two_sided && v < inner ? 0 : random.below(std::min(v, inner)), v, weight()});
    for (Vertex u = is_two_sided ? 1 : 0; u < std::min(v, inner) && (!is_two_sided || v >= inner); ++u) {
      if (random.chance(is_two_sided ? 0.4 : density)) edges.push_back({u, v, weight()});
    }
    if (v >= inner && !(is_two_sided && count % 2 == 0)) roles[v] = Role::leaf;
    if (is_two_sided ? v >= inner : random.chance(0.6))
      prizes[v] = random.chance(with_prize) ? weight() + weight() * random.below(2) : HUGE_VAL;
  }
  prizes[0] = HUGE_VAL;
  return {Graph(Names::numbered(count), edges, inner < count ? roles : std::vector<Role>()), prizes};
}

template <class Check>
void for_random_instances(Check check) {
  for (int seed = 0; seed < graph_count(3000) && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const SteinerInstance instance = small_instance(random);
    onetree::Run run;
    Work work(1e6, run);
    check(instance, best_by_enumeration(instance), random, work);
  }
}

Vertex drawn_root(const SteinerInstance& instance, Random& random) {
  const std::vector<Vertex> terminals = instance.terminals();
  const Vertex drawn = terminals[random.below(terminals.size())];
  return instance.graph.is_leaf(drawn) ? 0 : drawn;
}

TEST(Prizes, AReductionKeepsTheOptimumAndLiftsEveryTree) {
  std::size_t gone = 0;
  for_random_instances([&](const SteinerInstance& whole, double best, Random& random, Work&) {
    const Reduction reduction(whole.graph, 0, whole.prizes);
    const SteinerInstance& rest = reduction.instance;
    EXPECT_EQ(reduction.paid + best_by_enumeration(rest), best);
    gone += whole.prizes.size() - rest.prizes.size();
    VertexSet some(rest.prizes.size());
    for (Vertex v = 0; v < some.size(); ++v) some[v] = rest.is_terminal(v) || random.chance(0.8) ? 1 : 0;
    const Tree tree = span_and_prune(rest, some);
    const Tree lifted = reduction.lift(tree);
    expect_tree_of(whole.graph, lifted);
    EXPECT_EQ(whole.objective(lifted), reduction.paid + rest.objective(tree));
  });
  EXPECT_GT(gone, 0U);
}

TEST(Prizes, NeedlessEdgesAndSidePartsKeepTheOptimum) {
  std::ptrdiff_t marked = 0;
  std::size_t parts = 0;
  for_random_instances([&](const SteinerInstance& instance, double best, Random&, Work&) {
    ArcSet dead(instance.graph.arcs().size());
    mark_needless_edges(instance, dead);
    EXPECT_EQ(best_by_enumeration(instance, dead), best);
    marked += std::ranges::count(dead, 1);
    std::vector<bool> is_taken(instance.prizes.size());
    for (const auto& [part, origin] : side_parts(instance)) {
      ++parts;
      for (Vertex v = 1; v < origin.size(); ++v) {
        EXPECT_EQ(part.graph.arcs(v).size(), instance.graph.arcs(origin[v]).size());
        EXPECT_FALSE(is_taken[origin[v]]);
        is_taken[origin[v]] = true;
      }
    }
  });
  EXPECT_GT(marked, 0);
  EXPECT_GT(parts, 0U);
}

TEST(Prizes, BothDualsHoldFromAnyRootAndRuleOutNoOptimum) {
  double by_ascent = 0;
  double by_packing = 0;
  std::ptrdiff_t marked = 0;
  for_random_instances([&](const SteinerInstance& instance, double best, Random& random, Work& work) {
    const Vertex root = drawn_root(instance, random);
    const Tree guide = span_and_prune(instance, VertexSet(instance.prizes.size(), 1));
    Dual dual = dual_ascent(instance.graph, instance.prizes, root,
                            {true, root == 0 && random.chance(0.5) ? &guide : nullptr}, work);
    for (double* const gap : {&by_ascent, &by_packing}) {
      if (gap == &by_packing) pack_cuts(instance.graph, instance.prizes, dual, work);
      ASSERT_LE(dual.bound, best);
      *gap += best - dual.bound;
      ArcSet dead(dual.slack.size());
      mark_hopeless_edges(instance, dual, best + 1 - dual.bound, dead);
      marked += std::ranges::count(dead, 1);
      SteinerInstance fixed = instance;
      for (Vertex v = 0; v < dual.left.size(); ++v) {
        if (dual.left[v] > best - dual.bound) fixed.prizes[v] = HUGE_VAL;
      }
      EXPECT_EQ(best_by_enumeration(fixed, dead), best);
    }
  });
  EXPECT_GT(marked, 0);
  EXPECT_LE(by_packing, 0.6 * by_ascent);
}

TEST(Prizes, TheSearchOfSubsetsFindsTheOptimumOrSaysThatNoneIsBelowTheLimit) {
  for_random_instances([&](SteinerInstance instance, double, Random& random, Work&) {
    onetree::Run run;
    Work work(1e9, run);
    for (double& prize : instance.prizes) prize = prize > 0 ? HUGE_VAL : 0;
    if (instance.terminals().size() < 2) return;
    const double best = best_by_enumeration(instance);
    const Dual dual =
        dual_ascent(instance.graph, instance.prizes, drawn_root(instance, random), {true}, work);
    const auto [tree, lower] = solve_by_subsets(instance, dual, best + 1 + unit * random.below(9), work);
    expect_tree_of(instance.graph, tree.value());
    EXPECT_EQ(instance.objective(*tree), best);
    EXPECT_EQ(lower, best);
    EXPECT_GE(solve_by_subsets(instance, dual, best, work).lower, best);
  });
}

TEST(Prizes, TheSearchEnclosesTheOptimumWhereverItsWorkEnds) {
  for_random_instances([&](const SteinerInstance& instance, double best, Random& random, Work&) {
    for (const double steps : {0.0, std::exp(random.uniform(6, 12)), 1e7}) {
      onetree::Run run;
      Work work(steps, run);
      // A step of 1 leaves the branches more to do than one of the weights' own unit.
      ExactSearch search{work, Random(random.next()), random.chance(0.5) ? 1 : unit};
      const Finding found = branch_and_bound(Reduction(instance.graph, 0, instance.prizes), HUGE_VAL, search);
      expect_tree_of(instance.graph, found.tree.value());
      EXPECT_EQ(instance.objective(*found.tree), found.objective);
      EXPECT_LE(found.lower, best);
      EXPECT_TRUE(steps < 1e7 || found.lower == found.objective);
    }
  });
}

TEST(Prizes, WithoutARootTheBestTreeMayLieAnywhere) {
  for (int seed = 0; seed < graph_count(2000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = random_connected_graph(random, 9);
    std::vector<Prize> listed;
    std::vector<double> prizes(graph.vertex_count());
    for (Vertex v = 0; v < prizes.size(); ++v) {
      prizes[v] = random.chance(0.4) || graph.arcs().empty()
                      ? 0
                      : 0.7 * random.below(4) * graph.arcs()[random.below(graph.arcs().size())].weight;
      listed.push_back({v, prizes[v]});
    }
    double best = HUGE_VAL;
    for (Vertex root = 0; root < prizes.size(); ++root)
      best = std::min(best, best_by_enumeration(graph, prizes, root));
    const PrizeResult found = prize_steiner(graph, {}, listed, Preset::standard, {.threads = 1});
    expect_tree_of(graph, found.tree);
    EXPECT_TRUE(found.optimal);
    EXPECT_NEAR(found.objective, best, 1e-12 * best);
    EXPECT_NEAR(found.lower, best, 1e-12 * best);
    EXPECT_LE(prize_steiner(graph, {}, listed, Preset::fast, {.threads = 1, .time_limit = 0}).lower,
              best * (1 + 1e-12));
  }
}

// Too large to enumerate, and so two-sided that the search must branch. Subsets give the optimum.
TEST(Prizes, BranchesAndTrialsAgreeWithTheSearchOfSubsets) {
  for (int seed = 0; seed < graph_count(3000) / 100 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    constexpr Vertex inner = 22;
    constexpr Vertex count = inner + 14;
    std::vector<Edge> edges;
    std::vector<Vertex> terminals{0};
    std::vector<Prize> prizes;
    for (Vertex v = 1; v < count; ++v) {
      for (int edge = 0; edge < (v < inner ? 1 : 5); ++edge)
        edges.push_back({v < inner ? 0 : 1 + random.below(inner - 1), v, 100.0 + random.below(11)});
      if (v >= inner) terminals.push_back(v);
      // A prize keeps the search from using subsets. Sharing a way, no one costs more than these two edges.
      if (v >= inner) prizes.push_back({v, 221});
    }
    prizes.push_back({1, 0.5});
    const Graph graph(count, edges);
    const SteinerResult plain = steiner(graph, terminals, Preset::strong, {.threads = 1});
    const PrizeResult found =
        prize_steiner(graph, std::span(terminals).first(1), prizes, Preset::strong, {.threads = 1});
    ASSERT_TRUE(plain.optimal && found.optimal);
    EXPECT_EQ(found.tree.weight(), plain.tree.weight());
  }
}

TEST(Prizes, BadOnesAreRefusedByName) {
  const Graph graph(Names::numbered(3), std::vector<Edge>{{0, 1, 4}, {1, 2, 1}},
                    {Role::leaf, Role::through, Role::leaf});
  const auto refusal = [&](std::vector<Prize> prizes) -> std::string {
    try {
      prize_steiner(graph, {}, prizes);
    } catch (const InputError& error) {
      return error.what();
    }
    return "";
  };
  EXPECT_EQ(refusal({}), "a Steiner tree needs a terminal or a prize");
  EXPECT_EQ(refusal({{1, -2}}), "the prize of 2 must be finite and not negative, but is -2");
  EXPECT_NE(refusal({{1, HUGE_VAL}}).find("but is inf"), std::string::npos);
  EXPECT_NE(refusal({{7, 1}}).find("prize"), std::string::npos);
  EXPECT_NE(refusal({{0, 1}}).find("prizes need a root"), std::string::npos);
}

}  // namespace
}  // namespace onetree::testing
