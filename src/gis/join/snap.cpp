// A line's end joins each other line within the snap distance, at that line's nearest point. Lines that
// merely cross are never joined. Levels keep a bridge apart from what passes under it even where one of the
// two happens to be cut in pieces there.
#include <map>

#include "gis/join/street_map.hpp"

namespace onetree {
namespace {

class Snapper {
 public:
  Snapper(const Site& site, const Ground& ground, const StreetMap& map, double snap)
      : site_(site), ground_(ground), map_(map), snap_(snap), degree_(map.nodes.size()), offset_(1, 0.0) {
    for (const auto& segment : map.segments) {
      ++degree_[segment.from];
      ++degree_[segment.to];
      offset_.push_back(offset_.back() +
                        norm(ground.flat(map.nodes[segment.to]) - ground.flat(map.nodes[segment.from])));
    }
  }

  void snap_end(std::uint32_t run_index, bool at_start, const SegmentIndex& index,
                std::vector<Snap>& snaps) const {
    const StreetMap::Run& run = map_.runs[run_index];
    const Node end = at_start ? start_of(run) : end_of(run);
    const double end_offset = offset_[at_start ? run.first : run.end];
    std::map<std::uint32_t, Approach> nearest_of_run;
    // The flat plane is only nearly true, so the search is wider and the ground decides.
    for (const Approach& near : index.within(ground_.flat(map_.nodes[end]), 2 * snap_ + rounding)) {
      const std::uint32_t other = map_.segments[near.segment].run;
      const double offset = std::lerp(offset_[near.segment], offset_[near.segment + 1], near.along_segment);
      const bool is_own_tip = other == run_index && std::abs(offset - end_offset) <= 4 * snap_ + rounding;
      if (is_own_tip) continue;
      Approach& nearest = nearest_of_run.try_emplace(other, near).first->second;
      if (near.distance < nearest.distance) nearest = near;
    }
    for (const auto& [other, near] : nearest_of_run) {
      const StreetMap::Segment& segment = map_.segments[near.segment];
      const Spot spot{near.segment, near.along_segment};
      if (segment.from == end || segment.to == end || !is_near(end, map_.place(spot))) continue;
      if (levels_meet(end, run, map_.runs[other])) snaps.push_back({end, run.street, spot});
    }
  }

 private:
  static constexpr double rounding = 1e-6;

  [[nodiscard]] Node start_of(const StreetMap::Run& run) const { return map_.segments[run.first].from; }
  [[nodiscard]] Node end_of(const StreetMap::Run& run) const { return map_.segments[run.end - 1].to; }
  [[nodiscard]] bool is_near(Node node, const Place& place) const {
    return ground_.metres(map_.nodes[node], place) <= snap_ + rounding;
  }

  /// Across levels, only the loose end of a bridge or tunnel joins: it has to land somewhere.
  [[nodiscard]] bool levels_meet(Node end, const StreetMap::Run& own, const StreetMap::Run& other) const {
    const int own_level = site_.streets[own.street].level;
    return own_level == site_.streets[other.street].level ||
           (own_level != 0 && degree_[end] == 1 &&
            (site_.streets[other.street].level == 0 || is_near(end, map_.nodes[start_of(other)]) ||
             is_near(end, map_.nodes[end_of(other)])));
  }

  const Site& site_;
  const Ground& ground_;
  const StreetMap& map_;
  double snap_;
  std::vector<std::uint32_t> degree_;
  /// The length of all segments before each.
  std::vector<double> offset_;
};

}  // namespace

std::vector<Snap> find_snaps(const Site& site, const Ground& ground, const StreetMap& map,
                             const SegmentIndex& index, double snap) {
  const Snapper snapper(site, ground, map, snap);
  std::vector<Snap> snaps;
  for (std::uint32_t run = 0; run < map.runs.size(); ++run) {
    for (const bool at_start : {true, false}) snapper.snap_end(run, at_start, index, snaps);
  }
  return snaps;
}

}  // namespace onetree
