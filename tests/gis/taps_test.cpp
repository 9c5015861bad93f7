#include <gtest/gtest.h>

#include "graph/plane.hpp"
#include "graph/random.hpp"
#include "onetree/build.hpp"
#include "sites.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {
namespace {

/// The lane at y = 76 is a long way round from the source.
Site front_street_and_back_lane() {
  Site site = site_of({{{0, 0}, {300, 0}}, {{300, 0}, {400, 0}}, {{300, 0}, {300, 76}, {50, 76}}});
  site.source = {{{0, 0}}};
  site.buildings = {house("a", {100, 41})};
  return site;
}

Line square_at(Point corner, double side) {
  return {corner, corner + Point{side, 0}, corner + Point{side, side}, corner + Point{0, side}, corner};
}

Tree planned(const Plan& plan) {
  const Network& network = plan.network;
  const BuildOptions options{
      .bounds = false, .demand = network.demand, .goal = Goal::expected, .take_up = TakeUp{100, 100}};
  return build(network.graph, network.root.value(), options, {.threads = 1}).tree;
}

double planned_length(const Site& site, const JoinOptions& options = {}) {
  const Plan plan = join_streets(site, options);
  return served_part(planned(plan), plan.network.demand.value()).weight();
}

/// A grid of short streets, some missing, with square houses that do not overlap.
Site random_quarter(Random& random) {
  Site site;
  site.source = {{{0, 0}}};
  for (int x = 0; x < 160; x += 40) {
    for (int y = 0; y < 160; y += 40) {
      const Point corner{static_cast<double>(x), static_cast<double>(y)};
      if (x == 0 || random.chance(0.5)) site.streets.push_back({"v", {{corner, corner + Point{0, 40}}}});
      site.streets.push_back(
          {"h", {{corner, corner + Point{20, random.uniform(-2, 2)}, corner + Point{40, 0}}}});
      for (const Point plot : {Point{4, 4}, Point{22, 4}, Point{4, 22}, Point{22, 22}}) {
        if (random.chance(0.5)) continue;
        const Point place = corner + plot + Point{random.uniform(0, 6), random.uniform(0, 6)};
        site.buildings.push_back({"b" + std::to_string(site.buildings.size()), {square_at(place, 8)}});
      }
    }
  }
  return site;
}

bool passes_inside(const Line& line, const Line& square) {
  constexpr int steps = 200;
  for (int step = 0; step <= steps; ++step) {
    const Point point =
        between(line.front(), line.back(), static_cast<double>(step) / steps) - square.front();
    if (std::min(point.x, point.y) > 0.1 && std::max(point.x, point.y) < 7.9) return true;
  }
  return false;
}

bool properly_cross(const Line& one, const Line& other) {
  const auto straddles = [](const Line& line, const Line& ends) {
    const Point along = (1 / norm(line.back() - line.front())) * (line.back() - line.front());
    const double before = cross(along, ends.front() - line.front());
    const double after = cross(along, ends.back() - line.front());
    return before * after < 0 && std::min(std::abs(before), std::abs(after)) > 0.1;
  };
  return straddles(one, other) && straddles(other, one);
}

}  // namespace

TEST(Taps, AFurtherStreetIsTakenWhereItSavesTrench) {
  const Site site = front_street_and_back_lane();
  EXPECT_NEAR(planned_length(site), 100 + 41, 1e-9);
  EXPECT_NEAR(planned_length(site, {.taps = 1}), 300 + 76 + 200 + 35, 1e-9);
  EXPECT_NEAR(planned_length(site, {.tap_slack = 5}), 611, 1e-9);
  EXPECT_NEAR(planned_length(site, {.max_service = 40}), 611, 1e-9);
  EXPECT_NEAR(planned_length(site, {.rules = 2}), 611, 1e-9);
}

TEST(Taps, NoRouteLeadsThroughAHouse) {
  Site site = front_street_and_back_lane();
  site.buildings.push_back(house("b", {100, 86}));
  EXPECT_NEAR(planned_length(site), 611 + 10, 1e-9);
  const Plan plan = join_streets(site);
  const Tree without_demand = build(plan.network.graph, plan.network.root.value()).tree;
  for (const Vertex v : without_demand.preorder()) EXPECT_NE(without_demand.parent(v), 0U);
}

