#include <algorithm>

#include "onetree/error.hpp"
#include "partition/instances.hpp"
#include "partition/measure.hpp"
#include "support/slow_checks.hpp"

namespace onetree::testing {
namespace {

using Hierarchies = EachFamily;
INSTANTIATE_TEST_SUITE_P(Families, Hierarchies, ::testing::ValuesIn(all_families), EachFamily::name);

Hierarchy with_measured_claims(Hierarchy result) {
  for (HierarchyLevel& level : result.levels) {
    level.diameter_bound = level.measured_diameter;
    level.tau = level.measured_tau;
  }
  return result;
}

TEST_P(Hierarchies, HoldEveryClaimWithProvenConstants) {
  std::uint64_t with_three_levels = 0;
  for (std::uint64_t seed = 0; seed < affordable(600); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Weights kind = seed % 2 == 0 ? Weights::many_magnitudes : random_weight_kind(random);
    const Graph graph = random_family_graph(random, GetParam(), 30, kind);
    const auto root = seed % 3 == 0 ? std::nullopt : std::optional(random.below(graph.vertex_count()));
    const Hierarchy result =
        hierarchy(graph, root, {GetParam(), Constants::proven}, {.seed = seed, .threads = 1});
    ASSERT_NO_THROW(check_hierarchy(graph, with_measured_claims(result)));
    const HierarchyParameters promised = result.promised.value_or(HierarchyParameters{});
    for (const HierarchyLevel& level : result.levels) {
      ASSERT_LE(level.measured_diameter, level.diameter_bound);
      ASSERT_LE(level.measured_tau, level.tau);
      ASSERT_EQ(level.tau, promised.tau);
      ASSERT_NEAR(level.diameter_bound / level.ball_radius / promised.alpha, 1, 1e-9);
    }
    ASSERT_LE(result.measured.alpha, promised.alpha);
    ASSERT_LE(result.measured.beta, promised.beta);
    ASSERT_LE(result.measured.gamma, promised.gamma);
    with_three_levels += result.levels.size() >= 3 ? 1 : 0;
  }
  EXPECT_GT(with_three_levels, affordable(200));
}

TEST_P(Hierarchies, HoldEveryClaimWithTunedConstants) {
  for (std::uint64_t seed = 0; seed < affordable(400); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = random_family_graph(random, GetParam(), 40);
    const auto root = seed % 3 == 0 ? std::nullopt : std::optional(random.below(graph.vertex_count()));
    const Hierarchy result = hierarchy(graph, root, {GetParam()}, {.seed = seed, .threads = 1});
    ASSERT_FALSE(result.promised);
    ASSERT_NO_THROW(check_hierarchy(graph, result));
  }
}

TEST_P(Hierarchies, DoNotDependOnTheThreadCount) {
  const Graph graph = generate_tree(3000, EdgeWeights::spread).graph;
  const Hierarchy one = hierarchy(graph, 5, {GetParam()}, {.threads = 1});
  const Hierarchy many = hierarchy(graph, 5, {GetParam()}, {.threads = 4});
  ASSERT_EQ(one.levels.size(), many.levels.size());
  for (std::size_t index = 0; index < one.levels.size(); ++index)
    EXPECT_EQ(one.levels[index].cluster_of, many.levels[index].cluster_of);
}

TEST_P(Hierarchies, SkipTheScalesAtWhichNothingMerges) {
  const Graph graph(4, std::vector<Edge>{{0, 1, 1e-250}, {1, 2, 1e250}, {2, 3, 0}});
  for (const Constants constants : {Constants::tuned, Constants::proven}) {
    const Hierarchy result = hierarchy(graph, 0, {GetParam(), constants});
    ASSERT_EQ(result.levels.size(), 3);
    EXPECT_EQ(result.levels[0].cluster_of, (std::vector<Vertex>{0, 1, 2, 2}));
    EXPECT_NO_THROW(check_hierarchy(graph, result));
  }
}

TEST(ProvenHierarchy, HasTheParametersOfThePapersReduction) {
  const Hierarchy result = hierarchy(unit_path(64), {}, {Family::tree, Constants::proven});
  const HierarchyParameters promised = result.promised.value_or(HierarchyParameters{});
  EXPECT_EQ(promised.alpha, 8 * 8 + 4);
  EXPECT_EQ(promised.tau, 8);
  EXPECT_EQ(promised.gamma, 2 * 4 * (2 * 8 + 1));
  EXPECT_EQ(result.levels[1].diameter_bound, promised.gamma);
}

TEST(TunedHierarchy, StopsWhenAsked) {
  EXPECT_THROW(hierarchy(unit_grid(20), {}, {}, {.time_limit = 0}), Cancelled);
}

TEST(StrongDiameter, IsExactWithAmpleBudgetAndBracketedWithout) {
  for (std::uint64_t seed = 0; seed < affordable(500); ++seed) {
    Random random(seed);
    const Graph graph = random_connected_graph(random, 30);
    double diameter = 0;
    for (const auto& row : all_distances(graph)) diameter = std::max(diameter, std::ranges::max(row));
    const Clusters whole{std::vector<Vertex>(graph.vertex_count()), 1};
    onetree::Run run;
    ASSERT_NEAR(largest_strong_diameter(graph, whole, 1e9, run).upper, diameter, 1e-12 * diameter) << seed;
    const DiameterRange rough = largest_strong_diameter(graph, whole, 0, run);
    ASSERT_GE(rounded_outward(graph, rough.upper), diameter) << seed;
    ASSERT_LE(rough.upper, 2 * rough.lower) << seed;
  }
}

}  // namespace
}  // namespace onetree::testing
