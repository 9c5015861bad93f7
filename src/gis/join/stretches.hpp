#pragma once

#include "gis/join/street_map.hpp"

namespace onetree {

/// The streets from one junction to the next.
class Stretches {
 public:
  Stretches(const StreetMap& map, const Ground& ground);

  /// Those of one stretch share a number, which is that of one of them.
  [[nodiscard]] Vertex of(std::uint32_t segment) const { return places_[segment].stretch; }
  /// The metres along the street between two spots of one stretch.
  [[nodiscard]] double way_between(Spot a, Spot b) const;

 private:
  struct SegmentPlace {
    Vertex stretch = no_vertex;
    /// Where its two ends lie along the stretch.
    double from = NAN;
    double to = NAN;
  };

  std::vector<SegmentPlace> places_;
  /// By the stretches' numbers; infinite unless it is a ring.
  std::vector<double> round_;
};

}  // namespace onetree
