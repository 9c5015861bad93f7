#include "gis/join/clip.hpp"

namespace onetree {
namespace {

std::vector<ShapeIndex::Shape> closed_shapes(const std::vector<std::vector<Line>>& polygons) {
  std::vector<ShapeIndex::Shape> shapes;
  for (const std::vector<Line>& rings : polygons) {
    for (Line& ring : shapes.emplace_back(ShapeIndex::Shape{rings, true}).lines) {
      if (!ring.empty() && !is_ring(ring)) ring.push_back(ring.front());
    }
  }
  return shapes;
}

}  // namespace

ClipArea::ClipArea(const std::vector<std::vector<Line>>& polygons, double slack)
    : index_(closed_shapes(polygons)), rounding_(slack) {
  for (const std::vector<Line>& rings : polygons) {
    const Extent extent = extent_of(rings);
    rounding_ = std::max({rounding_, 1e-12 * norm(extent.low), 1e-12 * norm(extent.high)});
  }
}

bool ClipArea::contains(Point point) const {
  const auto passes_through = [&](const FlatSegment& edge) {
    return approach_of(edge, point, point).distance <= rounding_;
  };
  return !index_.areas_around(point).empty() ||
         std::ranges::any_of(index_.edges_near(Extent{point, point}.widened(rounding_)), passes_through);
}

std::vector<Line> ClipArea::clipped(const std::vector<Line>& lines) const {
  std::vector<Line> parts;
  for (const Line& line : lines) {
    bool was_inside = false;
    for (std::size_t i = 1; i < line.size(); ++i) {
      const Point from = line[i - 1];
      const Point to = line[i];
      // A vertex must stay the very same point, for lines join by it.
      const auto at = [&](double along) { return along == 1 ? to : between(from, to, along); };
      std::vector<double> cuts{0, 1};
      for (const FlatSegment& edge : index_.edges_near(extent_of(from, to))) {
        const Point cut = at(meeting_fraction(from, to, edge.from, edge.to).value_or(0));
        if (std::min(norm(cut - from), norm(cut - to)) > rounding_)
          cuts.push_back(nearest_fraction(from, to, cut));
      }
      std::ranges::sort(cuts);
      for (std::size_t k = 1; k < cuts.size(); ++k) {
        const bool is_inside = contains(at((cuts[k - 1] + cuts[k]) / 2));
        if (is_inside && !was_inside) parts.push_back({at(cuts[k - 1])});
        if (is_inside) parts.back().push_back(at(cuts[k]));
        was_inside = is_inside;
      }
    }
  }
  return parts;
}

}  // namespace onetree
