// Laid lines come as a survey has them: phases repeat each other's stretches, and nothing but its shape tells
// a house connection from a main. A connection is a dead end at a building, back to a junction or to where it
// runs along a street.
#include "gis/join/laid_lines.hpp"

#include <map>

#include "gis/join/shape_index.hpp"

namespace onetree {
namespace {

using LaidSegment = StreetMap::Segment;

/// A stretch of a segment, in fractions, with the other line's nodes where it ends at those.
struct Overlap {
  double from;
  double to;
  Node first;
  Node last;
};

std::optional<Overlap> overlap_of(const FlatSegment& line, const FlatSegment& other,
                                  const LaidSegment& ends) {
  Overlap overlap{nearest_fraction(line.from, line.to, other.from),
                  nearest_fraction(line.from, line.to, other.to), ends.from, ends.to};
  if (overlap.from > overlap.to) overlap = {overlap.to, overlap.from, overlap.last, overlap.first};
  const auto lies_on_other = [&](double fraction) {
    const Point point = between(line.from, line.to, fraction);
    return approach_of(other, point, point).distance <= same_line_metres;
  };
  // Lines that only meet are near each other for a short way too.
  const double share = overlap.to - overlap.from;
  const bool is_long = share * norm(line.to - line.from) > 4 * same_line_metres || share > 0.9;
  return is_long && lies_on_other(overlap.from) && lies_on_other(overlap.to) ? std::optional(overlap)
                                                                             : std::nullopt;
}

/// The laid segments, less what an earlier one or a named connection covers.
std::vector<LaidSegment> distinct_segments(const Site& site, const Ground& ground, const StreetMap& map) {
  std::vector<FlatSegment> laid = map.flat_segments(ground);
  std::erase_if(laid,
                [&](const FlatSegment& line) { return !site.streets[map.street_of(line.id)].is_existing; });
  const SegmentIndex index(laid);
  std::vector<LaidSegment> kept;
  for (const FlatSegment& line : laid) {
    const LaidSegment whole = map.segments[line.id];
    if (map.is_connection(line.id)) {
      kept.push_back(whole);
      continue;
    }
    std::vector<Overlap> overlaps{{1, 1, whole.to, whole.to}};
    for (const FlatSegment& other : index.in_box(extent_of(line.from, line.to).widened(same_line_metres))) {
      if (other.id >= line.id && !map.is_connection(other.id)) continue;
      if (const auto overlap = overlap_of(line, other, map.segments[other.id])) overlaps.push_back(*overlap);
    }
    std::ranges::sort(overlaps, {}, [](const Overlap& each) {
      return std::tuple(each.from, each.to, each.first, each.last);
    });
    Overlap covered{0, 0, whole.from, whole.from};
    for (const Overlap& overlap : overlaps) {
      if (overlap.from > covered.to) {
        const Node to = overlap.from < 1 ? overlap.first : whole.to;
        if (covered.last != to) kept.push_back({covered.last, to, whole.run});
      }
      if (overlap.to > covered.to) covered = overlap;
    }
  }
  return kept;
}

class ConnectionFinder {
 public:
  ConnectionFinder(const Site& site, const Ground& ground, const JoinOptions& options, const StreetMap& map,
                   std::span<const LaidSegment> laid)
      : site_(site),
        ground_(ground),
        options_(options),
        map_(map),
        laid_(laid),
        outlines_(outlines()),
        streets_(street_segments()),
        street_index_(streets_),
        is_connected_(site.buildings.size()) {
    for (std::size_t id = 0; id < laid.size(); ++id) {
      for (const Node end : {laid[id].from, laid[id].to}) segments_at_[end].push_back(id);
      if (const Vertex building = map.runs[laid[id].run].building; building != no_vertex)
        is_connected_[building] = true;
    }
    std::vector<FlatSegment> ends;
    for (const auto& [node, segments] : segments_at_) {
      if (segments.size() == 1) ends.push_back({flat(node), flat(node), node});
    }
    dead_ends_.emplace(ends);
  }

  struct Connection {
    Vertex building;
    /// From the main to the building.
    std::vector<LaidSegment> segments;
  };

  /// Marks their segments in `is_taken`.
  std::vector<Connection> find(std::vector<bool>& is_taken) {
    std::vector<Connection> found;
    for (const auto& [end, segments] : segments_at_) {
      if (segments.size() > 1 || map_.runs[laid_[segments[0]].run].building != no_vertex) continue;
      const Vertex building = building_at(end, connection_reach);
      if (building >= site_.buildings.size()) continue;
      std::vector<LaidSegment> way = way_back(end, building, is_taken);
      if (way.empty()) continue;
      is_connected_[building] = true;
      found.push_back({building, std::move(way)});
    }
    return found;
  }

 private:
  [[nodiscard]] Point flat(Node node) const { return ground_.flat(map_.nodes[node]); }

  [[nodiscard]] std::vector<ShapeIndex::Shape> outlines() const {
    std::vector<ShapeIndex::Shape> shapes;
    for (std::size_t i = 0; i < site_.buildings.size() + ground_.source_ids().size(); ++i) {
      std::vector<Line>& lines = shapes.emplace_back(ShapeIndex::Shape{{}, true}).lines;
      for (const Path& path : ground_.building(i)) {
        Line& line = lines.emplace_back();
        for (const Place& place : path) line.push_back(ground_.flat(place));
        if (line.size() == 1) line.push_back(line.front());
      }
    }
    return shapes;
  }

