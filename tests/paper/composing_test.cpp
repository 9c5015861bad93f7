// One step's result as the next one's input, and anyone's result in its place.
#include "graph/validate.hpp"
#include "onetree/build.hpp"
#include "onetree/error.hpp"
#include "paper/instances.hpp"

namespace onetree::testing {
namespace {

Partitions labels_of(const Hierarchy& made) {
  Partitions levels;
  for (const HierarchyLevel& level : made.levels) levels.push_back(level.cluster_of);
  return levels;
}

std::vector<EdgeId> edges_of_tree(const BuildResult& result) {
  std::vector<EdgeId> edges;
  for (const Tree::Link& link : result.tree.links()) edges.push_back(link.edge);
  return edges;
}

BuildResult built_by_paper(const Graph& graph, Vertex root, PartitionOptions options,
                           std::uint64_t seed = 1) {
  return build(graph, root, {.method = Method::paper, .bounds = false, .partition = std::move(options)},
               {.seed = seed, .threads = 1});
}

using Composing = EachFamily;
INSTANTIATE_TEST_SUITE_P(Families, Composing, ::testing::ValuesIn(all_families), EachFamily::name);

TEST_P(Composing, AggregatesToANetWithItsWeights) {
  int changed_by_weights = 0;
  for (std::uint64_t seed = 0; seed < affordable(300); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const auto [graph, cluster_of, portals] = random_instance(random, GetParam(), 40);
    std::vector<Centre> centres;
    for (const Vertex portal : portals) centres.push_back({portal, 1.0 * random.below(8)});
    const PartitionOptions options{GetParam()};
    const Aggregation result = aggregate_to_net(graph, cluster_of, centres, options, {.seed = seed});
    ASSERT_NO_THROW(check_net_aggregation(graph, cluster_of, centres, result));
    try {
      check_aggregation(graph, cluster_of, portals, result);
    } catch (const CheckFailed&) {
      ++changed_by_weights;
    }
  }
  EXPECT_GT(changed_by_weights, 0);
}

TEST_P(Composing, AStoredHierarchyGivesTheTreeOfOneStep) {
  for (std::uint64_t seed = 0; seed < affordable(300); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = random_family_graph(random, GetParam(), 60);
    const Vertex root = random.below(graph.vertex_count());
    if (graph.arcs(root).empty()) continue;
    const bool is_connected = std::ranges::max(connected_components(graph).component_of) == 0;
    PartitionOptions options{GetParam(),
                             is_connected && seed % 3 == 0 ? Constants::proven : Constants::tuned};
    if (seed % 3 == 1) options.gamma = random.uniform(1.5, 12);
    const Hierarchy made = hierarchy(graph, root, options, {.seed = seed});
    ASSERT_NO_THROW(check_hierarchy(graph, made));
    const BuildResult in_one = built_by_paper(graph, root, options, seed);
    const GammaCondition found = in_one.paper.value().gamma_condition.value();
    ASSERT_LE(found.needed, made.gamma_condition.value().needed);
    ASSERT_EQ(made.gamma_condition.value().holds.value_or(found.gamma >= found.needed), found.holds);
    // Tuned levels speak for themselves, whatever made them.
    if (options.constants == Constants::tuned) options = {};
    options.hierarchy = labels_of(made);
    const BuildResult in_two = built_by_paper(graph, root, options, seed);
    ASSERT_EQ(edges_of_tree(in_two), edges_of_tree(in_one));
    ASSERT_EQ(in_two.paper.value().ratio_bound, in_one.paper.value().ratio_bound);

    const Hierarchy measured = measure_hierarchy(graph, *options.hierarchy, root);
    ASSERT_NO_THROW(check_hierarchy(graph, measured));
    ASSERT_TRUE(measured.choice.broken_premises.empty());
  }
}

// The slow checker judges the structure alone once the sizes are allowed to be anything.
TEST(GivenLevels, BreakARuleExactlyWhenTheSlowCheckerSaysSo) {
  int broken = 0;
  const int count = affordable(1000);
  for (int seed = 0; seed < count; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = random_family_graph(random, Family::general, 12);
    Partitions levels = labels_of(hierarchy(graph, {}, {Family::general}));
    std::vector<Vertex>& changed = levels[random.below(levels.size())];
    const Vertex label = changed[random.below(changed.size())];
    changed[random.below(changed.size())] = label;
    Hierarchy claimed;
    for (const auto& labels : levels) {
      const Clusters clusters = clusters_by_label(labels, labels.size());
      claimed.levels.push_back({clusters.cluster_of, clusters.count, 1e300, 0, labels.size()});
    }
    try {
      check_hierarchy(graph, claimed);
      ASSERT_NO_THROW(check_levels(graph, levels));
    } catch (const CheckFailed&) {
      ASSERT_THROW(check_levels(graph, levels), CheckFailed);
      ++broken;
    }
  }
  EXPECT_GT(broken, count / 10);
  EXPECT_LT(broken, count * 9 / 10);
}

TEST(GivenLevels, OfAnyConnectedShapeGiveASpanningTree) {
  for (std::uint64_t seed = 0; seed < affordable(400); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = random_connected_graph(random, 30);
    const PartitionOptions options{.constants = seed % 2 == 0 ? Constants::tuned : Constants::proven,
                                   .hierarchy = Partitions{random_connected_labels(random, graph, 0.2)}};
    ASSERT_NO_THROW(require_spanning_tree(
        graph, built_by_paper(graph, random.below(graph.vertex_count()), options).tree));
  }
}

TEST(GivenLevels, AreMeasuredAndKeptAsTheyAre) {
  // The root's neighbour 7 lies in the far cluster, and is reached through the edge between them.
  const Graph cycle = generate_cycle(8).graph;
  const Partitions levels{{0, 1, 2, 3, 4, 5, 6, 7}, {5, 5, 9, 9, 9, 9, 9, 9}, Partitions::value_type(8)};
  const Hierarchy measured = measure_hierarchy(cycle, levels, {}, 5);
  EXPECT_EQ(measured.levels[1].measured_diameter, measured.levels[1].diameter_bound);
  EXPECT_NEAR(measured.levels[1].measured_diameter, 5, 1e-9);
  EXPECT_EQ(measured.levels[1].ball_radius, 1);
  EXPECT_EQ(measured.levels[1].measured_tau, 2);
  EXPECT_NEAR(measured.measured.gamma, 5, 1e-9);
  EXPECT_TRUE(std::isnan(measured.measured.beta));
  EXPECT_TRUE(throws_with<CheckFailed>(
      "padding", [&] { check_hierarchy(cycle, measure_hierarchy(cycle, levels, 0, 2)); }));
  const BuildResult result = built_by_paper(cycle, 0, {.hierarchy = levels});
  EXPECT_EQ(result.tree.parent(2), 3);
  EXPECT_FALSE(result.paper.value().gamma_condition);
  const BuildResult unproven =
      built_by_paper(cycle, 0, {.constants = Constants::proven, .hierarchy = levels});
  EXPECT_FALSE(unproven.paper.value().ratio_bound);
  EXPECT_EQ(unproven.warnings.size(), 1);
}

}  // namespace
}  // namespace onetree::testing
