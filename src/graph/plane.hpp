#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <span>

#include "onetree/network.hpp"

// Points as vectors in the plane.
namespace onetree {

/// Of latitude, roughly.
inline constexpr double metres_per_degree = 111'200;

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

/// How far from `a` to `b`, from 0 to 1, that segment meets the other. Parallel segments never meet.
inline std::optional<double> meeting_fraction(Point a, Point b, Point c, Point d) {
  constexpr double rounding = 1e-9;
  const double turn = cross(b - a, d - c);
  if (turn * turn <= rounding * rounding * dot(b - a, b - a) * dot(d - c, d - c)) return std::nullopt;
  const double along = cross(c - a, d - c) / turn;
  const double along_other = cross(c - a, b - a) / turn;
  if (std::max(std::abs(along - 0.5), std::abs(along_other - 0.5)) > 0.5 + rounding) return std::nullopt;
  return std::clamp(along, 0.0, 1.0);
}

/// Whether a ray from the point to the right crosses the line an odd number of times, as from inside a ring.
inline bool ray_crosses_oddly(Point point, std::span<const Point> line) {
  bool is_odd = false;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Point a = line[i - 1];
    const Point b = line[i];
    if ((a.y > point.y) != (b.y > point.y) && (cross(b - a, point - a) > 0) == (b.y > a.y)) is_odd = !is_odd;
  }
  return is_odd;
}

inline double length_of(std::span<const Point> line) {
  double length = 0;
  for (std::size_t i = 1; i < line.size(); ++i) length += norm(line[i] - line[i - 1]);
  return length;
}

inline bool is_ring(std::span<const Point> line) {
  return line.size() > 3 && line.front().x == line.back().x && line.front().y == line.back().y;
}

/// The least upright rectangle around the points added.
struct Extent {
  Point low{std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
  Point high = -1 * low;

  void add(Point point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }
  void add(std::span<const Point> points) {
    for (const Point point : points) add(point);
  }
  [[nodiscard]] Extent widened(double margin) const {
    return {low - Point{margin, margin}, high + Point{margin, margin}};
  }
  [[nodiscard]] bool meets(const Extent& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y && other.low.y <= high.y;
  }
  [[nodiscard]] Point size() const { return high - low; }
  [[nodiscard]] Point centre() const { return between(low, high, 0.5); }
};

inline Extent extent_of(Point a, Point b) {
  Extent extent{a, a};
  extent.add(b);
  return extent;
}

inline Extent extent_of(std::span<const std::vector<Point>> lines) {
  Extent extent;
  for (const std::vector<Point>& line : lines) extent.add(line);
  return extent;
}

}  // namespace onetree
