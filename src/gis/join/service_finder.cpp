#include "gis/join/service_finder.hpp"

#include <set>
#include "onetree/error.hpp"

namespace onetree {

ServiceFinder::ServiceFinder(const Site& site, const Ground& ground, const StreetMap& map, double reach,
                             bool avoids_barriers)
    : site_(site),
      ground_(ground),
      map_(map),
      reach_(reach),
      barriers_(avoids_barriers ? barrier_shapes() : std::vector<ShapeIndex::Shape>()) {}

std::vector<ShapeIndex::Shape> ServiceFinder::barrier_shapes() const {
  std::vector<ShapeIndex::Shape> shapes;
  const auto add = [&](const std::vector<Path>& paths, bool is_area) {
    std::vector<Line>& lines = shapes.emplace_back(ShapeIndex::Shape{{}, is_area}).lines;
    for (const Path& path : paths) {
      if (path.size() < 2) continue;
      lines.emplace_back().reserve(path.size());
      for (const Place& place : path) lines.back().push_back(ground_.flat(place));
    }
  };
  for (std::size_t i = 0; i < site_.buildings.size() + ground_.source_ids().size(); ++i)
    add(ground_.building(i), true);
  for (std::size_t i = 0; i < site_.obstacles.size(); ++i)
    add(ground_.obstacle(i), site_.obstacles[i].kind != Obstacle::Kind::line);
  return shapes;
}

bool ServiceFinder::is_building(std::uint32_t barrier) const {
  const std::size_t first_obstacle = site_.buildings.size() + ground_.source_ids().size();
  return barrier < first_obstacle ||
         site_.obstacles[barrier - first_obstacle].kind == Obstacle::Kind::building;
}

std::string ServiceFinder::name(std::size_t building) const {
  if (building < site_.buildings.size()) return "building " + site_.buildings[building].id;
  const std::vector<std::string>& ids = ground_.source_ids();
  return ids.size() == 1 ? "the source" : "the source " + ids[building - site_.buildings.size()];
}

const std::vector<Path>& ServiceFinder::shape(std::size_t building) const {
  const auto& paths = ground_.building(building);
  if (paths.empty()) throw InputError(name(building) + " has no geometry");
  return paths;
}

std::vector<ServiceFinder::Wall> ServiceFinder::walls_of(std::size_t building) const {
  std::vector<Wall> walls;
  for (const Path& ring : shape(building)) {
    for (std::size_t i = ring.size() > 1 ? 1 : 0; i < ring.size(); ++i)
      walls.emplace_back(ring[i > 0 ? i - 1 : 0], ring[i]);
  }
  if (const auto others = other_points_.find(building); others != other_points_.end()) {
    for (const Place& point : others->second) walls.emplace_back(point, point);
  }
  return walls;
}

// An address, or a plant that is given as a point, may lie in its building's outline.
std::vector<std::uint32_t> ServiceFinder::hosts_of(std::size_t building) const {
  std::vector<std::uint32_t> hosts;
  for (const Path& part : shape(building)) {
    if (part.size() > 1) continue;
    std::ranges::copy_if(barriers_.areas_around(ground_.flat(part.front())), std::back_inserter(hosts),
                         [&](std::uint32_t barrier) { return is_building(barrier); });
  }
  return hosts;
}

std::vector<Vertex> ServiceFinder::find_addresses(const std::vector<bool>& is_apart) {
  const auto count = static_cast<Vertex>(site_.buildings.size());
  const auto is_point = [&](Vertex building) {
    return shape(building).size() == 1 && shape(building)[0].size() == 1;
  };
  // A barrier's number, or else a point.
  using Key = std::tuple<std::uint32_t, double, double>;
  std::map<Key, std::vector<Vertex>> members;
  for (Vertex building = 0; building < count; ++building) {
    const std::vector<std::uint32_t> hosts =
        is_point(building) ? hosts_of(building) : std::vector<std::uint32_t>();
    const Point place = shape(building)[0][0].drawn;
    Key key{UINT32_MAX, place.x, place.y};
    if (!hosts.empty()) key = {hosts.front(), 0, 0};
    if (shape(building)[0].size() > 1) key = {barriers_.first_alike(building), 0, 0};
    if (shape(building)[0].size() == 1 && !is_point(building)) key = {building, 0, 0};
    members[key].push_back(building);
  }
  std::vector<Vertex> address_of(count);
  for (const auto& [key, buildings] : members) {
    const Vertex first = std::ranges::min(buildings, {}, [&](Vertex building) {
      const Point place = shape(building)[0][0].drawn;
      return std::tuple(!is_apart[building], is_point(building), place.x, place.y);
    });
    std::set<std::pair<double, double>> seen{{shape(first)[0][0].drawn.x, shape(first)[0][0].drawn.y}};
    for (const Vertex building : buildings) {
      address_of[building] = is_apart[building] ? building : first;
      const Place& place = shape(building)[0][0];
      if (is_point(first) && is_point(building) && seen.emplace(place.drawn.x, place.drawn.y).second)
        other_points_[first].push_back(place);
    }
  }
  return address_of;
}

ServiceFinder::View ServiceFinder::view_from(std::size_t building) const {
  std::vector<Wall> walls = walls_of(building);
  std::vector<FlatSegment> flat_walls;
  flat_walls.reserve(walls.size());
  for (const auto& [from, to] : walls) flat_walls.push_back({ground_.flat(from), ground_.flat(to)});
  return {std::move(walls),
          Sight(barriers_, barriers_.first_alike(building), std::move(flat_walls), hosts_of(building))};
}

Service ServiceFinder::service_of(const Wall& wall, const Approach& approach) const {
  const Place start = between(wall.first, wall.second, approach.along_query);
  const Spot spot{approach.segment, approach.along_segment};
  return {start, spot, map_.street_of(spot.segment), ground_.metres(start, map_.place(spot))};
}

Service ServiceFinder::nearest(const SegmentIndex& streets, std::size_t building) const {
  constexpr double tie = 1e-6;
  Wall best_wall;
  Approach best{.distance = std::numeric_limits<double>::infinity()};
  for (const Wall& wall : walls_of(building)) {
    for (const Approach& near : streets.nearest(ground_.flat(wall.first), ground_.flat(wall.second))) {
      const std::uint32_t street = map_.street_of(near.segment);
      const std::uint32_t best_street = map_.street_of(best.segment);
      // A duct is often drawn on top of its street.
      const auto rate = [&](std::uint32_t id) {
        return site_.streets[id].is_existing ? -1 : site_.streets[id].cost_per_metre;
      };
      const bool is_cheaper = rate(street) < rate(best_street);
      const bool is_mid_wall = near.along_query == 0.5 && street == best_street;
      if (near.distance >= best.distance + (is_cheaper || is_mid_wall ? tie : -tie)) continue;
      best = near;
      best_wall = wall;
    }
  }
  return service_of(best_wall, best);
}

Service ServiceFinder::best(const SegmentIndex& streets, std::size_t building, Service nearest) const {
  auto [walls, sight] = view_from(building);
  const Point start = ground_.flat(nearest.wall);
  const Point tap = ground_.flat(map_.place(nearest.spot));
  const bool is_within_reach = nearest.metres <= reach_;
  if (sight.is_free(start, tap)) {
    if (!is_within_reach) nearest.flag = Link::Flag::too_long;
    return nearest;
  }
  if (const auto line =
          is_within_reach ? sight.shortest_line(streets, norm(tap - start), reach_) : std::nullopt)
    return service_of(walls[line->wall], line->approach);
  nearest.flag = Link::Flag::blocked;
  return nearest;
}

}  // namespace onetree
