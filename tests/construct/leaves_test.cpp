#include <gtest/gtest.h>

#include <cmath>

#include "construct/stretched_leaves.hpp"
#include "graph/leaves.hpp"
#include "graph/validate.hpp"
#include "onetree/build.hpp"
#include "onetree/error.hpp"
#include "onetree/steiner.hpp"
#include "support/brute_force.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {
namespace {

// The brute force rounds to nearest.
constexpr double leaves_rounding = 1 + 1e-12;

/// From the roles alone, for a root that is no leaf.
bool passes_through_a_leaf(const Graph& graph, const Tree& tree) {
  return std::ranges::any_of(tree.preorder().subspan(1), [&](Vertex v) {
    const Role above = graph.roles()[tree.parent(v)];
    return above == Role::leaf || (above == Role::entrance && graph.roles()[v] != Role::leaf);
  });
}

Demand reached_demand(Random& random, const Graph& graph, Vertex root) {
  const std::vector<bool> is_reached = reached_from(graph, root);
  Demand demand;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (is_reached[v] && random.chance(graph.is_leaf(v) ? 0.8 : 0.15)) demand.vertices.push_back(v);
  }
  return demand;
}

void expect_true_bounds(const Graph& graph, const Tree& tree, const std::optional<Demand>& demand,
                        const Evaluation& found) {
  const double truth = brute_force_worst_case(graph, tree, demand);
  EXPECT_LE(found.worst_case.lower, truth * leaves_rounding);
  EXPECT_TRUE(!found.worst_case.exact || found.worst_case.lower * (1 + 1e-9) >= truth);
  EXPECT_GE(found.worst_case.upper * leaves_rounding, truth);
  EXPECT_EQ(std::isinf(found.worst_case.upper), std::isinf(truth));
  EXPECT_EQ(verify(graph, tree, found.certificate), found.worst_case.upper);
  if (!found.regret) return;
  const double regret = brute_force_regret(graph, tree, demand);
  const double slack = 1e-12 * tree.weight();
  EXPECT_LE(found.regret->lower, regret + slack);
  EXPECT_GE(found.regret->upper + slack, regret);
}

}  // namespace

