// A surveyed pipe rarely shares a vertex with the street that it lies in: it runs beside the centre line, and
// ends a little short. It costs nothing, so all that matters is where a plan can get on and off it. Each such
// place becomes a gap to the nearest point, which is new cost if it is used.
#include "gis/join/ties.hpp"

#include "gis/rules.hpp"
#include "graph/disjoint_sets.hpp"

namespace onetree {
namespace {

Spot spot_of(const Approach& approach) { return {approach.segment, approach.along_segment}; }

}  // namespace

Ties::Ties(const Site& site, const Ground& ground, const StreetMap& map, const JoinOptions& options)
    : site_(site),
      ground_(ground),
      map_(map),
      snap_(options.snap),
      tolerance_(std::max(options.tolerance, options.snap)),
      crosses_over_(!Rules(options.rules).are_before_third),
      laid_(segments_that_are(true)),
      laid_index_(laid_),
      street_index_(segments_that_are(false)) {}

std::vector<FlatSegment> Ties::segments_that_are(bool laid) const {
  std::vector<FlatSegment> segments = map_.flat_segments(ground_);
  std::erase_if(segments, [&](const FlatSegment& segment) {
    return is_laid(segment.id) != laid || map_.is_connection(segment.id);
  });
  return segments;
}

std::optional<Tie> Ties::from_street(Spot spot) const {
  if (laid_.empty() || is_laid(spot.segment)) return std::nullopt;
  const Approach line = laid_index_.nearest_to(flat(spot));
  if (line.distance > tolerance_) return std::nullopt;
  // A pavement gets onto the main in its street, but no bridge onto a line in the road below.
  const Approach host = street_index_.nearest_to(flat(spot_of(line)));
  const auto level_of = [&](std::uint32_t id) { return site_.streets[map_.street_of(id)].level; };
  if (line.distance > host.distance + snap_ &&
      (!crosses_over_ || level_of(host.segment) != level_of(spot.segment)))
    return std::nullopt;
  return Tie{spot, spot_of(line), map_.street_of(spot.segment)};
}

void Ties::add_ends_and_bends(std::vector<Tie>& ties) const {
  std::vector<std::uint32_t> degree(map_.nodes.size());
  std::vector<Spot> spot_at(map_.nodes.size());
  DisjointSets pieces(map_.nodes.size());
  for (std::uint32_t id = 0; id < map_.segments.size(); ++id) {
    if (!is_laid(id)) continue;
    const auto [from, to, run] = map_.segments[id];
    pieces.unite(from, to);
    spot_at[from] = {id, 0};
    // A connection is fed at its start, and its other end is the building's.
    if (map_.is_connection(id)) {
      degree[from] = std::max(degree[from], id == map_.runs[run].first ? 1U : 0U);
      continue;
    }
    spot_at[to] = {id, 1};
    ++degree[from];
    ++degree[to];
  }
  constexpr std::size_t most_segments = 64;
  for (Node node = 0; node < map_.nodes.size(); ++node) {
    if (degree[node] == 0) continue;
    const Point point = ground_.flat(map_.nodes[node]);
    const Approach street = street_index_.nearest_to(point);
    const std::uint32_t priced_as = map_.street_of(street.segment);
    if (street.distance <= tolerance_ && (degree[node] == 1 || street.distance > touching_metres))
      ties.push_back({spot_at[node], spot_of(street), priced_as});
    if (degree[node] > 1) continue;
    std::vector<Approach> others = laid_index_.within(point, tolerance_, most_segments);
    std::erase_if(others, [&](const Approach& other) {
      return other.distance > tolerance_ ||
             pieces.find(map_.segments[other.segment].from) == pieces.find(node);
    });
    if (!others.empty())
      ties.push_back({spot_at[node], spot_of(std::ranges::min(others, {}, &Approach::distance)), priced_as});
  }
}

void Ties::add_crossings(std::vector<Tie>& ties) const {
  const auto is_on_ground = [&](std::uint32_t id) { return site_.streets[map_.street_of(id)].level == 0; };
  for (const FlatSegment& line : laid_) {
    const std::vector<FlatSegment> near = street_index_.in_box(extent_of(line.from, line.to).widened(snap_));
    // A line that follows a bridge does not meet the road below.
    const auto carries_line = [&](const FlatSegment& street) {
      return !is_on_ground(street.id) && approach_of(street, line.from, line.from).distance <= snap_ &&
             approach_of(street, line.to, line.to).distance <= snap_;
    };
    if (std::ranges::any_of(near, carries_line)) continue;
    for (const FlatSegment& street : near) {
      if (const auto crossing = is_on_ground(street.id) ? map_.crossing_of(line, street) : std::nullopt)
        ties.push_back({crossing->first, crossing->second, map_.street_of(street.id)});
    }
  }
}

std::vector<Tie> Ties::of_lines() const {
  std::vector<Tie> ties;
  add_ends_and_bends(ties);
  add_crossings(ties);
  std::vector<std::uint32_t> visits(map_.nodes.size());
  for (std::uint32_t id = 0; id < map_.segments.size(); ++id)
    visits[map_.segments[id].to] += is_laid(id) ? 0 : 1;
  for (std::uint32_t id = 0; id < map_.segments.size(); ++id) {
    const StreetMap::Run& run = map_.runs[map_.segments[id].run];
    const auto tie_at = [&](double fraction) {
      if (const auto tie = from_street({id, fraction})) ties.push_back(*tie);
    };
    if (id == run.first) tie_at(0);
    if (id + 1 == run.end || visits[map_.segments[id].to] > 1) tie_at(1);
  }
  return ties;
}

}  // namespace onetree