TEST(Taps, EachKeepsClearOfObstaclesAndBridges) {
  Site site = front_street_and_back_lane();
  site.obstacles = {{{{{0, 20}, {290, 20}}}}};
  EXPECT_NEAR(planned_length(site), 611, 1e-9);
  site.obstacles = {{{{{91, 20}, {110, 20}}}}};
  EXPECT_NEAR(planned_length(site), 100 - 9 * 41 / 21.0 + std::hypot(41, 9 * 41 / 21.0), 0.2);
  site.obstacles.clear();
  site.streets[0].takes_service_lines = false;
  site.streets.push_back({"yard", {{{0, 0}, {-10, 0}}}});
  EXPECT_NEAR(planned_length(site), 611, 1e-9);
}

TEST(Taps, TheSourceHasThemToo) {
  Site site = front_street_and_back_lane();
  site.source = {{{100, 41}}};
  site.buildings = {house("a", {50, -10})};
  EXPECT_NEAR(planned_length(site), 41 + 50 + 10, 1e-9);
}

TEST(Taps, NoneRunsAlongAStreetAtAServiceLinesPrice) {
  Site site = site_of({{{0, 0}, {100, 0}}, {{0, -50}, {0, 0}, {0, 50}}});
  site.streets[0].cost_per_metre = 10;
  site.source = {{{0, 0}}};
  site.buildings = {house("a", {20, 2})};
  EXPECT_NEAR(planned_length(site), 10 * 20 + 2, 1e-9);
}

TEST(Taps, ALineThatWouldCrossItsNeighboursGoesAnotherWay) {
  Site site = site_of({{{0, 0}, {300, 0}}});
  site.source = {{{0, 0}}};
  site.buildings = {house("behind", {100, 40}), house("front", {96, 12})};
  site.obstacles = {{{{{99, 32}, {101.5, 32}}}}};
  const auto lines_cross = [&](unsigned taps) {
    const Network network = join_streets(site, {.taps = taps}).network;
    return properly_cross(network.shapes[network.graph.arcs(0)[0].edge],
                          network.shapes[network.graph.arcs(1)[0].edge]);
  };
  EXPECT_TRUE(lines_cross(1));
  EXPECT_FALSE(lines_cross(3));
}

TEST(Addresses, FlatsShareOneOfTheirTapsAndStayCustomers) {
  Site site = front_street_and_back_lane();
  site.buildings = {house("a", {100, 41}), house("b", {100, 41}), house("c", {100, 41})};
  EXPECT_NEAR(planned_length(site), 141, 1e-9);
  EXPECT_NEAR(planned_length(site, {.taps = 1}), 611, 1e-9);
  const Plan plan = join_streets(site);
  const Layer layer = tree_layer(plan, planned(plan));
  ASSERT_EQ(layer.rows.size(), 5U);
  EXPECT_EQ(layer.rows[1].buildings, 3U);
  EXPECT_EQ(layer.rows[4].child, "c");
  EXPECT_EQ(layer_tree(layer, plan.network).subtree(std::vector<Vertex>{1}).weight(), 141);
}

TEST(Addresses, PointsInOneOutlineShareItsLine) {
  Site site = site_of({{{0, 0}, {300, 0}}});
  site.source = {{{0, 0}}};
  site.buildings = {house("a", {108, 18}), house("b", {102, 12}), house("apart", {150, 5})};
  site.obstacles = {{{square_at({100, 10}, 10)}, Obstacle::Kind::building}};
  EXPECT_NEAR(planned_length(site), 150 + 12 + 5, 1e-9);
  site.obstacles.clear();
  site.buildings.push_back({"hall", {square_at({100, 10}, 10)}});
  EXPECT_NEAR(planned_length(site), 150 + 10 + 5, 1e-9);
}

TEST(Tees, AreMadeOnlyWhenAskedForAndClearlyShorter) {
  Site site = site_of({{{0, 0}, {300, 0}}});
  site.source = {{{0, 0}}};
  site.buildings = {house("a", {100, 70}), house("b", {108, 60})};
  EXPECT_NEAR(planned_length(site), 108 + 70 + 60, 1e-9);
  EXPECT_NEAR(planned_length(site, {.tees = true}), 100 + 70 + 8, 1e-9);
  site.buildings = {house("a", {100, 10}), house("b", {109, 10})};
  EXPECT_NEAR(planned_length(site, {.tees = true}), 109 + 10 + 10, 1e-9);
}

