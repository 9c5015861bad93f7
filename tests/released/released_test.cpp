// The released functions that the library itself no longer calls.
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <random>

#include "onetree/error.hpp"
#include "onetree/io.hpp"
#include "onetree/output.hpp"
#include "onetree/stored.hpp"

namespace onetree {
namespace {

/// A block of 100 m by 60 m with the plant at a corner, and houses 10 m from its two long sides.
class Released : public ::testing::Test {
 protected:
  Released() {
    std::filesystem::create_directories(folder_);
    write_text(path("streets.csv"),
               "wkt\n\"LINESTRING (0 0, 100 0, 100 60)\"\n\"LINESTRING (0 0, 0 60, 100 60)\"\n");
    write_text(path("houses.csv"), "id,x,y,kw\nsouth,80,-10,20\nnorth,70,70,5\n");
    plan = read_plan({.streets = {path("streets.csv")},
                      .buildings = LayerFile{path("houses.csv")},
                      .source_point = Point{0, 0},
                      .crs = "planar",
                      .load_column = "kw"},
                     {.service_cost_per_metre = 2, .taps = 1});
    root = plan.network.root.value();
  }
  ~Released() override { std::filesystem::remove_all(folder_); }

  [[nodiscard]] std::string path(const std::string& name) const { return (folder_ / name).string(); }
  [[nodiscard]] Vertex house(const std::string& name) const {
    return plan.network.graph.names()->find(name).value();
  }
  [[nodiscard]] double cost_of_both(const Tree& tree) const {
    return tree.subtree(std::vector{house("south"), house("north")}).weight();
  }
  /// The shortest paths: 80 m to one house's tap, and 130 m to the other's.
  [[nodiscard]] std::string stored(const std::string& name) const {
    write_plan(path(name), plan,
               build(plan.network.graph, root, {.method = Method::shortest_path, .bounds = false}).tree);
    return path(name);
  }

  Plan plan;
  Vertex root = 0;

 private:
  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / ("onetree-released-" + std::to_string(std::random_device()()));
};

TEST_F(Released, ReadPlanJoinsTheFilesWithTheirOptions) {
  const Demand& demand = plan.network.demand.value();
  EXPECT_EQ(demand.vertices, (std::vector{house("south"), house("north")}));
  EXPECT_EQ(demand.loads, (std::vector{20.0, 5.0}));
  EXPECT_EQ(std::ranges::count(plan.pieces, "service", &Piece::kind), 2);
  EXPECT_EQ(plan.network.graph.arcs(house("south")).front().weight, 20);
  EXPECT_THROW(read_plan({.streets = {path("missing.csv")}}), InputError);
}

TEST_F(Released, MatchTreeFollowsADrawing) {
  write_text(path("drawing.csv"), "wkt\n\"LINESTRING (0 1, 99 1, 99 59, 70 59)\"\n");
  EXPECT_DOUBLE_EQ(cost_of_both(match_tree(path("drawing.csv"), plan, root).tree), 190 + 40);
  EXPECT_DOUBLE_EQ(cost_of_both(match_tree(stored("tree.csv"), plan, root).tree), 210 + 40);
}

TEST_F(Released, AStoredTreeFitsItsOwnPlanAndNoOther) {
  const StoredTree tree(stored("tree.csv"));
  EXPECT_DOUBLE_EQ(cost_of_both(tree.fitted(plan, root, 10).tree), 250);
  EXPECT_DOUBLE_EQ(cost_of_both(tree.fitted_for_proof(plan, std::nullopt, 10).tree), 250);
  const Plan other = read_plan({.streets = {path("streets.csv")}, .crs = "planar"});
  EXPECT_THROW(static_cast<void>(tree.fitted(other, std::nullopt, 10)), InputError);
  EXPECT_THROW(static_cast<void>(tree.fitted_for_proof(other, std::nullopt, 10)), CheckFailed);
}

TEST_F(Released, ReadLoneTreeNeedsNoGraph) {
  const LoneTree lone = read_lone_tree(stored("plan.geojson"), std::nullopt);
  EXPECT_DOUBLE_EQ(lone.tree.weight(), 250);
  EXPECT_EQ(lone.layer.value().rows.size(), lone.plan.pieces.size());
  EXPECT_EQ(lone.plan.network.demand.value().loads.size(), 2);
  const LoneTree turned = read_lone_tree(stored("tree.csv"), "north");
  EXPECT_EQ(turned.tree.name(turned.tree.root()), "north");
  EXPECT_FALSE(turned.layer);
}

TEST_F(Released, SetLoadGivesEachTheSame) {
  set_load(plan.network, 7);
  EXPECT_EQ(plan.network.demand.value().loads, (std::vector{7.0, 7.0}));
  EXPECT_THROW(set_load(plan.network, -1), InputError);
}

TEST_F(Released, SetDemandKeepsLoadsAndSignatures) {
  const std::vector north{house("north")};
  set_signed(plan.network, north);
  set_demand(plan.network, {north, {0.5}});
  const Demand& demand = plan.network.demand.value();
  EXPECT_EQ(demand.vertices, north);
  EXPECT_EQ(demand.loads, std::vector{5.0});
  EXPECT_EQ(demand.signed_up, north);
}

}  // namespace
}  // namespace onetree
