#include <gmock/gmock.h>

#include <map>

#include "gis/sites.hpp"

namespace onetree::testing {
namespace {

/// A bent street with two houses, and a side street with none.
Site lane_site() {
  Site site = site_of({{{40, 30}, {40, 0}, {0, 0}}, {{0, 0}, {0, -25}}});
  site.source = {{{0, 0}}};
  site.buildings = {house("007", {10, 4}, 0.5), house("7", {43, 20}, 0.25)};
  return site;
}

TEST(Layer, HasTheServingBranchesWithTheirShapesAndUse) {
  const Plan plan = join_streets(lane_site());
  std::map<double, LayerRow> by_length;
  for (const LayerRow& row : tree_layer(plan, shortest_paths(plan)).rows)
    by_length[std::round(row.length)] = row;
  ASSERT_EQ(by_length.size(), 4U);
  EXPECT_EQ(by_length[10].parent, "source");
  EXPECT_EQ(by_length[10].buildings, 2U);
  EXPECT_EQ(by_length[10].probability, 1 - 0.5 * 0.75);
  EXPECT_EQ(by_length[4].child, "007");
  EXPECT_EQ(by_length[3].kind, "service");
  const Line& bent = by_length[50].line;
  ASSERT_EQ(bent.size(), 3U);
  EXPECT_EQ(bent.front().x, 10) << "it runs from the parent, against the street's direction";
  EXPECT_EQ(by_length[50].street, "s0");
}

TEST(Layer, IdsDoNotDependOnOrderOrDirection) {
  const auto ids = [](const Site& site) {
    const Plan plan = join_streets(site);
    std::map<std::string, std::string> by_child;
    for (const LayerRow& row : tree_layer(plan, shortest_paths(plan)).rows) by_child[row.child] = row.id;
    return by_child;
  };
  Site shuffled = lane_site();
  std::ranges::reverse(shuffled.streets[0].lines[0]);
  std::ranges::reverse(shuffled.streets);
  std::ranges::reverse(shuffled.buildings);
  EXPECT_EQ(ids(shuffled), ids(lane_site()));
}

TEST(Layer, GivesItsTreeBackAloneOrWithTheNetwork) {
  const Plan plan = join_streets(lane_site());
  const Tree tree = shortest_paths(plan);
  const Layer layer = tree_layer(plan, tree);
  EXPECT_EQ(layer_tree(layer, plan.network).weight(), tree.weight());

  const Tree alone = layer_tree(layer);
  EXPECT_NEAR(alone.weight(), 67, 1e-9);
  const std::vector<Vertex> first{alone.names()->find("007").value_or(no_vertex)};
  EXPECT_EQ(layer_part(layer, alone.subtree(first)).rows.size(), 2U);
}

TEST(Layer, IsRefusedWithOtherInputs) {
  const Plan plan = join_streets(lane_site());
  const Layer layer = tree_layer(plan, shortest_paths(plan));
  const auto refusal_with = [&](Point place) {
    Site site = lane_site();
    site.buildings.push_back(house("new", place, 1));
    return refusal([&] { layer_tree(layer, join_streets(site).network); });
  };
  EXPECT_THAT(refusal_with({2, -20}), ::testing::HasSubstr("does not reach new"));
  EXPECT_THAT(refusal_with({20, 2}), ::testing::HasSubstr("does not reach new"));
}

}  // namespace
}  // namespace onetree::testing
