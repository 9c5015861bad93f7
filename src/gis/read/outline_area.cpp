#include "gis/read/outline_area.hpp"

#include "gis/read/covered_area.hpp"
#include "graph/plane.hpp"
#include "io/graphs/geodesic.hpp"

namespace onetree {
namespace {

double enclosed_by(const Line& ring) {
  double twice = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) twice += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  return std::abs(twice) / 2;
}

// Rings may touch, so most of the walls decide and no single corner.
bool encloses_ring(const Line& outer, const Line& inner) {
  std::size_t inside = 0;
  for (std::size_t i = 1; i < inner.size(); ++i)
    inside += ray_crosses_oddly(between(inner[i - 1], inner[i], 0.5), outer) ? 1 : 0;
  return 2 * inside >= inner.size();
}

/// From degrees or the plane's units, onto a plane that touches the globe at the first corner.
std::vector<Line> in_metres(std::vector<Line> rings, const Site& site) {
  const bool is_on_globe = site.geographic || site.to_degrees;
  const Point origin = rings.front().front();
  constexpr double step = 1e-3;
  const Point scale =
      is_on_globe ? Point{geodesic_metres(origin, origin + Point{step, 0}) / step,
                          geodesic_metres(origin, origin - Point{0, std::copysign(step, origin.y)}) / step}
                  : Point{site.metres_per_unit, site.metres_per_unit};
  for (Line& ring : rings) {
    for (Point& point : ring) {
      const Point offset = point - origin;
      point = {scale.x * (is_on_globe ? std::remainder(offset.x, 360) : offset.x), scale.y * offset.y};
    }
  }
  return rings;
}

/// By versions 1 to 3 of the rules.
double area_by_corners(const std::vector<Line>& rings) {
  std::vector<double> sizes(rings.size());
  std::ranges::transform(rings, sizes.begin(), enclosed_by);
  // An upright wall has none. Its floor and roof would count twice.
  constexpr double negligible = 1e-6;
  if (!(std::ranges::min(sizes) > negligible)) return NAN;
  double area = 0;
  for (std::size_t i = 0; i < rings.size(); ++i) {
    bool is_hole = false;
    for (std::size_t other = 0; other < rings.size(); ++other)
      is_hole = is_hole != (sizes[other] > sizes[i] && encloses_ring(rings[other], rings[i]));
    area += is_hole ? -sizes[i] : sizes[i];
  }
  return area;
}

}  // namespace

Variables area_variable(const GisTable& layer, const Site& site) {
  const auto areas = [&] {
    // Each conversion takes long to set up, so all points go in one.
    Line points;
    for (const Feature& feature : layer.table.features) {
      for (const Line& part : feature.parts) points.insert(points.end(), part.begin(), part.end());
    }
    if (site.to_degrees) site.to_degrees(points);
    auto converted = points.begin();
    std::vector<double> all;
    all.reserve(layer.table.features.size());
    for (const Feature& feature : layer.table.features) {
      std::vector<Line> parts = feature.parts;
      for (Line& part : parts) {
        for (Point& point : part) point = *converted++;
      }
      const bool is_older = layer.rules().are_before_fourth;
      if (parts.empty() || !std::ranges::all_of(parts, is_ring) || (feature.is_cut && !is_older)) {
        all.push_back(NAN);
        continue;
      }
      const std::vector<Line> rings = in_metres(std::move(parts), site);
      all.push_back(is_older ? area_by_corners(rings) : covered_area(rings, feature.is_hole));
    }
    return all;
  };
  return {{"$area", areas}};
}

}  // namespace onetree
