#include "gis/join/street_map.hpp"

#include <bit>
#include <numeric>
#include <unordered_map>

#include "graph/random.hpp"

namespace onetree {
namespace {

using PointBits = std::pair<std::uint64_t, std::uint64_t>;

/// Adding 0 turns -0 into 0.
PointBits bits_of(Point point) {
  return {std::bit_cast<std::uint64_t>(point.x + 0.0), std::bit_cast<std::uint64_t>(point.y + 0.0)};
}

struct HashPointBits {
  std::size_t operator()(const PointBits& bits) const {
    return Random::mix(Random::mix(bits.first) + bits.second);
  }
};

// Ids may have changed since the line was laid, so it must also end at the building.
void find_connections(const Site& site, const Ground& ground, double reach, StreetMap& map) {
  std::unordered_map<std::string_view, StreetMap::Run*> claims;
  for (StreetMap::Run& run : map.runs) {
    const Street& street = site.streets[run.street];
    if (street.is_existing && !street.building.empty()) claims[street.building] = &run;
  }
  for (Vertex building = 0; building < site.buildings.size() && !claims.empty(); ++building) {
    const auto claim = claims.find(site.buildings[building].id);
    if (claim == claims.end()) continue;
    const Point end = ground.flat(map.nodes[map.segments[claim->second->end - 1].to]);
    for (const Path& ring : ground.building(building)) {
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const FlatSegment wall{ground.flat(ring[i > 0 ? i - 1 : 0]), ground.flat(ring[i])};
        if (approach_of(wall, end, end).distance <= reach + touching_metres)
          claim->second->building = building;
      }
    }
  }
}

}  // namespace

StreetMap::StreetMap(const Site& site, const Ground& ground, double reach) {
  std::unordered_map<PointBits, Node, HashPointBits> known;
  const auto node_at = [&](const Place& place) {
    const auto [entry, is_new] = known.try_emplace(bits_of(place.drawn), static_cast<Node>(nodes.size()));
    if (is_new) nodes.push_back(place);
    return entry->second;
  };
  for (std::uint32_t street = 0; street < site.streets.size(); ++street) {
    for (const Path& path : ground.street(street)) {
      const auto first = static_cast<std::uint32_t>(segments.size());
      Node last = node_at(path.front());
      for (const Place& place : path) {
        const Node next = node_at(place);
        if (next != last) segments.push_back({last, next, static_cast<std::uint32_t>(runs.size())});
        last = next;
      }
      if (segments.size() == first) {
        ++dropped_lines;
      } else {
        runs.push_back({street, first, static_cast<std::uint32_t>(segments.size())});
      }
    }
  }
  find_connections(site, ground, reach, *this);
}

std::optional<Crossing> StreetMap::crossing_of(const FlatSegment& one, const FlatSegment& other) const {
  const auto is_shared = [&](Node node) {
    return node == segments[one.id].from || node == segments[one.id].to;
  };
  if (is_shared(segments[other.id].from) || is_shared(segments[other.id].to)) return std::nullopt;
  const auto along = meeting_fraction(one.from, one.to, other.from, other.to);
  if (!along) return std::nullopt;
  return Crossing{{one.id, *along},
                  {other.id, nearest_fraction(other.from, other.to, between(one.from, one.to, *along))}};
}

std::vector<FlatSegment> StreetMap::flat_segments(const Ground& ground) const {
  std::vector<FlatSegment> flat(segments.size());
  for (std::uint32_t id = 0; id < segments.size(); ++id) flat[id] = flat_segment(segments[id], ground, id);
  return flat;
}

std::vector<Node> StreetMap::split(const std::vector<Spot>& spots, const Ground& ground) {
  std::vector<std::size_t> order(spots.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) { return std::pair(spots[i].segment, spots[i].fraction); });
  const auto is_at = [&](Node node, const Place& place) {
    return norm(ground.flat(nodes[node]) - ground.flat(place)) < touching_metres;
  };

  std::vector<Node> node_of(spots.size());
  std::vector<Segment> parts;
  auto next = order.begin();
  for (Run& run : runs) {
    const auto first = static_cast<std::uint32_t>(parts.size());
    for (std::uint32_t id = run.first; id < run.end; ++id) {
      Segment rest = segments[id];
      for (; next != order.end() && spots[*next].segment == id; ++next) {
        const Place cut = place(spots[*next]);
        if (!is_at(rest.from, cut) && !is_at(rest.to, cut)) {
          parts.push_back({rest.from, static_cast<Node>(nodes.size()), rest.run});
          rest.from = parts.back().to;
          nodes.push_back(cut);
        }
        node_of[*next] = is_at(rest.from, cut) ? rest.from : rest.to;
      }
      parts.push_back(rest);
    }
    run = {run.street, first, static_cast<std::uint32_t>(parts.size()), run.building};
  }
  segments = std::move(parts);
  return node_of;
}

}  // namespace onetree
