#include <gmock/gmock.h>

#include <array>

#include "gis/join/clip.hpp"
#include "gis/sites.hpp"
#include "graph/random.hpp"
#include "onetree/build.hpp"
#include "onetree/io.hpp"

namespace onetree::testing {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;
using ::testing::Not;

std::vector<Line> outline(double left, double bottom, double right, double top) {
  return {{{left, bottom}, {right, bottom}, {right, top}, {left, top}, {left, bottom}}};
}

const Piece& service_of(const Plan& plan, Vertex building) {
  return plan.pieces[plan.network.graph.arcs(building)[0].edge];
}

double cost_of_all(const Plan& plan) {
  return served_part(shortest_paths(plan), plan.network.demand.value_or(Demand())).weight();
}

std::size_t gap_count(const Plan& plan) { return std::ranges::count(plan.pieces, "gap", &Piece::kind); }

TEST(ServiceLines, GoRoundANeighboursCorner) {
  Site site = site_of({{{-100, 0}, {100, 0}}});
  site.buildings = {house("back", {0, 20}), {"front", outline(-10, 5, 30, 10)}};
  const Plan plan = join_streets(site);
  EXPECT_NEAR(service_of(plan, 0).length, std::hypot(20, 20), 0.15);
  EXPECT_EQ(service_of(plan, 0).flag, "");
  EXPECT_EQ(service_of(join_streets(site, {.rules = 1}), 0).length, 20);
}

TEST(ServiceLines, LeaveTheWallAtAGapBetweenNeighbours) {
  Site site = site_of({{{-100, 0}, {100, 0}}});
  site.buildings = {{"back", outline(0, 20, 40, 30)}, {"left", outline(-90, 5, 7, 15)}};
  site.obstacles = {{outline(9, 5, 90, 15), Obstacle::Kind::building}};
  const Plan plan = join_streets(site);
  EXPECT_NEAR(service_of(plan, 0).length, 20, 1e-9);
  EXPECT_NEAR(plan.network.coordinates[0].x, 8, 1);
}

TEST(ServiceLines, MayTouchAnObstacleAtTheTap) {
  Site site = site_of({{{0, 0}, {100, 0}}});
  site.buildings = {house("a", {50, 10})};
  site.obstacles = {{{{{0, 0.005}, {100, 0.005}}}}, {outline(0, -9, 100, 0), Obstacle::Kind::area}};
  EXPECT_TRUE(join_streets(site).network.warnings.empty());
}

TEST(ServiceLines, KeepTheNearestStreetWithAFlagIfNoneIsFreeWithinReach) {
  Site site = site_of({{{0, 0}, {100, 0}}, {{0, 0}, {0, 70}, {100, 70}}});
  site.buildings = {house("a", {80, 10}), house("far", {400, 0})};
  site.obstacles = {{{{{1, 5}, {900, 5}}}}};
  EXPECT_EQ(service_of(join_streets(site), 0).length, 60);
  const Plan plan = join_streets(site, {.max_service = 59});
  EXPECT_EQ(service_of(plan, 0).length, 10);
  EXPECT_EQ(service_of(plan, 0).flag, "blocked");
  EXPECT_EQ(service_of(plan, 1).flag, "long");
  EXPECT_THAT(plan.network.warnings, Contains(HasSubstr("'blocked' in the layer: 'a'")));
  EXPECT_THAT(tree_layer(plan, shortest_paths(plan)).rows,
              Contains(::testing::Field(&LayerRow::flag, "blocked")));
}

TEST(ServiceLines, APointLeavesTheOutlineThatItLiesIn) {
  Site site = site_of({{{0, 0}, {100, 0}}});
  site.buildings = {house("flat", {50, 12}), {"block", outline(40, 5, 60, 20)}};
  site.source = {{{45, 10}}};
  EXPECT_TRUE(join_streets(site).network.warnings.empty());
}

TEST(ServiceLines, DoNotRunInsideANeighbourToItsPassage) {
  Site site = site_of({{{0, 0}, {100, 0}}, {{20, 0}, {20, 40}}});
  site.buildings = {{"a", outline(24, 10, 34, 20)}, {"gatehouse", outline(10, 5, 24, 45)}};
  EXPECT_NEAR(service_of(join_streets(site), 0).length, 10, 0.01);
}

TEST(ServiceLines, DoNotLeaveABridge) {
  Site site = site_of({{{0, 0}, {50, 0}}, {{50, 0}, {90, 0}}});
  site.streets[1].takes_service_lines = false;
  site.buildings = {house("a", {54, 3})};
  EXPECT_EQ(service_of(join_streets(site), 0).length, 5);
}

using Box = std::array<double, 4>;

/// By walking along the line.
bool slow_enters(Point from, Point to, const Box& box, double margin) {
  for (int step = 0; step <= 400; ++step) {
    const double x = from.x + (to.x - from.x) * step / 400;
    const double y = from.y + (to.y - from.y) * step / 400;
    if (x > box[0] - margin && y > box[1] - margin && x < box[2] + margin && y < box[3] + margin) return true;
  }
  return false;
}

std::vector<Point> points_along(const Line& line, int steps) {
  std::vector<Point> points;
  for (std::size_t i = 1; i < line.size(); ++i) {
    for (int step = 0; step <= steps; ++step)
      points.push_back(between(line[i - 1], line[i], 1.0 * step / steps));
  }
  return points;
}

TEST(ServiceLines, AgreeWithASlowSearchOnRandomSites) {
  Random random(3);
  int detours = 0;
  for (int round = 0; round < 60; ++round) {
    Site site = site_of({{{0, 0}, {20, random.uniform(-4, 0)}, {40, 0}, {random.uniform(40, 45), 40}}});
    std::vector<Box> boxes;
    for (int i = 0; i < 12; ++i) {
      // On a lattice, so that houses share walls and overlap.
      const Point low{1.0 + random.below(28), 1.0 + random.below(24)};
      const Box& box =
          boxes.emplace_back(Box{low.x, low.y, low.x + 2 + random.below(9), low.y + 2 + random.below(6)});
      site.buildings.push_back({std::to_string(i), outline(box[0], box[1], box[2], box[3])});
    }
    const Plan plan = join_streets(site, {.taps = 1});
    const auto is_free = [&](Point from, Point to, double margin) {
      return std::none_of(boxes.begin() + 1, boxes.end(),
                          [&](const Box& box) { return slow_enters(from, to, box, margin); });
    };
    const Line& line = plan.network.shapes[plan.network.graph.arcs(0)[0].edge];
    const Piece& service = service_of(plan, 0);
    ASSERT_TRUE(is_free(line[0], line[1], -0.03) || !service.flag.empty()) << "round " << round;
    detours += service.length > service_of(join_streets(site, {.rules = 1}), 0).length + 0.1 ? 1 : 0;
    // No line that keeps half a metre from the others is shorter.
    const double to_beat = service.flag.empty() ? service.length - 0.01 : 150;
    for (const Point from : points_along(site.buildings[0].shape[0], 6)) {
      for (const Point to : points_along(site.streets[0].lines[0], 30))
        ASSERT_FALSE(norm(to - from) < to_beat && is_free(from, to, 0.5)) << "round " << round;
    }
  }
  EXPECT_GT(detours, 10);
}

TEST(Islands, CaptureNeitherABuildingNorTheSource) {
  Site site = site_of({{{0, 0}, {300, 0}}, {{195, 14}, {205, 14}}, {{-8, -15}, {8, -15}}});
  site.buildings = {house("a", {200, 10}), house("b", {202, 10})};
  site.source = {{{0, -12}}};
  EXPECT_EQ(cost_of_all(join_streets(site)), 12 + 202 + 20);
  site.source = {{{0, -15}}};
  EXPECT_EQ(cost_of_all(join_streets(site)), 15 + 202 + 20);
}

TEST(Islands, TheSourcesOwnStillServes) {
  Site site = site_of({{{0, 0}, {900, 0}}, {{0, -20}, {0, -400}}});
  site.buildings = {house("town", {100, 5}), house("works", {5, -400})};
  site.source = {{{0, -20}}};
  EXPECT_EQ(cost_of_all(join_streets(site)), 20 + 105 + 385);
}

TEST(Islands, APlanForNobodyIsAnError) {
  Site site = site_of({{{0, 0}, {300, 0}}, {{0, -400}, {9, -400}}});
  site.buildings = {house("a", {200, 10})};
  site.source = {{{0, -400}}};
  const Plan plan = join_streets(site);
  EXPECT_EQ(left_out(plan, shortest_paths(plan)), std::vector<Vertex>{0});
  const Network& network = plan.network;
  EXPECT_THAT(refusal([&] { build(network.graph, network.root.value_or(0), {.demand = network.demand}); }),
              HasSubstr("would serve no building"));
}

TEST(Islands, WithoutASourceTheRootLiesAmidTheBuildings) {
  Site site = site_of({{{0, 0}, {5000, 0}}, {{0, 900}, {9000, 900}}});
  for (const double x : {10, 20, 30, 40, 4000}) site.buildings.push_back(house(std::to_string(x), {x, 5}));
  const Network network = join_streets(site).network;
  const Point root = network.coordinates[choose_root(network).vertex];
  EXPECT_EQ(root.x, 30);
  EXPECT_EQ(root.y, 0);
}

TEST(Crossings, AreCountedOnceAndJoinedOnRequest) {
  Site site =
      site_of({{{-9, 0}, {9, 0}}, {{2, -9}, {2, 0}, {2, 9}}, {{5, -9}, {5, 9}}, {{-4, 9}, {-4, -0.2}}});
  site.streets[2].level = 1;
  EXPECT_THAT(join_streets(site).network.warnings, Contains(HasSubstr("in 1 place, which --join-crossings")));
  const Plan joined = join_streets(site, {.join_crossings = true});
  EXPECT_EQ(network_count(joined), 2U) << "the bridge stays apart";
  EXPECT_THAT(joined.network.warnings, Not(Contains(HasSubstr("--join-crossings"))));
  EXPECT_NEAR(total_cost(joined), 18 + 18 + 18 + 9.2, 1e-9);
}

TEST(Snapping, DigsNoShortcutBetweenStreetsThatAreJoinedNearby) {
  const Site corner =
      site_of({{{90, 0}, {8, 0}}, {{8, 0}, {0, 0}, {0, 8}}, {{0, 8}, {0, 90}}, {{20, 0}, {20, 6}}});
  EXPECT_EQ(gap_count(join_streets(corner, {.snap = 25})), 0U);
  EXPECT_GT(gap_count(join_streets(corner, {.snap = 25, .rules = 1})), 0U);
  const Site block = site_of({{{0, 0}, {90, 0}, {90, 90}}, {{90, 90}, {0, 90}, {0, 6}}});
  EXPECT_EQ(total_cost(join_streets(block, {.snap = 25})), 360);
}

TEST(Clipping, CutsLinesAtTheBoundaryAndKeepsWhatLiesOnIt) {
  std::vector<Line> with_hole = outline(0, 0, 10, 10);
  with_hole.push_back(outline(4, 4, 6, 6)[0]);
  const ClipArea area({with_hole, outline(9, 0, 12, 10)});
  const auto length_inside = [&](const Line& line) {
    double length = 0;
    for (const Line& part : area.clipped({line})) length += norm(part.back() - part.front());
    return length;
  };
  EXPECT_NEAR(length_inside({{-5, 5}, {20, 5}}), 10, 1e-9);
  EXPECT_NEAR(length_inside({{-5, 10}, {20, 10}}), 12, 1e-9);
  EXPECT_EQ(length_inside({{-5, 11}, {20, 11}}), 0);
  EXPECT_FALSE(area.contains({5, 5}));
}

TEST(Clipping, KeepsAStreetWholeThatEndsOnTheEdgeOrFollowsIt) {
  Random random(1);
  const Point origin{691'000, 5'335'000};
  for (int trial = 0; trial < 3000; ++trial) {
    const auto near = [&](double x, double y) {
      return origin + Point{x + random.uniform(-40, 40), y + random.uniform(-40, 40)};
    };
    const Line ring{near(0, 0), near(400, 0), near(400, 400), near(0, 400)};
    const auto on_edge = [&] {
      const Point exact = between(ring[trial % 4], ring[(trial + 1) % 4], random.uniform());
      // As a file with three decimals has it.
      return trial % 2 == 0 ? exact : Point{std::round(exact.x * 1e3) / 1e3, std::round(exact.y * 1e3) / 1e3};
    };
    const Line street{trial % 3 == 0 ? on_edge() : near(200, 200), on_edge()};
    const std::vector<Line> parts = ClipArea({{ring}}, 0.02).clipped({street});
    ASSERT_EQ(parts.size(), 1U) << trial;
    ASSERT_EQ(norm(parts[0].front() - street.front()) + norm(parts[0].back() - street.back()), 0) << trial;
  }
}

}  // namespace
}  // namespace onetree::testing
