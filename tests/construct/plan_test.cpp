#include <gmock/gmock.h>

#include <cmath>

#include "construct/priced_tree.hpp"
#include "construct/selection.hpp"
#include "graph/disjoint_sets.hpp"
#include "graph/span_from.hpp"
#include "graph/spanning.hpp"
#include "onetree/error.hpp"
#include "onetree/generate.hpp"
#include "support/brute_force.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {
namespace {

double total_for(const Evaluation& evaluation, Spread spread) {
  double total = 0;
  for (const TakeUpCost& row : evaluation.take_up) total += row.spread == spread ? row.cost : 0;
  return total;
}

/// Tries every set of edges.
double least_expected_cost(const std::vector<Edge>& edges, Vertex count, const Demand& demand) {
  double least = infinity;
  for (unsigned set = 0; set < 1U << edges.size(); ++set) {
    if (std::popcount(set) + 1U != count) continue;
    std::vector<Edge> chosen;
    DisjointSets pieces(count);
    for (std::size_t i = 0; i < edges.size(); ++i) {
      if ((set >> i & 1U) != 0 && pieces.unite(edges[i].u, edges[i].v)) chosen.push_back(edges[i]);
    }
    if (chosen.size() + 1 != count) continue;
    const Graph part(count, chosen);
    least = std::min(
        least, expected_cost(span_from(part, Tree(0, std::vector<Tree::Link>(count), part.names())), demand));
  }
  return least;
}

CostModel random_model(Random& random, Vertex count, std::size_t sets) {
  CostModel model{.set_share = 0.3 / static_cast<double>(1 + sets)};
  for (Vertex v = 0; v < count; ++v) model.masses.push_back(random.below(3) * random.uniform());
  for (CostModel::Level& level : model.levels) level = {random.uniform(0.01, 3), random.uniform()};
  while (model.sets.size() < sets) model.sets.push_back(random_subset(random, count, random.uniform(0, 0.3)));
  if (random.chance(0.3)) return model;
  model.base_price = random.uniform(0.5, 700);
  for (Vertex v = 0; v < count; ++v) model.loads.push_back(Peaks::of_one(random.below(4)));
  for (const double above : {1.5, 4.5, 11.5})
    model.steps.push_back({above, model.base_price * random.uniform()});
  model.steps.push_back({20.5, 100, true});
  if (random.chance(0.5)) {
    while (model.priced_lengths.size() < 2 * count) model.priced_lengths.push_back(random.below(5));
  }
  return model;
}

}  // namespace

TEST(PricedTree, PricesEveryCutAsARecountDoes) {
  for (int seed = 0; seed < affordable(40); ++seed) {
    Random random(seed);
    const Reduced reduced =
        reduce(Graph(30, random_connected_edges(random, 30, 25, Weights::small_positive)), 0);
    const Graph& graph = reduced.graph;
    const CostModel model = random_model(random, 30, seed % 4 * std::size_t{100});
    PricedTree priced(graph, model, shortest_path_parents(graph));
    Cycle cycle;
    for (int tries = 0; tries < 150; ++tries) {
      const Vertex v = random.below(30);
      const Arc& arc = graph.arcs(v)[random.below(graph.arcs(v).size())];
      if (priced.tree().has_edge(v, arc.head)) continue;
      priced.tree().trace_cycle(v, arc, cycle);
      const std::size_t cut = random.below(cycle.size);
      const double price = priced.price_cuts(cycle)[cut];
      const double before = model.cost(graph, priced.tree().parents());
      priced.swap(cycle, cut);
      ASSERT_NEAR(price, model.cost(graph, priced.tree().parents()) - before, 1e-4 * before)
          << "seed " << seed;
    }
  }
}

TEST(Goal, ExpectedFindsTheCheapestSpanningTreeOfASmallGraph) {
  for (int seed = 0; seed < affordable(60); ++seed) {
    Random random(seed);
    const std::vector<Edge> edges =
        random_connected_edges(random, 7, 5, seed % 2 == 0 ? Weights::real : Weights::small_with_zeros);
    const Demand demand{{1, 2, 4, 5, 6}, std::vector(5, 0.3)};
    const BuildOptions options{.bounds = false,
                               .demand = Demand{demand.vertices, {}},
                               .goal = Goal::expected,
                               .take_up = TakeUp{30, 30}};
    const double least = least_expected_cost(edges, 7, demand);
    ASSERT_NEAR(expected_cost(build(Graph(7, edges), 0, options).tree, demand), least, 1e-3 * least)
        << "seed " << seed;
  }
}

