#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "gis/read/covered_area.hpp"
#include "graph/plane.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {
namespace {

Line box_of(double x, double y, double width, double height) {
  return {{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}, {x, y}};
}

TEST(CoveredArea, CountsEachLobeAndNoKeyhole) {
  EXPECT_NEAR(covered_area({{{0, 0}, {4, 2}, {4, 0}, {0, 2}, {0, 0}}}, {}), 4, 1e-9);
  const Line keyhole{{0, 0}, {9, 0}, {9, 9}, {0, 9}, {0, 0}, {3, 3}, {3, 5}, {5, 5}, {5, 3}, {3, 3}, {0, 0}};
  EXPECT_NEAR(covered_area({keyhole}, {false}), 77, 1e-6);
  const Line spike{{0, 0}, {2, 0}, {7, 0}, {2, 0}, {2, 2}, {2, 2}, {0, 2}, {0, 0}};
  EXPECT_NEAR(covered_area({spike}, {false}), 4, 1e-9);
  const Line twice{{0, 0}, {2, 0}, {0, 2}, {0, 0}, {2, 0}, {0, 2}, {0, 0}};
  EXPECT_NEAR(covered_area({twice}, {false}), 2, 1e-6);
  EXPECT_TRUE(std::isnan(covered_area({box_of(0, 0, 3, 3), box_of(0, 0, 3, 0)}, {})));
}

TEST(CoveredArea, TellsACourtyardFromAPartWithin) {
  const std::vector<Line> rings{box_of(0, 0, 9, 9), box_of(2, 2, 5, 5)};
  EXPECT_NEAR(covered_area(rings, {false, true}), 56, 1e-6);
  EXPECT_NEAR(covered_area(rings, {false, false}), 81, 1e-6);
  EXPECT_NEAR(covered_area({box_of(3, 3, 1, 1), rings[1], rings[0], rings[1]}, {}), 57, 1e-6);
  EXPECT_NEAR(covered_area({rings[0], box_of(5, 0, 6, 2)}, {}), 85, 1e-6);
  EXPECT_NEAR(covered_area({rings[0], box_of(20, 0, 2, 2)}, {false, true}), 85, 1e-6);
}

// On a lattice, walls touch and coincide all the time, and the covered squares can be counted.
TEST(CoveredArea, IsThatOfTheCoveredSquaresHoweverTheyAreTurned) {
  constexpr int side = 8;
  for (int seed = 0; seed < graph_count(3000) && !HasFailure(); ++seed) {
    Random random(seed);
    const auto box_within = [&](Point low, Point size) {
      const auto draw = [&](double bound) { return static_cast<double>(random.below(std::lround(bound))); };
      const Point offset{draw(size.x), draw(size.y)};
      return box_of(low.x + offset.x, low.y + offset.y, 1 + draw(size.x - offset.x),
                    1 + draw(size.y - offset.y));
    };
    std::vector<Line> rings;
    std::vector<bool> is_hole;
    std::vector<bool> is_covered(std::size_t{side} * side);
    for (auto parts = 1 + random.below(4); parts > 0; --parts) {
      const Line outer = rings.emplace_back(box_within({0, 0}, {side, side}));
      is_hole.push_back(false);
      const std::size_t first_hole = rings.size();
      for (auto holes = random.below(3); holes > 0; --holes) {
        rings.push_back(box_within(outer[0], outer[2] - outer[0]));
        is_hole.push_back(true);
      }
      for (int square = 0; square < side * side; ++square) {
        const auto holds_it = [&](const Line& ring) {
          return ray_crosses_oddly({square % side + 0.5, std::floor(square / double{side}) + 0.5}, ring);
        };
        if (holds_it(outer) && std::ranges::none_of(std::span(rings).subspan(first_hole), holds_it))
          is_covered[square] = true;
      }
    }
    const double angle = seed % 2 == 0 ? 0 : random.uniform(0, 7);
    for (Line& ring : rings) {
      for (Point& point : ring) point = 3 * (std::cos(angle) * point + std::sin(angle) * quarter_turn(point));
      if (random.chance(0.5)) std::ranges::reverse(ring);
    }
    EXPECT_NEAR(covered_area(rings, is_hole), 9.0 * std::ranges::count(is_covered, true), 1e-6) << seed;
  }
}

}  // namespace
}  // namespace onetree::testing
