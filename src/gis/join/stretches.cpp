#include "gis/join/stretches.hpp"

#include <map>

#include "graph/disjoint_sets.hpp"

namespace onetree {

Stretches::Stretches(const StreetMap& map, const Ground& ground)
    : places_(map.segments.size()), round_(places_.size(), HUGE_VAL) {
  DisjointSets stretches(map.segments.size());
  std::vector<std::uint32_t> degree(map.nodes.size());
  // Where two segments meet, either gives the other.
  std::vector<Vertex> both_at(map.nodes.size());
  // A line that is drawn twice makes no junctions.
  std::map<std::pair<Node, Node>, Vertex> first_between;
  for (Vertex id = 0; id < map.segments.size(); ++id) {
    const auto [from, to, run] = map.segments[id];
    const auto [first, is_new] = first_between.try_emplace(std::minmax(from, to), id);
    stretches.unite(id, first->second);
    for (const Node end : {from, to}) {
      degree[end] += is_new ? 1 : 0;
      both_at[end] ^= is_new ? id : 0;
    }
  }
  std::vector<Vertex> other_at(map.nodes.size(), no_vertex);
  for (Vertex id = 0; id < map.segments.size(); ++id) {
    for (const Node end : {map.segments[id].from, map.segments[id].to}) {
      const Vertex other = std::exchange(other_at[end], id);
      if (degree[end] == 2 && other != no_vertex) stretches.unite(id, other);
    }
  }
  // From `at`, the way goes on while it meets no junction. Returns the last position.
  const auto walk = [&](Vertex id, Node at, double position, double sign) {
    for (; std::isnan(places_[id].from); id ^= degree[at] == 2 ? both_at[at] : 0) {
      const auto [from, to, run] = map.segments[id];
      const double next = position + sign * ground.metres(map.nodes[from], map.nodes[to]);
      places_[id] = {stretches.find(id), at == from ? position : next, at == from ? next : position};
      at ^= from ^ to;
      position = next;
    }
    return position;
  };
  for (Vertex id = 0; id < places_.size(); ++id) {
    const auto [from, to, run] = map.segments[id];
    if (const Vertex first = first_between.at(std::minmax(from, to)); first != id) {
      places_[id] = places_[first];
      if (map.segments[first].from != from) std::swap(places_[id].from, places_[id].to);
    } else if (std::isnan(places_[id].from)) {
      const double length = walk(id, from, 0, 1);
      if (degree[from] != 2) continue;
      if (!std::isnan(places_[id ^ both_at[from]].from)) round_[of(id)] = length;
      walk(id ^ both_at[from], from, 0, -1);
    }
  }
}

double Stretches::way_between(Spot a, Spot b) const {
  const auto position = [&](Spot spot) {
    return std::lerp(places_[spot.segment].from, places_[spot.segment].to, spot.fraction);
  };
  const double way = std::abs(position(a) - position(b));
  return std::min(way, round_[of(a.segment)] - way);
}

}  // namespace onetree