TEST(Tees, MayTapASurveyedConnectionWhichStaysAsItIs) {
  Site site = front_street_and_back_lane();
  site.buildings = {house("a", {100, 41}), house("b", {108, 30})};
  site.streets.push_back({.id = "pipe", .lines = {{{0, 0}, {100, 0}, {100, 41}}}, .is_existing = true});
  EXPECT_NEAR(planned_length(site), 8 + 30, 1);
  EXPECT_NEAR(planned_length(site, {.tees = true}), 8, 1e-9);
  EXPECT_EQ(join_streets(site, {.tees = true}).network.graph.arcs(0).size(), 1U);
}

TEST(Taps, BadNumbersAreRefused) {
  const Site site = front_street_and_back_lane();
  EXPECT_EQ(refusal([&] { join_streets(site, {.taps = 0}); }),
            "--taps is 0, but a building needs at least 1");
  EXPECT_EQ(refusal([&] { join_streets(site, {.tap_slack = -1}); }),
            "--tap-slack is -1, but must be a number of 0 or more");
}

TEST(Taps, OnRandomQuartersTheyAreFewShortAndFreeAndNoneCrossAnother) {
  std::size_t others = 0;
  for (int seed = 0; seed < affordable(100); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Site site = random_quarter(random);
    const Network network = join_streets(site).network;
    std::vector<std::pair<Vertex, Line>> lines;
    std::vector<bool> is_shortest;
    for (Vertex v = 0; v < site.buildings.size(); ++v) {
      const auto arcs = network.graph.arcs(v);
      const double shortest = std::ranges::min(arcs, {}, &Arc::weight).weight;
      ASSERT_LE(arcs.size(), 3U);
      others += arcs.size() - 1;
      for (const Arc& arc : arcs) {
        EXPECT_LE(arc.weight, shortest + 20);
        lines.emplace_back(v, network.shapes[arc.edge]);
        is_shortest.push_back(arc.weight == shortest);
        for (const Building& building : site.buildings)
          EXPECT_FALSE(passes_inside(lines.back().second, building.shape[0]));
      }
    }
    for (std::size_t i = 0; i < lines.size(); ++i) {
      for (const auto& [owner, other] : lines)
        EXPECT_TRUE(is_shortest[i] || owner == lines[i].first || !properly_cross(lines[i].second, other));
    }
  }
  EXPECT_GT(others, 20U * affordable(100));
}

TEST(Taps, TheLayerShowsNoneThatIsUnusedAndOpensAsTheSameTree) {
  for (int seed = 0; seed < affordable(100); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Site site = random_quarter(random);
    if (seed % 3 == 0)
      site.streets.push_back({.id = "pipe", .lines = {{{0, 1}, {150, 1}}}, .is_existing = true});
    const Plan plan = join_streets(site, {.tees = seed % 2 == 0});
    const Tree tree = planned(plan);
    const Layer layer = tree_layer(plan, tree);
    EXPECT_TRUE(std::ranges::equal(layer_tree(layer, plan.network).links(), tree.links(), {},
                                   &Tree::Link::edge, &Tree::Link::edge));
    double cost = 0;
    for (const LayerRow& row : layer.rows) {
      cost += row.cost;
      EXPECT_NEAR(length_of(row.line), row.length, 1e-9);
      // A street's row ends at a corner, or where a line leaves it.
      const Point end = row.line.back();
      const bool is_corner = std::fmod(end.x, 40) == 0 && std::fmod(end.y, 40) == 0;
      const auto goes_on = [&](const LayerRow& next) {
        return next.parent == row.child && next.kind != "street";
      };
      EXPECT_TRUE(row.kind != "street" || seed % 3 == 0 || is_corner ||
                  std::ranges::any_of(layer.rows, goes_on));
    }
    EXPECT_NEAR(cost, served_part(tree, plan.network.demand.value()).weight(), 1e-9);
  }
}

TEST(Taps, RowsAndTheirIdsAreThoseOfAPlanThatNeverHadTheUnusedOnes) {
  Site site = front_street_and_back_lane();
  site.buildings.push_back(house("b", {60, 86}));
  const auto ids = [&](unsigned taps) {
    const Plan plan = join_streets(site, {.taps = taps, .tees = taps > 1});
    std::vector<std::pair<std::string, std::size_t>> found;
    for (const LayerRow& row : tree_layer(plan, planned(plan)).rows)
      found.emplace_back(row.id, row.line.size());
    std::ranges::sort(found);
    return found;
  };
  EXPECT_EQ(ids(3), ids(1));
}

}  // namespace onetree::testing
