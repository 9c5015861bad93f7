#pragma once

#include <vector>

#include "graph/plane.hpp"
#include "onetree/gis.hpp"

namespace onetree {

/// A point as the layer has it, and on the ground: in degrees on the globe, or in metres on a plane.
struct Place {
  Point drawn;
  Point ground;
};

inline Place between(const Place& a, const Place& b, double fraction) {
  return {between(a.drawn, b.drawn, fraction), between(a.ground, b.ground, fraction)};
}

using Path = std::vector<Place>;

/// A site's shapes on the ground, and how to measure there. Throws InputError for a point that is nowhere.
class Ground {
 public:
  explicit Ground(const Site& site);

  [[nodiscard]] const std::vector<Path>& street(std::size_t index) const { return shapes_[index]; }
  /// The sources follow the buildings.
  [[nodiscard]] const std::vector<Path>& building(std::size_t index) const {
    return shapes_[street_count_ + index];
  }
  [[nodiscard]] const std::vector<Path>& obstacle(std::size_t index) const {
    return building(building_count_ + source_ids_.size() + index);
  }
  [[nodiscard]] const std::vector<std::string>& source_ids() const { return source_ids_; }

  [[nodiscard]] double metres(const Place& a, const Place& b) const;
  [[nodiscard]] double metres(const Path& path) const;
  /// On a plane whose units are metres at the site's middle, and nearly so around it. For searching only.
  [[nodiscard]] Point flat(const Place& place) const {
    return {(place.ground.x - origin_.x) * scale_.x, (place.ground.y - origin_.y) * scale_.y};
  }
  /// As "x, y" in the layer's coordinates.
  [[nodiscard]] std::string describe(const Place& place) const;

 private:
  void centre_on_streets();

  std::vector<std::vector<Path>> shapes_;
  std::vector<std::string> source_ids_;
  std::size_t street_count_;
  std::size_t building_count_;
  bool on_globe_;
  int decimals_;
  Point origin_{0, 0};
  Point scale_{1, 1};
};

}  // namespace onetree
