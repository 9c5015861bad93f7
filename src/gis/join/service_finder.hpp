#pragma once

#include <map>

#include <optional>

#include "gis/join/free_line.hpp"
#include "gis/join/service_lines.hpp"

namespace onetree {

/// Finds the line from one building to some of the streets. The sources are numbered after the buildings.
class ServiceFinder {
 public:
  /// With `avoids_barriers`, it indexes the buildings and obstacles, for `best`.
  ServiceFinder(const Site& site, const Ground& ground, const StreetMap& map, double reach,
                bool avoids_barriers);

  /// Whatever it crosses. The index must not be empty.
  [[nodiscard]] Service nearest(const SegmentIndex& streets, std::size_t building) const;
  /// The shortest free line within reach, or else `nearest` with a flag.
  [[nodiscard]] Service best(const SegmentIndex& streets, std::size_t building, Service nearest) const;
  /// For each building, the first of those at its address: on the same shape, or inside one outline. Those
  /// that are `apart` each have their own, and the others at their address go with the first of them.
  std::vector<Vertex> find_addresses(const std::vector<bool>& is_apart);

  using Wall = std::pair<Place, Place>;
  /// What a line may start from, and what it must pass.
  struct View {
    std::vector<Wall> walls;
    Sight sight;
  };
  [[nodiscard]] View view_from(std::size_t building) const;
  [[nodiscard]] Service service_of(const Wall& wall, const Approach& approach) const;

  /// "building 17" or "the source".
  [[nodiscard]] std::string name(std::size_t building) const;
  /// Throws InputError if it has none.
  [[nodiscard]] const std::vector<Path>& shape(std::size_t building) const;

 private:
  [[nodiscard]] std::vector<Wall> walls_of(std::size_t building) const;
  [[nodiscard]] std::vector<std::uint32_t> hosts_of(std::size_t building) const;
  [[nodiscard]] std::vector<ShapeIndex::Shape> barrier_shapes() const;
  [[nodiscard]] bool is_building(std::uint32_t barrier) const;

  const Site& site_;
  const Ground& ground_;
  const StreetMap& map_;
  double reach_;
  /// The buildings, the sources, and then the obstacles.
  ShapeIndex barriers_;
  /// By the first at an address that has no outline of its own, the other points that its line may end at.
  std::map<std::size_t, std::vector<Place>> other_points_;
};

/// What it takes to find a building other lines than its shortest.
struct TapSetting {
  const Site& site;
  /// From the street to the wall.
  [[nodiscard]] FlatSegment line_of(const Service& service, std::uint32_t id = 0) const {
    return {ground.flat(map.place(service.spot)), ground.flat(service.wall), id};
  }

  const Ground& ground;
  const StreetMap& map;
  const ServiceFinder& finder;
  /// The streets that may be tapped.
  const SegmentIndex& streets;
  /// The buildings' own lines that are laid already.
  std::vector<FlatSegment> connections;
  const JoinOptions& options;
};

}  // namespace onetree
