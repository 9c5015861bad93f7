#pragma once

#include <algorithm>
#include <cmath>

#include "onetree/network.hpp"

namespace onetree {

/// Whether x and y can be a longitude and a latitude.
inline bool is_in_degrees(Point point) { return std::abs(point.x) <= 360 && std::abs(point.y) <= 90; }

/// Whether all can, but for those that are unknown.
inline bool are_degrees(const std::vector<Point>& points) {
  return std::ranges::all_of(points, [](Point point) { return std::isnan(point.x) || is_in_degrees(point); });
}

/// Tells degrees from metres, for coordinates that could be either, by the steps along lines.
class StepSizes {
 public:
  void add(Point from, Point to) {
    const double step = std::hypot(to.x - from.x, to.y - from.y);
    if (!(step > 0)) return;
    sum_ += step;
    ++count_;
  }
  /// A mean below 20 cm, or as degrees 22 km.
  [[nodiscard]] bool are_absurd_as_metres() const { return sum_ < 0.2 * count_; }

 private:
  double sum_ = 0;
  double count_ = 0;
};

/// The shortest way on the WGS 84 ellipsoid between two points of longitude and latitude in degrees.
double geodesic_metres(Point a, Point b);

}  // namespace onetree
