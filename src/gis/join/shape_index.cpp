#include "gis/join/shape_index.hpp"

#include <map>

namespace onetree {
namespace {

bool shape_precedes(const ShapeIndex::Shape* a, const ShapeIndex::Shape* b) {
  if (a->is_area != b->is_area) return b->is_area;
  const auto place = [](Point point) { return std::pair(point.x, point.y); };
  return std::ranges::lexicographical_compare(a->lines, b->lines, [&](const Line& one, const Line& other) {
    return std::ranges::lexicographical_compare(one, other, {}, place, place);
  });
}

}  // namespace

ShapeIndex::ShapeIndex(std::vector<Shape> shapes) : shapes_(std::move(shapes)) {
  constexpr std::size_t most_edges = 16;
  std::vector<Extent> stretch_boxes;
  std::vector<Extent> area_boxes;
  std::map<const Shape*, std::uint32_t, decltype(&shape_precedes)> known(shape_precedes);
  for (std::uint32_t id = 0; id < shapes_.size(); ++id) {
    first_alike_.push_back(known.try_emplace(&shapes_[id], id).first->second);
    if (first_alike_.back() != id) continue;
    const auto& [lines, is_area] = shapes_[id];
    const std::size_t first_stretch = stretches_.size();
    for (const Line& line : lines) {
      for (std::size_t first = 0; first + 1 < line.size(); first += most_edges) {
        const auto points = std::span(line).subspan(first, std::min(most_edges + 1, line.size() - first));
        stretch_boxes.emplace_back().add(points);
        stretches_.push_back({points, id, stretch_boxes.back()});
      }
    }
    if (!is_area || lines.empty() || !std::ranges::all_of(lines, is_ring)) continue;
    areas_.push_back({first_stretch, stretches_.size()});
    area_boxes.push_back(extent_of(lines));
  }
  stretch_index_ = std::make_unique<BoxIndex>(stretch_boxes);
  area_index_ = std::make_unique<BoxIndex>(area_boxes);
}

std::vector<FlatSegment> ShapeIndex::edges_near(const Extent& box) const {
  return edges_of(stretch_index_->meeting(box), box);
}

std::optional<std::vector<FlatSegment>> ShapeIndex::few_edges_near(const Extent& box) const {
  constexpr std::size_t heap = 1000;
  const std::vector<std::uint32_t> near = stretch_index_->meeting(box, heap);
  return near.size() < heap ? std::optional(edges_of(near, box)) : std::nullopt;
}

std::vector<FlatSegment> ShapeIndex::edges_of(const std::vector<std::uint32_t>& stretches,
                                              const Extent& box) const {
  std::vector<FlatSegment> edges;
  for (const std::uint32_t index : stretches) {
    const std::span<const Point> points = stretches_[index].points;
    for (std::size_t i = 1; i < points.size(); ++i) {
      if (extent_of(points[i - 1], points[i]).meets(box))
        edges.push_back({points[i - 1], points[i], stretches_[index].shape});
    }
  }
  return edges;
}

// From inside, a ray to the right crosses an odd number of edges.
std::vector<std::uint32_t> ShapeIndex::areas_around(Point point) const {
  const Extent ray{point, {std::numeric_limits<double>::infinity(), point.y}};
  std::vector<std::uint32_t> around;
  for (const std::uint32_t index : area_index_->meeting({point, point})) {
    const auto [first, end] = areas_[index];
    bool is_inside = false;
    for (const Stretch& stretch : std::span(stretches_).subspan(first, end - first)) {
      if (stretch.box.meets(ray) && ray_crosses_oddly(point, stretch.points)) is_inside = !is_inside;
    }
    if (is_inside) around.push_back(stretches_[first].shape);
  }
  return around;
}

}  // namespace onetree