TEST(Leaves, BoundsOfAnyTreeHoldAgainstBruteForce) {
  for (int seed = 0; seed < graph_count(2000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = random_graph_with_leaves(random, 10);
    const Tree tree = random_spanning_tree(random, graph, random.below(graph.vertex_count()));
    const EvaluateOptions options{seed % 8 == 0 ? Preset::standard : Preset::fast,
                                  random_demand(random, graph.vertex_count(), false)};
    expect_true_bounds(graph, tree, options.demand, evaluate(graph, tree, options, {.threads = 1}));
  }
}

TEST(Leaves, EveryMethodAndGoalBuildsAroundThem) {
  constexpr std::array methods{Method::automatic,    Method::automatic,        Method::automatic,
                               Method::paper,        Method::minimum_spanning, Method::steiner,
                               Method::shortest_path};
  for (int seed = 0; seed < affordable(420) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const bool is_small = seed % 5 != 0;
    const Graph graph = random_graph_with_leaves(random, is_small ? 11 : 70);
    const Vertex root = random.chance(0.8) ? 0 : random.below(graph.vertex_count());
    BuildOptions options{.method = methods[seed % methods.size()],
                         .preset = seed % 2 == 0 ? Preset::fast : Preset::standard,
                         .goal = static_cast<Goal>(random.below(4))};
    if (random.chance(0.8)) options.demand = reached_demand(random, graph, root);
    if (options.demand && options.demand->vertices.empty()) continue;
    const BuildResult built = build(graph, root, options, {.threads = 1});
    ASSERT_NO_THROW(require_spanning_tree(graph, built.tree));
    EXPECT_EQ(verify(graph, built.tree, built.evaluation->certificate), built.evaluation->worst_case.upper);
    EXPECT_LE(built.evaluation->worst_case.lower, built.evaluation->worst_case.upper);
    if (is_small) expect_true_bounds(graph, built.tree, options.demand, *built.evaluation);
    if (graph.is_leaf(root)) continue;
    EXPECT_FALSE(passes_through_a_leaf(graph, built.tree));
    EXPECT_FALSE(passes_through_a_leaf(graph, built.evaluation->witness.cheaper));
    for (const Baseline& baseline : built.baselines)
      EXPECT_FALSE(passes_through_a_leaf(graph, baseline.tree));
  }
}

TEST(Leaves, SteinerTreesAndTheirBoundsEncloseTheBruteForce) {
  for (int seed = 0; seed < graph_count(2000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = random_graph_with_leaves(random, 12);
    std::vector<Vertex> terminals{random.below(graph.vertex_count())};
    unsigned set = 0;
    for (const Vertex v : reached_demand(random, graph, terminals[0]).vertices) {
      terminals.push_back(v);
      set |= 1U << v;
    }
    const double best = brute_force_steiner_costs(graph, terminals[0])[set];
    const SteinerResult found = steiner(graph, terminals, Preset::standard, {.threads = 1});
    EXPECT_LE(found.lower, best * leaves_rounding);
    EXPECT_NEAR(found.tree.weight(), best, 1e-9 * best);
  }
}

// With a toll on its edges, a leaf stays one in any cheap tree, also for a solver that knows no leaves.
TEST(Leaves, SteinerTreesAgreeWithThoseUnderAToll) {
  constexpr double toll = 1e4;
  for (int seed = 0; seed < affordable(200); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    constexpr Vertex streets = 60;
    constexpr Vertex houses = 40;
    std::vector<Edge> edges = random_connected_edges(random, streets, 15, Weights::small_with_zeros);
    std::vector<Edge> tolled = edges;
    std::vector<Role> roles(streets);
    std::vector<Vertex> terminals{0};
    for (Vertex house = streets; house < streets + houses; ++house) {
      roles.push_back(Role::leaf);
      terminals.push_back(house);
      for (int tap = 0; tap < 3; ++tap) {
        edges.push_back({random.below(streets), house, random_weight(random, Weights::small_with_zeros)});
        tolled.push_back({edges.back().u, house, edges.back().weight + toll});
      }
    }
    const Graph graph(Names::numbered(streets + houses), edges, roles);
    const SteinerResult own = steiner(graph, terminals, Preset::fast, {.threads = 1});
    const SteinerResult other =
        steiner(Graph(streets + houses, tolled), terminals, Preset::fast, {.threads = 1});
    EXPECT_FALSE(passes_through_a_leaf(graph, own.tree));
    EXPECT_LE(own.lower, other.tree.weight() - houses * toll);
    EXPECT_GE(own.tree.weight(), other.lower - houses * toll);
  }
}

TEST(Leaves, ATreeThroughOneIsRefusedAndWhatLiesBehindIsLeftOut) {
  const std::vector<Edge> edges{{0, 1, 1}, {1, 2, 1}, {0, 2, 5}, {1, 3, 1}};
  const Graph graph(Names::numbered(4), edges, {Role::through, Role::leaf, Role::leaf, Role::leaf});
  const BuildResult built = build(graph, 0, {.demand = Demand{{1, 2, 3}}});
  EXPECT_EQ(built.tree.weight(), 6);
  EXPECT_EQ(built.warnings,
            std::vector<std::string>{
                "1 of 3 vertices of the demand is not connected to the root, and left out: 4"});
  const BuildResult through = build(Graph(4, edges), 0, {.demand = Demand{{1, 2, 3}}});
  EXPECT_THROW(evaluate(graph, through.tree), InputError);
  EXPECT_THROW(verify(graph, through.tree, through.evaluation->certificate), CheckFailed);
}

TEST(Leaves, TheirCertificateProvesNothingOfTheGraphWithoutThem) {
  const std::vector<Edge> edges{{0, 1, 1}, {1, 2, 1}, {0, 2, 5}};
  const Graph graph(Names::numbered(3), edges, {Role::through, Role::leaf, Role::leaf});
  const BuildResult built = build(graph, 0, {.demand = Demand{{1, 2}}});
  EXPECT_EQ(built.evaluation->worst_case.upper, 1);
  EXPECT_THROW(verify(Graph(3, edges), built.tree, built.evaluation->certificate), CheckFailed);
}

TEST(Leaves, OneThatIsReachedTheLongWayRoundGetsAShorterWay) {
  // 3 is a customer at the end of a long street, 1 an idle lane, and 4 a house between the two.
  const std::vector<Edge> edges{{0, 1, 2}, {0, 2, 50}, {2, 3, 50}, {3, 1, 200}, {1, 4, 2}, {3, 4, 1}};
  const Graph graph(Names::numbered(5), edges,
                    {Role::through, Role::through, Role::through, Role::through, Role::leaf});
  const Instance instance(graph, {0, 0, 0, 1, 1});
  Parents parents{no_vertex, 3, 0, 2, 3};
  shorten_ways_to_leaves(instance, parents);
  EXPECT_EQ(parents, (Parents{no_vertex, 0, 0, 2, 1}));
}

TEST(Leaves, BehindAnEntranceTheyHangFreeAndAlone) {
  const std::vector<Role> roles{Role::through, Role::entrance, Role::leaf};
  const auto graph_of = [&](const std::vector<Edge>& edges) {
    return Graph(Names::numbered(3), edges, roles);
  };
  EXPECT_NO_THROW(graph_of({{0, 1, 2}, {1, 2, 0}}));
  EXPECT_THROW(graph_of({{0, 1, 2}, {1, 2, 1}}), InputError);
  EXPECT_THROW(graph_of({{0, 1, 2}, {1, 2, 0}, {0, 2, 1}}), InputError);
  EXPECT_THROW(Graph(Names::numbered(2), {}, roles), InputError);
}

}  // namespace onetree::testing
