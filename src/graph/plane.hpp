#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "onetree/network.hpp"

// Points as vectors in the plane.
namespace onetree {

inline Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
inline Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
inline Point operator*(double factor, Point a) { return {factor * a.x, factor * a.y}; }
inline double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
inline double norm(Point a) { return std::sqrt(dot(a, a)); }
inline Point quarter_turn(Point a) { return {-a.y, a.x}; }
inline Point between(Point a, Point b, double fraction) { return a + fraction * (b - a); }
inline bool is_finite(Point a) { return std::isfinite(a.x) && std::isfinite(a.y); }

/// How far from `a` to `b`, from 0 to 1, that segment comes nearest to the point.
inline double nearest_fraction(Point a, Point b, Point point) {
  const double square = dot(b - a, b - a);
  return square > 0 ? std::clamp(dot(point - a, b - a) / square, 0.0, 1.0) : 0;
}

/// The least upright rectangle around the points added.
struct Extent {
  Point low{std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
  Point high = -1 * low;

  void add(Point point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }
  [[nodiscard]] Point size() const { return high - low; }
  [[nodiscard]] Point centre() const { return between(low, high, 0.5); }
};

}  // namespace onetree
