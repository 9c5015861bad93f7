// Above a size, a tree is annealed in pieces.
#include <gtest/gtest.h>

#include "construct/anneal.hpp"
#include "onetree/build.hpp"
#include "onetree/generate.hpp"
#include "tuning/constants.hpp"

namespace onetree::testing {
namespace {

TEST(LargeGraph, AnnealingInPiecesNeverRaisesTheObjective) {
  const Graph fan = generate_fan(tuning::annealing::largest_whole_tree + 1).graph;
  const Instance instance(fan, std::vector<std::uint8_t>(fan.vertex_count(), 1));
  const Objective objective = objective_for(instance, std::vector<Vertex>(fan.vertex_count(), 1));
  Parents tree = parents_of(build(fan, 0, {.method = Method::last, .bounds = false}).tree);
  onetree::Run run;
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    const double before = objective.value(fan, tree);
    anneal(fan, objective, tree, tuning::annealing::sweeps_per_cutting, seed, run);
    EXPECT_LE(objective.value(fan, tree), before * (1 + 1e-6));
  }
}

}  // namespace
}  // namespace onetree::testing
