#include <gmock/gmock.h>

#include <set>

#include "gis/sites.hpp"
#include "graph/disjoint_sets.hpp"
#include "graph/random.hpp"

namespace onetree::testing {
namespace {

using ::testing::HasSubstr;

TEST(Join, ClosesAGapOfTwoMillimetres) {
  const Plan plan = join_streets(site_of({{{0, 0}, {30, 0}}, {{30.002, 0}, {50, 0}}}));
  EXPECT_EQ(network_count(plan), 1U);
  EXPECT_NEAR(total_cost(plan), 50, 1e-12);
  EXPECT_TRUE(plan.network.warnings.empty());
}

TEST(Join, JoinsAtASharedVertexButNotAtACrossing) {
  EXPECT_EQ(network_count(join_streets(site_of({{{-9, 0}, {0, 0}, {9, 0}}, {{0, -9}, {-0.0, 0}, {0, 9}}}))),
            1U);
  const Plan crossing = join_streets(site_of({{{-9, 0}, {9, 0}}, {{2, -9}, {2, 9}}}));
  EXPECT_EQ(network_count(crossing), 2U);
  EXPECT_THAT(crossing.network.warnings.at(0), HasSubstr("0 m at 2.00, 0.00, where lines cross"));
}

TEST(Join, AnEndSplitsTheLineThatItLiesOnOrNear) {
  const Plan on = join_streets(site_of({{{0, 0}, {10, 0}}, {{4, 0}, {4, 5}}}), {.snap = 0});
  EXPECT_EQ(on.network.edges.size(), 3U);
  EXPECT_EQ(network_count(on), 1U);
  const Site near = site_of({{{0, 0}, {10, 0}}, {{4, 2}, {4, 5}}});
  EXPECT_EQ(total_cost(join_streets(near, {.snap = 2})), 15);
  EXPECT_EQ(network_count(join_streets(near, {.snap = 1.99})), 2U);
}

TEST(Join, ALoopThatAlmostMeetsItselfIsClosed) {
  const Plan plan = join_streets(site_of({{{0, 0}, {50, 0}, {50, 20}, {30, 20}, {30, 0.25}}}));
  EXPECT_EQ(total_cost(plan), 110);
}

TEST(Join, ABridgeInTwoPiecesDoesNotJoinTheRoadUnderItsJoint) {
  Site site = site_of({{{-9, 0}, {9, 0}}, {{0, -9}, {0, 0.1}}, {{0, 0.1}, {0, 9}}});
  EXPECT_EQ(network_count(join_streets(site)), 1U);
  site.streets[1].level = site.streets[2].level = 1;
  EXPECT_EQ(network_count(join_streets(site)), 2U);
  site.streets.pop_back();
  EXPECT_EQ(network_count(join_streets(site)), 1U) << "its loose end lands";
}

TEST(Join, TheIslandWarningGivesTheGapAndTheBuildings) {
  Site site = site_of({{{0, 0}, {30, 0}}, {{33, 4}, {60, 4}}, {{0, 90}, {9, 90}}});
  site.source = {{{0, 0}}};
  site.buildings = {house("near", {5, 3}), house("school", {50, 9})};
  const std::string warning = join_streets(site, {.max_service = 10}).network.warnings.at(0);
  EXPECT_THAT(warning, HasSubstr("2 islands"));
  EXPECT_THAT(warning, HasSubstr("5.00 m between 30.00, 0.00 and 33.00, 4.00 (1 building)"));
  EXPECT_TRUE(warning.ends_with("1 building cut off: school")) << warning;
}

TEST(Join, APolygonIsServedAtItsNearestWall) {
  Site site = site_of({{{0, 0}, {100, 0}}, {{0, 0}, {0, 100}}});
  site.buildings = {{"hall", {{{20, 3}, {30, 3}, {30, 90}, {20, 90}, {20, 3}}}}};
  const Network network = join_streets(site).network;
  EXPECT_EQ(network.graph.arcs(0)[0].weight, 3);
  EXPECT_EQ(network.coordinates[0].x, 25);
}

TEST(Join, ABuildingOnTheStreetIsStillALeaf) {
  Site site = site_of({{{0, 0}, {10, 0}}});
  site.buildings = {house("a", {4, 0}), house("b", {4, 0}), house("source", {10, 0})};
  site.source = {{{0, 0}}};
  const Plan plan = join_streets(site);
  for (Vertex v = 0; v < 3; ++v) EXPECT_EQ(plan.network.graph.arcs(v).size(), 1U);
  EXPECT_EQ(plan.network.graph.name(plan.network.root.value_or(0)), "source_");
  EXPECT_EQ(total_cost(plan), 10);
}

TEST(Join, PricesStreetsByTheMetreOrAsAWhole) {
  Site site = site_of({{{0, 0}, {10, 0}}, {{10, 0}, {30, 0}}, {{30, 0}, {40, 0}}});
  site.streets[0].cost_per_metre = 0;
  site.streets[1].cost_per_metre = 3;
  site.streets[2].cost = 100;
  site.source = {{{0, 0}}};
  site.buildings = {house("a", {34, 2})};
  const Plan plan = join_streets(site, {.service_cost_per_metre = 5});
  EXPECT_NEAR(TreeQuery(shortest_paths(plan)).cost(std::vector<Vertex>{0}), 0 + 60 + 40 + 10, 1e-9);
}

TEST(Join, MeasuresDegreesOnTheEllipsoid) {
  // On WGS 84 at 60 degrees north, a degree of longitude is 55,800 m and one of latitude 111,412 m.
  Site site = site_of({{{10, 60}, {10.01, 60}}, {{10.0065, 60.0001}, {10.0065, 60.002}}});
  site.geographic = true;
  site.buildings = {house("a", {10.005, 60.001})};
  const Plan plan = join_streets(site, {.max_service = 100});
  EXPECT_NEAR(plan.network.graph.arcs(0)[0].weight, 83.70, 0.01)
      << "the nearer street in metres, not in degrees";
  EXPECT_NEAR(total_cost(plan), 558.00 + 211.68 + 83.70, 0.02);
  EXPECT_EQ(network_count(join_streets(site, {.snap = 11.1})), 2U);
  EXPECT_EQ(network_count(join_streets(site, {.snap = 11.2})), 1U);
}

TEST(Join, JoinsAcrossThe180thMeridian) {
  Site site = site_of({{{179.999, 0}, {180, 0}}, {{-180, 0}, {-179.999, 0}}});
  site.geographic = true;
  const Plan plan = join_streets(site);
  EXPECT_EQ(network_count(plan), 1U);
  EXPECT_NEAR(total_cost(plan), 222.64, 0.01);
}

TEST(Join, RefusesBadInputByName) {
  const auto refusal_of = [](const std::vector<Building>& buildings, double cost = 1) {
    Site site = site_of({{{0, 0}, {10, 0}}});
    site.buildings = buildings;
    site.streets[0].cost_per_metre = cost;
    return refusal([&] { join_streets(site); });
  };
  EXPECT_THAT(refusal_of({house("a", {1, 1}), house("a", {2, 2})}),
              HasSubstr("two buildings have the id 'a'"));
  EXPECT_THAT(refusal_of({house("a", {1, NAN})}), HasSubstr("building a has the point 1, nan"));
  EXPECT_THAT(refusal_of({house("a", {1, 1}, 1.5)}), HasSubstr("building a has the probability 1.5"));
  EXPECT_THAT(refusal_of({house("a", {1, 1}, 1), house("b", {1, 1})}),
              HasSubstr("only one has a probability"));
  EXPECT_THAT(refusal_of({house("a", {1, 5e6})}), HasSubstr("5000.0 km from the nearest street"));
  EXPECT_THAT(refusal_of({{"a", {}}}), HasSubstr("building a has no geometry"));
  EXPECT_THAT(refusal_of({}, -1), HasSubstr("the cost of street s0 is -1"));
  EXPECT_THAT(refusal([] {
                join_streets(site_of({{{1, 1}, {1, 1}}}));
              }),
              HasSubstr("no street with a length"));
}

/// By trying a line's segments one by one.
double slow_distance(Point point, const Line& line) {
  double least = 1e9;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const auto [ax, ay] = line[i - 1];
    const double dx = line[i].x - ax;
    const double dy = line[i].y - ay;
    const double along =
        std::clamp(((point.x - ax) * dx + (point.y - ay) * dy) / (dx * dx + dy * dy), 0.0, 1.0);
    least = std::min(least, std::hypot(ax + along * dx - point.x, ay + along * dy - point.y));
  }
  return least;
}

/// On a small lattice, so that shared vertices, overlaps and ends on lines are common.
Site random_site(Random& random) {
  const auto anywhere = [&] { return Point{1.0 * random.below(14), 1.0 * random.below(14)}; };
  Site site;
  for (std::size_t count = 1 + random.below(9); site.streets.size() < count;) {
    Line line{anywhere()};
    for (std::size_t points = 2 + random.below(3); line.size() < points;) {
      const Point next = anywhere();
      if (next.x != line.back().x || next.y != line.back().y) line.push_back(next);
    }
    site.streets.push_back({std::to_string(site.streets.size()), {line}});
  }
  for (int i = 0; i < 6; ++i) site.buildings.push_back(house(std::to_string(i), anywhere()));
  return site;
}

std::size_t slow_network_count(const Site& site, double snap) {
  DisjointSets networks(site.streets.size());
  std::size_t count = site.streets.size();
  for (Vertex a = 0; a < site.streets.size(); ++a) {
    for (Vertex b = 0; b < site.streets.size(); ++b) {
      const Line& one = site.streets[a].lines[0];
      const Line& other = site.streets[b].lines[0];
      const auto is_same = [](Point p, Point q) { return p.x == q.x && p.y == q.y; };
      const bool meet =
          std::ranges::find_first_of(one, other, is_same) != one.end() ||
          std::min(slow_distance(one.front(), other), slow_distance(one.back(), other)) <= snap + 1e-9;
      if (meet && networks.unite(a, b)) --count;
    }
  }
  return count;
}

TEST(Join, AgreesWithASlowCheckOnRandomSites) {
  Random random(7);
  for (int round = 0; round < 400; ++round) {
    const Site site = random_site(random);
    const double snap = round % 2 == 0 ? 0 : 0.7;
    const Plan plan = join_streets(site, {.snap = snap, .max_service = 0});
    ASSERT_EQ(network_count(plan), slow_network_count(site, snap)) << "round " << round;

    for (Vertex v = 0; v < site.buildings.size(); ++v) {
      double nearest = 1e9;
      for (const Street& street : site.streets) {
        nearest = std::min(nearest, slow_distance(site.buildings[v].shape[0][0], street.lines[0]));
      }
      const Graph& graph = plan.network.graph;
      ASSERT_EQ(graph.arcs(v).size(), 1U);
      // Those on one point hang from an entrance.
      const Arc& own = graph.arcs(v)[0];
      EXPECT_NEAR(
          std::ranges::max(graph.arcs(graph.is_leaf(own.head) ? own.head : v), {}, &Arc::weight).weight,
          nearest, 1e-3);
    }
    double unaccounted = 0;
    for (const Street& street : site.streets) {
      const Line& line = street.lines[0];
      for (std::size_t i = 1; i < line.size(); ++i)
        unaccounted += std::hypot(line[i].x - line[i - 1].x, line[i].y - line[i - 1].y);
    }
    std::set<std::string> ids;
    for (const Piece& piece : plan.pieces) {
      if (piece.kind == "street") unaccounted -= piece.length;
      EXPECT_TRUE(ids.insert(piece.id).second);
    }
    EXPECT_NEAR(unaccounted, 0, 1e-6);
  }
}

}  // namespace
}  // namespace onetree::testing
