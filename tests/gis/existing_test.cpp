#include <gmock/gmock.h>

#include "gis/drawing.hpp"
#include "gis/sites.hpp"

namespace onetree::testing {
namespace {

/// A street of 200 m from the source, with a house beside it and one up a side street.
Site village_with(std::initializer_list<Line> laid) {
  Site site = site_of({{{0, 0}, {200, 0}}, {{150, 0}, {150, 100}}});
  site.source = {{{0, 0}}};
  site.buildings = {house("a", {80, 20}), house("b", {170, 100})};
  for (const Line& line : laid) site.streets.push_back({.id = "pipe", .lines = {line}, .is_existing = true});
  return site;
}

double new_cost(const Plan& plan) {
  return served_part(shortest_paths(plan), plan.network.demand.value_or(Demand())).weight();
}

TEST(Existing, ALineBesideTheStreetIsReachedFromTapsAndJunctions) {
  EXPECT_NEAR(new_cost(join_streets(village_with({{{0, 0}, {200, 0}}}))), 20 + 100 + 20, 1e-9);
  EXPECT_NEAR(new_cost(join_streets(village_with({{{0, -2}, {200, -2}}}))), 2 + 22 + 2 + 100 + 20, 1e-9);
  EXPECT_NEAR(new_cost(join_streets(village_with({{{0, 2}, {200, 2}}}))), 2 + 18 + 98 + 20, 1e-9);
}

TEST(Existing, GapsBetweenLinesAndLooseLinesAreNewCost) {
  EXPECT_NEAR(new_cost(join_streets(village_with({{{0, 0}, {0, 200}}, {{3, 204}, {150, 204}, {150, 100}}}))),
              5 + 20 + 80 + 20, 1e-9);
  EXPECT_NEAR(new_cost(join_streets(village_with({{{150, 30}, {150, 90}}}))),
              150 + 20 + 30 + std::hypot(20, 10), 1e-9);
}

TEST(Existing, LoopsAndIdleLinesStayInTheLayerButNotInItsTree) {
  const Plan plan =
      join_streets(village_with({{{0, 0}, {200, 0}, {200, -50}, {0, -50}, {0, 0}}, {{0, 900}, {30, 900}}}));
  const Layer layer = tree_layer(plan, shortest_paths(plan));
  double kept = 0;
  for (const LayerRow& row : layer.rows) kept += row.kind == "existing" ? row.length + row.cost : 0;
  EXPECT_NEAR(kept, 530, 1e-9);
  EXPECT_NEAR(layer_tree(layer).weight(), 140, 1e-9);
  EXPECT_NEAR(served_part(layer_tree(layer, plan.network), {{0, 1}}).weight(), 140, 1e-9);
}

TEST(Existing, ABuildingsOwnConnectionServesItAlone) {
  Site site = village_with({{{0, 0}, {80, 0}}, {{80, 0}, {80, 20}}});
  site.buildings[1] = house("b", {83, 20});
  site.streets.back().building = "a";
  const Plan plan = join_streets(site);
  EXPECT_NEAR(new_cost(plan), 3 + 20, 1e-9);
  EXPECT_EQ(plan.pieces[plan.network.graph.arcs(0)[0].edge].kind, "existing");
  site.streets.back().building = "b";
  EXPECT_NEAR(new_cost(join_streets(site)), 3 + 20, 1e-9) << "the id has changed, but its shape tells";
  EXPECT_NEAR(new_cost(join_streets(site, {.rules = 2})), 3, 1e-9);
}

TEST(Existing, ASurveyedConnectionIsKnownHoweverItIsDrawn) {
  const Line main{{0, 0}, {200, 0}};
  for (Site site : {village_with({main, {{80, 0}, {80, 20}}}), village_with({main, {{80, 18.5}, {80, 0}}}),
                    village_with({main, {{80, 0}, {80, 9}}, {{80, 20}, {80, 9}}}),
                    village_with({{{0, 0}, {80, 0}, {80, 20}}, {{80, 0}, {200, 0}}}),
                    village_with({main, {{60, 0}, {80, 0}, {80, 20}}, {{80, 0}, {80, 20}}})}) {
    site.buildings[1] = house("b", {84, 20});
    EXPECT_NEAR(new_cost(join_streets(site)), 20, 1e-9);
  }
}

TEST(Existing, AMainThatEndsAtAHouseStillFeedsTheOthers) {
  Site site = village_with({{{0, 0}, {100, 0}}});
  site.buildings = {house("a", {100, 2}), house("b", {50, 20})};
  EXPECT_NEAR(new_cost(join_streets(site)), 2 + 20, 1e-9);
}

TEST(Existing, AStretchInTwoPhasesCountsOnce) {
  const Plan plan =
      join_streets(village_with({{{0, 0}, {100, 0}}, {{180, 0}, {90, 0}, {40, 0}}, {{20, 0}, {30, 0}}}));
  double metres = 0;
  for (const Piece& piece : plan.pieces) metres += piece.kind == "existing" ? piece.length : 0;
  EXPECT_NEAR(metres, 180, 1e-9);
  EXPECT_NEAR(new_cost(plan), 20 + 100 + 20, 1e-9);
}

TEST(Existing, APavementGetsOntoTheMainBesideIt) {
  Site site = site_of({{{0, 0}, {400, 0}}, {{0, 0}, {0, 7}, {400, 7}}});
  site.source = {{{0, 0}}};
  site.buildings = {house("a", {250, 19})};
  site.streets.push_back({.id = "pipe", .lines = {{{0, 0}, {400, 0}}}, .is_existing = true});
  EXPECT_NEAR(new_cost(join_streets(site)), 12 + 7, 1e-9);
}

TEST(Sources, OnSeparateNetworksEachServesItsOwn) {
  Site site = site_of({{{0, 0}, {900, 0}}, {{0, 60}, {100, 60}}});
  site.sources = {house("town", {900, 0}), house("works", {0, 60})};
  site.buildings = {house("a", {10, -5}), house("b", {100, 65})};
  const Plan plan = join_streets(site);
  EXPECT_NEAR(new_cost(plan), 895 + 105, 1e-9);
  const Layer layer = tree_layer(plan, shortest_paths(plan));
  for (const LayerRow& row : layer.rows) EXPECT_EQ(row.source, row.line[0].y > 30 ? "works" : "town");
  EXPECT_NEAR(layer_tree(layer).weight(), 1000, 1e-9);
}

TEST(Drawing, IsMatchedToTheStreetsThatItFollows) {
  Site site =
      site_of({{{0, 0}, {100, 0}, {100, 60}}, {{0, 0}, {0, 60}, {100, 60}}, {{0, 6}, {94, 6}, {94, 60}}});
  site.source = {{{0, 0}}};
  site.buildings = {house("a", {105, 30}), house("b", {-5, 50})};
  const Plan plan = join_streets(site);
  const auto matched = [&](std::initializer_list<Line> lines) {
    FeatureTable table;
    for (const Line& line : lines)
      table.features.push_back({std::ssize(table.features), Shape::line, {line}});
    return match_drawing({.held = [&](unsigned) { return table; }}, nullptr, Problem(plan),
                         plan.network.root.value_or(0), 10);
  };
  const MatchedTree round_the_back = matched({{{1, 0}, {-1, 61}, {101, 61}, {101, 30}}});
  EXPECT_NEAR(served_part(round_the_back.tree, {{0, 1}}).weight(), 190 + 10, 1e-9);
  EXPECT_TRUE(round_the_back.warnings.empty());

  const MatchedTree partial = matched({{{0, -1}, {101, -1}, {101, 30}}, {{30, 30}, {60, 30}}});
  EXPECT_NEAR(served_part(partial.tree, {{0, 1}}).weight(), 130 + 50 + 10, 1e-9);
  EXPECT_THAT(partial.warnings,
              ::testing::ElementsAre(::testing::ContainsRegex("30 m could not be matched.*line '1'"),
                                     ::testing::ContainsRegex("not reach 1 customer.*'b'")));
}

}  // namespace
}  // namespace onetree::testing
