// The algorithms that may stand in for the paper's aggregation, and the measuring of anyone's result.
#include "graph/span_from.hpp"
#include "onetree/build.hpp"
#include "onetree/error.hpp"
#include "paper/instances.hpp"

namespace onetree::testing {
namespace {

using PortalOf = std::vector<Vertex>;

/// The longest detour, by relaxing every arc again and again. Infinite if a vertex is cut off.
double plain_detour(const Graph& graph, std::span<const Centre> centres, const PortalOf& portal_of) {
  std::vector<double> nearest(graph.vertex_count(), infinity);
  std::vector<double> own = nearest;
  for (const auto [vertex, weight] : centres) {
    nearest[vertex] = weight;
    if (portal_of[vertex] == vertex) own[vertex] = weight;
  }
  double longest = 0;
  for (Vertex round = 0; round < graph.vertex_count(); ++round) {
    longest = 0;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      for (const Arc& arc : graph.arcs(v)) {
        nearest[v] = std::min(nearest[v], nearest[arc.head] + arc.weight);
        if (portal_of[v] == portal_of[arc.head]) own[v] = std::min(own[v], own[arc.head] + arc.weight);
      }
      longest = std::max(longest, own[v] == infinity ? infinity : own[v] - nearest[v]);
    }
  }
  return longest;
}

std::vector<Centre> random_centres(Random& random, std::span<const Vertex> portals) {
  const bool hang = random.chance(0.5);
  std::vector<Centre> centres;
  for (const Vertex portal : portals)
    centres.push_back({portal, hang ? static_cast<double>(random.below(3)) : 0});
  return centres;
}

/// Calls `visit` with every way to give each cluster to a centre, unless there are too many.
template <class Visitor>
bool for_each_assignment(std::span<const Vertex> labels, std::span<const Centre> centres, Visitor visit) {
  const Clusters clusters = clusters_by_label(labels, labels.size());
  const double ways = std::pow(centres.size(), clusters.count);
  for (std::size_t way = 0; ways <= 2200 && static_cast<double>(way) < ways; ++way) {
    PortalOf portal_of = clusters.cluster_of;
    for (Vertex& cluster : portal_of)
      cluster =
          centres[way / static_cast<std::size_t>(std::pow(centres.size(), cluster)) % centres.size()].vertex;
    visit(portal_of);
  }
  return ways <= 2200;
}

TEST(BestAggregation, HasTheLeastDetourOfAllAssignments) {
  std::uint64_t beats_nearest = 0;
  for (std::uint64_t seed = 0; seed < affordable(3000); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const RandomInstance given = random_instance(random, all_families[seed % 4], 14);
    const std::vector<Centre> centres = random_centres(random, given.portals);
    const auto by = [&](Algorithm algorithm) {
      Aggregation result = aggregate_to_net(given.graph, given.cluster_of, centres, {.algorithm = algorithm});
      EXPECT_NO_THROW(check_net_aggregation(given.graph, given.cluster_of, centres, result));
      return result;
    };
    const Aggregation best = by(Algorithm::best);
    ASSERT_EQ(best.bound, infinity);
    ASSERT_LE(best.distortion, by(Algorithm::paper).distortion + 1e-6);
    beats_nearest += best.distortion < by(Algorithm::nearest).distortion ? 1 : 0;
    double least = infinity;
    const auto note = [&](const PortalOf& each) {
      least = std::min(least, plain_detour(given.graph, centres, each));
    };
    if (!for_each_assignment(given.cluster_of, centres, note)) continue;
    ASSERT_NEAR(plain_detour(given.graph, centres, best.portal_of), least, 1e-8 * (1 + least));
  }
  EXPECT_GT(beats_nearest, affordable(30));
}

TEST(BestAggregation, RefusesALargeInstance) {
  const Graph path = unit_path(301);
  EXPECT_TRUE(throws_with<InputError>("at most 300 clusters", [&] {
    aggregate(path, all_vertices(path), PortalOf{0}, {.algorithm = Algorithm::best});
  }));
}

TEST(NearestAggregation, GivesAClusterToTheFirstThatTouchesIt) {
  // Portal 0 touches {1, 2, 3} first, and so cuts portal 5 off from 6, though that is its nearest.
  const Graph graph(7, std::vector<Edge>{{0, 1, 1}, {1, 2, 4}, {2, 3, 1}, {3, 4, 1}, {4, 5, 1}, {3, 6, 1}});
  const Aggregation result =
      aggregate(graph, PortalOf{0, 1, 1, 1, 4, 5, 6}, PortalOf{0, 5}, {.algorithm = Algorithm::nearest});
  EXPECT_EQ(result.portal_of, (PortalOf{0, 0, 0, 0, 5, 5, 0}));
  EXPECT_DOUBLE_EQ(result.distortion, 4.0 / 5);
}

TEST(OtherAlgorithms, MakeHierarchiesAndTheSameTreeInOneStepOrTwo) {
  for (std::uint64_t seed = 0; seed < affordable(400); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = random_family_graph(random, all_families[seed % 4], 20);
    const PartitionOptions options{.algorithm = seed % 3 == 0 ? Algorithm::best : Algorithm::nearest};
    const Hierarchy made = hierarchy(graph, 0, options);
    ASSERT_NO_THROW(check_hierarchy(graph, made));
    BuildOptions in_one{.method = Method::paper, .bounds = false, .partition = options};
    BuildOptions in_two{.method = Method::paper, .bounds = false, .partition{.hierarchy = Partitions()}};
    for (const HierarchyLevel& level : made.levels) in_two.partition.hierarchy->push_back(level.cluster_of);
    if (graph.arcs(0).empty()) continue;
    ASSERT_TRUE(have_same_edges(build(graph, 0, in_one).tree, build(graph, 0, in_two).tree));
  }
}

TEST(MeasureAggregation, AgreesWithTheDefinitionOnEveryAssignment) {
  for (std::uint64_t seed = 0; seed < affordable(150); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const RandomInstance given = random_instance(random, Family::general, 7);
    const std::vector<Centre> centres = random_centres(random, given.portals);
    for_each_assignment(given.cluster_of, centres, [&](const PortalOf& portal_of) {
      const auto measure = [&] {
        return measure_net_aggregation(given.graph, given.cluster_of, centres, portal_of);
      };
      const double detour = plain_detour(given.graph, centres, portal_of);
      if (detour == infinity) {
        EXPECT_TRUE(throws_with<InputError>("connection: ", measure));
      } else if (const Aggregation result = measure(); result.delta > 0) {
        EXPECT_NEAR(result.distortion * result.delta, detour, 1e-9 * (1 + detour));
      } else {
        EXPECT_EQ(result.distortion, detour > 0 ? infinity : 0);
      }
    });
  }
}

TEST(MeasureAggregation, NamesTheFirstBrokenRule) {
  const auto measure = [](const PortalOf& portal_of, bool check) {
    return measure_aggregation(unit_path(4), PortalOf{0, 1, 1, 3}, PortalOf{0, 3}, portal_of, {}, check);
  };
  EXPECT_TRUE(throws_with<CheckFailed>("portal: ", [&] { measure({0, 1, 3, 3}, true); }));
  EXPECT_TRUE(throws_with<CheckFailed>("coarsening: ", [&] { measure({0, 0, 3, 3}, true); }));
  EXPECT_TRUE(throws_with<CheckFailed>("connection: ", [&] { measure({0, 3, 3, 0}, true); }));
  EXPECT_TRUE(throws_with<InputError>("portals for 3", [&] { measure({0, 0, 0}, true); }));
  EXPECT_EQ(measure({0, 0, 3, 3}, false).choice.broken_premises.size(), 1);
  EXPECT_EQ(measure({0, 0, 0, 3}, true).distortion, 1);
}

TEST(MeasureNet, GivesTheFiguresOfTheNetsOwnMaking) {
  for (std::uint64_t seed = 0; seed < affordable(400); ++seed) {
    Random random(seed);
    const Graph graph = random_family_graph(random, all_families[seed % 4], 30);
    const DanglingNet made =
        net(graph, random.uniform(0.5, 9), {.constants = Constants::tuned}, {.seed = seed});
    const DanglingNet given = measure_net(graph, made.centres, made.delta, made.alpha, {}, true);
    ASSERT_EQ(given.measured_covering, made.measured_covering);
    ASSERT_EQ(given.tau, made.measured_tau);
    ASSERT_NO_THROW(check_net(graph, measure_net(graph, made.centres)));
  }
}

TEST(MeasureNet, ClaimsNoDeltaThatItBreaks) {
  const std::vector<Centre> centres{{0, 0.5}};
  EXPECT_EQ(measure_net(unit_path(4), centres, 2).delta, 3.5);
  EXPECT_TRUE(
      throws_with<CheckFailed>("covering: ", [&] { measure_net(unit_path(4), centres, 2, {}, {}, true); }));
  EXPECT_TRUE(
      throws_with<InputError>("has no centre", [&] { measure_net(Graph(2, std::vector<Edge>()), centres); }));
}

}  // namespace
}  // namespace onetree::testing
