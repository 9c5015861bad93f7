#pragma once

#include <optional>

#include "gis/join/street_map.hpp"

namespace onetree {

/// Where new lines can meet those that are laid already.
class Ties {
 public:
  /// The arguments must outlive this.
  Ties(const Site& site, const Ground& ground, const StreetMap& map, const JoinOptions& options);

  /// At the laid lines' ends and bends, at their crossings with streets, and at the junctions beside them.
  [[nodiscard]] std::vector<Tie> of_lines() const;
  /// From a spot on a street to a line that is laid along it, if there is one.
  [[nodiscard]] std::optional<Tie> from_street(Spot spot) const;

 private:
  [[nodiscard]] bool is_laid(std::uint32_t segment) const {
    return site_.streets[map_.street_of(segment)].is_existing;
  }
  [[nodiscard]] std::vector<FlatSegment> segments_that_are(bool laid) const;
  [[nodiscard]] Point flat(Spot spot) const { return ground_.flat(map_.place(spot)); }
  void add_ends_and_bends(std::vector<Tie>& ties) const;
  void add_crossings(std::vector<Tie>& ties) const;

  const Site& site_;
  const Ground& ground_;
  const StreetMap& map_;
  double snap_;
  double tolerance_;
  /// Whether a street is tied to a line that lies in another one.
  bool crosses_over_;
  /// Without the buildings' own connections.
  std::vector<FlatSegment> laid_;
  SegmentIndex laid_index_;
  SegmentIndex street_index_;
};

}  // namespace onetree
