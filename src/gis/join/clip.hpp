#pragma once

#include "gis/join/shape_index.hpp"

namespace onetree {

/// The part of the plane inside any of some polygons, with their boundary.
class ClipArea {
 public:
  /// Each polygon is a list of rings.
  /// A point within `slack` of the edge, in the polygons' own units, is inside.
  explicit ClipArea(const std::vector<std::vector<Line>>& polygons, double slack = 0);

  [[nodiscard]] bool contains(Point point) const;
  /// The parts of the lines that lie inside.
  [[nodiscard]] std::vector<Line> clipped(const std::vector<Line>& lines) const;

 private:
  ShapeIndex index_;
  /// Nearer than this to the boundary is on it.
  double rounding_ = 0;
};

}  // namespace onetree