  [[nodiscard]] std::vector<FlatSegment> street_segments() const {
    std::vector<FlatSegment> streets;
    for (const LaidSegment& segment : map_.segments) {
      if (!site_.streets[map_.runs[segment.run].street].is_existing)
        streets.push_back(map_.flat_segment(segment, ground_, streets.size()));
    }
    return streets;
  }

  /// A source comes before any building, and of neighbours with one wall the one that has no line yet.
  [[nodiscard]] Vertex building_at(Node node, double reach) const {
    const Point point = flat(node);
    std::pair<double, Vertex> best{HUGE_VAL, no_vertex};
    const auto offer = [&](Vertex shape, double distance) {
      if (distance > reach) return;
      best = std::min(
          best,
          {shape >= is_connected_.size() ? -HUGE_VAL : distance + (is_connected_[shape] ? options_.snap : 0),
           shape});
    };
    for (const FlatSegment& wall : outlines_.edges_near(extent_of(point, point).widened(reach)))
      offer(wall.id, approach_of(wall, point, point).distance);
    for (const std::uint32_t shape : outlines_.areas_around(point)) offer(shape, 0);
    return best.second;
  }

  [[nodiscard]] bool is_like_a_main(const FlatSegment& line) const {
    const Approach middle = street_index_.nearest_to(between(line.from, line.to, 0.5));
    const Point along = streets_[middle.segment].to - streets_[middle.segment].from;
    const Point own = line.to - line.from;
    if (middle.distance <= options_.tolerance && std::abs(cross(own, along)) < 0.5 * norm(own) * norm(along))
      return true;
    // Another line may leave it without a shared vertex.
    return std::ranges::any_of(dead_ends_->in_box(extent_of(line.from, line.to).widened(options_.snap)),
                               [&](const FlatSegment& end) {
                                 return approach_of(line, end.from, end.from).distance <= options_.snap &&
                                        std::min(norm(end.from - line.from), norm(end.from - line.to)) >
                                            connection_reach;
                               });
  }

  std::vector<LaidSegment> way_back(Node node, Vertex building, std::vector<bool>& is_taken) const {
    std::vector<LaidSegment> way;
    double metres = 0;
    for (std::size_t id = segments_at_.at(node)[0]; !is_taken[id];) {
      const LaidSegment step{laid_[id].from == node ? laid_[id].to : laid_[id].from, node, laid_[id].run};
      const FlatSegment line = map_.flat_segment(step, ground_);
      metres += norm(line.to - line.from);
      if (metres > options_.max_service || map_.runs[step.run].building != no_vertex || is_like_a_main(line))
        break;
      is_taken[id] = true;
      way.push_back(step);
      node = step.from;
      const std::vector<std::size_t>& next = segments_at_.at(node);
      const Vertex passed = building_at(node, options_.snap);
      if (next.size() != 2 || (passed != no_vertex && passed != building)) break;
      id = next[0] == id ? next[1] : next[0];
    }
    std::ranges::reverse(way);
    return way;
  }

  const Site& site_;
  const Ground& ground_;
  const JoinOptions& options_;
  const StreetMap& map_;
  std::span<const LaidSegment> laid_;
  /// The sources follow the buildings.
  ShapeIndex outlines_;
  std::vector<FlatSegment> streets_;
  SegmentIndex street_index_;
  std::vector<bool> is_connected_;
  std::map<Node, std::vector<std::size_t>> segments_at_;
  std::optional<SegmentIndex> dead_ends_;
};

}  // namespace

void tidy_laid_lines(const Site& site, const Ground& ground, const JoinOptions& options, StreetMap& map) {
  const std::vector<LaidSegment> laid = distinct_segments(site, ground, map);
  std::vector<bool> is_taken(laid.size());
  const auto connections = ConnectionFinder(site, ground, options, map, laid).find(is_taken);

  const std::vector<StreetMap::Run> runs = std::exchange(map.runs, {});
  const std::vector<LaidSegment> segments = std::exchange(map.segments, {});
  std::uint32_t last_run = UINT32_MAX;
  const auto add = [&](const LaidSegment& segment, Vertex building, bool goes_on) {
    const auto id = static_cast<std::uint32_t>(map.segments.size());
    if (!goes_on) map.runs.push_back({runs[segment.run].street, id, id, building});
    map.segments.push_back({segment.from, segment.to, static_cast<std::uint32_t>(map.runs.size() - 1)});
    ++map.runs.back().end;
  };
  const auto keep = [&](const LaidSegment& segment) {
    add(segment, runs[segment.run].building,
        segment.run == last_run && map.segments.back().to == segment.from);
    last_run = segment.run;
  };
  for (const LaidSegment& segment : segments) {
    if (!site.streets[runs[segment.run].street].is_existing) keep(segment);
  }
  for (std::size_t id = 0; id < laid.size(); ++id) {
    if (!is_taken[id]) keep(laid[id]);
  }
  for (const auto& [building, way] : connections) {
    for (const LaidSegment& segment : way) add(segment, building, &segment != way.data());
  }
}

}  // namespace onetree
