// Cut the plane at each corner and each crossing, into upright strips. Within a strip no walls cross, so what
// lies between two of them is a trapezoid that is inside a ring or not: inside, if the ring winds around it.
// No outline is repaired or built, so walls may touch or coincide. On those, Boost.Geometry's overlays lose
// whole wings.
#include "gis/read/covered_area.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "graph/plane.hpp"

namespace onetree {
namespace {

struct RingWall {
  Point left;
  Point right;
  std::size_t ring;
  int turn;
};

/// Sorts the walls by their left ends.
std::vector<double> strip_borders(std::vector<RingWall>& walls) {
  std::ranges::sort(walls, {}, [](const RingWall& wall) { return wall.left.x; });
  std::vector<double> borders;
  for (auto wall = walls.begin(); wall != walls.end(); ++wall) {
    borders.insert(borders.end(), {wall->left.x, wall->right.x});
    for (auto other = wall + 1; other != walls.end() && other->left.x < wall->right.x; ++other) {
      if (const auto fraction = meeting_fraction(wall->left, wall->right, other->left, other->right))
        borders.push_back(between(wall->left, wall->right, *fraction).x);
    }
  }
  std::ranges::sort(borders);
  borders.erase(std::unique(borders.begin(), borders.end()), borders.end());
  return borders;
}

/// Of the places for which `counts(windings)` holds, with a winding number for each ring.
template <class Counts>
double area_where(std::span<const Line> rings, Counts counts) {
  std::vector<RingWall> walls;
  for (std::size_t ring = 0; ring < rings.size(); ++ring) {
    for (std::size_t i = 1; i < rings[ring].size(); ++i) {
      const Point a = rings[ring][i - 1];
      const Point b = rings[ring][i];
      if (a.x != b.x) walls.push_back(a.x < b.x ? RingWall{a, b, ring, 1} : RingWall{b, a, ring, -1});
    }
  }
  const std::vector<double> borders = strip_borders(walls);
  std::vector<std::pair<double, const RingWall*>> passing;
  std::vector<int> windings(rings.size());
  double area = 0;
  for (std::size_t strip = 1, next = 0; strip < borders.size(); ++strip) {
    const double begin = borders[strip - 1];
    for (; next < walls.size() && walls[next].left.x <= begin; ++next) passing.emplace_back(0, &walls[next]);
    std::erase_if(passing, [&](const auto& each) { return each.second->right.x <= begin; });
    for (auto& [height, wall] : passing) {
      const double middle = std::midpoint(begin, borders[strip]);
      height = between(wall->left, wall->right, (middle - wall->left.x) / (wall->right.x - wall->left.x)).y;
    }
    std::ranges::sort(passing);
    for (std::size_t i = 0; i < passing.size(); ++i) {
      if (i > 0 && counts(windings))
        area += (passing[i].first - passing[i - 1].first) * (borders[strip] - begin);
      windings[passing[i].second->ring] += passing[i].second->turn;
    }
  }
  return area;
}

double area_of_ring(const Line& ring) {
  return area_where({&ring, 1}, [](std::span<const int> windings) { return windings[0] != 0; });
}

/// The share of the first that lies in the second.
double share_within(const Line& ring, const Line& other) {
  if (!extent_of({&ring, 1}).meets(extent_of({&other, 1}))) return 0;
  const auto is_in_both = [](std::span<const int> windings) { return windings[0] != 0 && windings[1] != 0; };
  return area_where(std::array{ring, other}, is_in_both) / area_of_ring(ring);
}

/// For each ring, the one in which it is a hole, or else itself.
std::vector<std::size_t> outer_rings(const std::vector<Line>& rings, std::span<const double> areas,
                                     const std::vector<bool>& is_hole) {
  constexpr double nearly_all = 0.999;
  std::vector<std::size_t> outer_of(rings.size());
  std::iota(outer_of.begin(), outer_of.end(), 0);
  if (is_hole.size() == rings.size()) {
    for (std::size_t i = 1, outer = 0; i < rings.size(); ++i) {
      if (!is_hole[i]) outer = i;
      // Some programs list a second wing as a hole.
      if (is_hole[i] && share_within(rings[i], rings[outer]) > 1 - nearly_all) outer_of[i] = outer;
    }
    return outer_of;
  }
  std::vector<std::size_t> largest_first = outer_of;
  std::ranges::stable_sort(largest_first, std::greater(), [&](std::size_t i) { return areas[i]; });
  for (std::size_t i = 0; i < rings.size(); ++i) {
    const std::size_t ring = largest_first[i];
    for (const std::size_t other : std::span(largest_first).first(i)) {
      if (areas[ring] < nearly_all * areas[other] && share_within(rings[ring], rings[other]) > nearly_all)
        outer_of[ring] = outer_of[other] == other ? other : ring;
    }
  }
  return outer_of;
}

}  // namespace

double covered_area(const std::vector<Line>& rings, const std::vector<bool>& is_hole) {
  constexpr double negligible = 1e-6;
  std::vector<double> areas;
  for (const Line& ring : rings) {
    if (!std::ranges::all_of(ring, is_finite) || !(areas.emplace_back(area_of_ring(ring)) > negligible))
      return NAN;
  }
  if (rings.size() == 1) return areas[0];
  const std::vector<std::size_t> outer_of = outer_rings(rings, areas, is_hole);
  std::vector<bool> is_in_a_hole;
  return area_where(rings, [&](std::span<const int> windings) {
    is_in_a_hole.assign(rings.size(), false);
    for (std::size_t i = 0; i < rings.size(); ++i) {
      if (outer_of[i] != i && windings[i] != 0) is_in_a_hole[outer_of[i]] = true;
    }
    for (std::size_t i = 0; i < rings.size(); ++i) {
      if (outer_of[i] == i && windings[i] != 0 && !is_in_a_hole[i]) return true;
    }
    return false;
  });
}

}  // namespace onetree
