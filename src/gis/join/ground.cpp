#include "gis/join/ground.hpp"

#include <fmt/format.h>

#include "gis/line_ids.hpp"
#include "io/graphs/geodesic.hpp"
#include "onetree/error.hpp"

namespace onetree {
namespace {

std::string shape_owner(const Site& site, std::size_t shape) {
  if (shape < site.streets.size()) return "street " + site.streets[shape].id;
  shape -= site.streets.size();
  if (shape < site.buildings.size()) return "building " + site.buildings[shape].id;
  return shape < site.buildings.size() + site.sources.size() + (site.source.empty() ? 0 : 1) ? "the source"
                                                                                             : "an obstacle";
}

}  // namespace

Ground::Ground(const Site& site)
    : street_count_(site.streets.size()),
      building_count_(site.buildings.size()),
      on_globe_(site.geographic || site.to_degrees),
      decimals_(decimals_for(site.geographic)) {
  if (!(site.metres_per_unit > 0)) throw InputError("the metres in a unit must be above 0");
  std::vector<const std::vector<Line>*> drawn;
  drawn.reserve(site.streets.size() + site.buildings.size() + site.obstacles.size() + 1);
  for (const Street& street : site.streets) drawn.push_back(&street.lines);
  for (const Building& building : site.buildings) drawn.push_back(&building.shape);
  if (!site.source.empty()) {
    drawn.push_back(&site.source);
    source_ids_.emplace_back("source");
  }
  for (const Building& source : site.sources) {
    drawn.push_back(&source.shape);
    source_ids_.push_back(source.id);
  }
  for (const Obstacle& obstacle : site.obstacles) drawn.push_back(&obstacle.shape);

  Line points;
  for (const auto* shape : drawn) {
    for (const Line& line : *shape) points.insert(points.end(), line.begin(), line.end());
  }
  if (site.to_degrees) site.to_degrees(points);

  constexpr double farthest_on_a_plane = 1e12;
  const Point limit = on_globe_ ? Point{360, 90} : Point{farthest_on_a_plane, farthest_on_a_plane};
  auto converted = points.begin();
  for (const auto* shape : drawn) {
    auto& paths = shapes_.emplace_back();
    for (const Line& line : *shape) {
      if (!line.empty()) paths.emplace_back().reserve(line.size());
      for (const Point point : line) {
        Point ground = (on_globe_ ? 1 : site.metres_per_unit) * *converted++;
        if (!(std::abs(ground.x) <= limit.x && std::abs(ground.y) <= limit.y)) {
          throw InputError(fmt::format(
              "{} has the point {}, {}, which is {}", shape_owner(site, shapes_.size() - 1), point.x, point.y,
              site.geographic ? "no longitude and latitude" : "outside its coordinate system"));
        }
        // A site may straddle the 180th meridian.
        if (on_globe_) ground.x -= 360 * std::round((ground.x - points.front().x) / 360);
        paths.back().push_back({point, ground});
      }
    }
  }
  centre_on_streets();
}

void Ground::centre_on_streets() {
  Extent extent;
  for (std::size_t index = 0; index < street_count_; ++index) {
    for (const Path& path : shapes_[index]) extent.add(path.front().ground);
  }
  if (!is_finite(extent.centre())) return;
  origin_ = extent.centre();
  if (!on_globe_) return;
  constexpr double step = 1e-3;
  const Point middle{0, std::clamp(origin_.y, -89.9, 89.9)};
  scale_ = {geodesic_metres(middle, middle + Point{step, 0}) / step,
            geodesic_metres(middle, middle + Point{0, step}) / step};
}

double Ground::metres(const Place& a, const Place& b) const {
  return on_globe_ ? geodesic_metres(a.ground, b.ground) : norm(a.ground - b.ground);
}

double Ground::metres(const Path& path) const {
  double total = 0;
  for (std::size_t i = 1; i < path.size(); ++i) total += metres(path[i - 1], path[i]);
  return total;
}

std::string Ground::describe(const Place& place) const {
  return fmt::format("{0:.{2}f}, {1:.{2}f}", place.drawn.x, place.drawn.y, decimals_ - 1);
}

}  // namespace onetree