TEST(Goal, FollowsFromTheDemandUnlessItIsGiven) {
  const auto goal_of = [](BuildOptions options) {
    options.preset = Preset::fast;
    return build(unit_grid(3), 0, options).goal;
  };
  const Demand plain{{4, 8}, {}};
  const Demand likely{{4, 8}, {0.5, 0.5}};
  EXPECT_EQ(goal_of({}), Goal::worst);
  EXPECT_EQ(goal_of({.demand = plain}), Goal::balanced);
  EXPECT_EQ(goal_of({.demand = likely}), Goal::expected);
  EXPECT_EQ(goal_of({.demand = likely, .goal = Goal::balanced}), Goal::balanced);
  EXPECT_EQ(goal_of({.demand = likely, .scenarios = {{4}}}), Goal::balanced);
  EXPECT_EQ(goal_of({.take_up = TakeUp{}}), Goal::balanced);
  EXPECT_EQ(goal_of({.method = Method::steiner, .demand = plain}), std::nullopt);
}

TEST(Goal, BalancedBeatsThePlannerByNeighbourhoodAndMatchesItWhenScattered) {
  const Network town = generate_town(1500);
  const BuildOptions options{.preset = Preset::fast, .demand = town.demand};
  const BuildResult built = build(town.graph, *town.root, options, {.threads = 2});
  const Evaluation& planners = built.baselines.at(2).evaluation;
  EXPECT_LT(total_for(*built.evaluation, Spread::neighbourhood),
            0.98 * total_for(planners, Spread::neighbourhood));
  EXPECT_LT(total_for(*built.evaluation, Spread::scattered), 1.01 * total_for(planners, Spread::scattered));
  EXPECT_LT(built.evaluation->worst_case.upper, planners.worst_case.lower);
  EXPECT_TRUE(have_same_edges(built.tree, build(town.graph, *town.root, options, {.threads = 1}).tree));
}

TEST(MaxRatio, IsMetWheneverAnotherGoalMeetsItAndOtherwiseGivesTheLowestCertificate) {
  for (int seed = 0; seed < affordable(40); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = random_connected_graph(random, 14);
    BuildOptions options{.demand = random_demand(random, graph.vertex_count(), seed % 2 == 0),
                         .goal = Goal::worst};
    const double lowest = build(graph, 0, options).evaluation->worst_case.upper;
    options.goal = Goal::automatic;
    for (const double limit : {1.0, lowest}) {
      options.max_ratio = limit;
      const BuildResult built = build(graph, 0, options);
      const double upper = verify(graph, built.tree, built.evaluation->certificate);
      // Where every set was tried, that is proof enough.
      const double proven = built.evaluation->worst_case.exact ? built.evaluation->worst_case.lower : upper;
      ASSERT_LE(proven, lowest);
      ASSERT_EQ(built.meets_max_ratio(), proven <= limit);
      ASSERT_EQ(built.warnings.empty(), proven <= limit);
    }
  }
}

TEST(Goal, RefusesWhatCannotBePlannedFor) {
  const Demand demand{{4, 8}, {}};
  for (const BuildOptions& options : std::vector<BuildOptions>{{.take_up = TakeUp{-1, 5}},
                                                               {.take_up = TakeUp{5, 101}},
                                                               {.take_up = TakeUp{60, 20}},
                                                               {.take_up = TakeUp{NAN, NAN}},
                                                               {.scenarios = {{9}}},
                                                               {.demand = demand, .scenarios = {{4}, {5}}},
                                                               {.max_ratio = 0.9},
                                                               {.max_ratio = NAN},
                                                               {.bounds = false, .max_ratio = 2}}) {
    EXPECT_THROW(build(unit_grid(3), 0, options), InputError);
  }
}

TEST(Goal, CopesWithNobodyToServe) {
  const Graph grid = unit_grid(3);
  for (const BuildOptions& options :
       std::vector<BuildOptions>{{.demand = Demand{}},
                                 {.demand = Demand{{0}, {}}},
                                 {.demand = Demand{{4, 8}, {0, 0}}, .goal = Goal::balanced},
                                 {.take_up = TakeUp{0, 0}},
                                 {.scenarios = {{}}}}) {
    const BuildResult built = build(grid, 0, options);
    EXPECT_EQ(verify(grid, built.tree, built.evaluation->certificate), built.evaluation->worst_case.upper);
    for (const TakeUpCost& row : built.evaluation->take_up) EXPECT_LE(row.hindsight, row.cost);
  }
}

TEST(Goal, ReturnsACertifiedPlanWheneverItIsStopped) {
  const Network town = generate_town(3000);
  for (const double seconds : {0.0, 0.1}) {
    const BuildResult built =
        build(town.graph, *town.root, {.preset = Preset::strong, .demand = town.demand, .max_ratio = 1},
              {.time_limit = seconds});
    EXPECT_TRUE(built.stopped);
    EXPECT_EQ(verify(town.graph, built.tree, built.evaluation->certificate),
              built.evaluation->worst_case.upper);
  }
}

}  // namespace onetree::testing
