#pragma once

#include <vector>

#include "gis/join/ground.hpp"
#include "gis/join/segment_index.hpp"

namespace onetree {

/// A distinct point of the streets.
using Node = std::uint32_t;

/// A place along a segment.
struct Spot {
  std::uint32_t segment;
  double fraction;
};

/// One place, as a spot on each of two lines.
using Crossing = std::pair<Spot, Spot>;

/// The streets as segments between nodes. Lines that share a vertex share its node.
struct StreetMap {
  struct Segment {
    Node from;
    Node to;
    std::uint32_t run;
  };
  /// One line of a street, as the segments from `first` up to `end`.
  struct Run {
    std::uint32_t street;
    std::uint32_t first;
    std::uint32_t end;
    /// The building at its end, if it is that one's own connection and laid already.
    Vertex building = no_vertex;
  };

  /// A laid line that names a building is its connection if it ends within `reach` of it.
  StreetMap(const Site& site, const Ground& ground, double reach);

  [[nodiscard]] Place place(Spot spot) const {
    return between(nodes[segments[spot.segment].from], nodes[segments[spot.segment].to], spot.fraction);
  }
  [[nodiscard]] std::uint32_t street_of(std::uint32_t segment) const {
    return runs[segments[segment].run].street;
  }
  [[nodiscard]] FlatSegment flat_segment(const Segment& segment, const Ground& ground,
                                         std::size_t id = 0) const {
    return {ground.flat(nodes[segment.from]), ground.flat(nodes[segment.to]), static_cast<std::uint32_t>(id)};
  }
  [[nodiscard]] std::vector<FlatSegment> flat_segments(const Ground& ground) const;
  [[nodiscard]] bool is_connection(std::uint32_t segment) const {
    return runs[segments[segment].run].building != no_vertex;
  }
  /// Where two segments meet that share no node.
  [[nodiscard]] std::optional<Crossing> crossing_of(const FlatSegment& one, const FlatSegment& other) const;

  /// Splits the segments at these spots, which become void, and returns the node at each. Spots within a
  /// millimetre of a node, or of each other, share a node.
  std::vector<Node> split(const std::vector<Spot>& spots, const Ground& ground);

  std::vector<Place> nodes;
  std::vector<Segment> segments;
  std::vector<Run> runs;
  /// Lines with fewer than two distinct points.
  std::size_t dropped_lines = 0;
};

/// A line's end, and the spot on another line that it is to join.
struct Snap {
  Node end;
  std::uint32_t street;
  Spot spot;
};

std::vector<Snap> find_snaps(const Site& site, const Ground& ground, const StreetMap& map,
                             const SegmentIndex& index, const JoinOptions& options);

/// A gap between two spots, which costs as much as this street.
struct Tie {
  Spot from;
  Spot to;
  std::uint32_t street;
};

/// How the lines join where they share no vertex.
struct Links {
  std::vector<Snap> snaps;
  /// Crossings that were asked to be joined, and the ways onto lines that are laid.
  std::vector<Tie> ties;
  std::size_t joined = 0;
  /// The crossings that were not asked to be joined.
  std::vector<Crossing> open;
};

Links find_links(const Site& site, const Ground& ground, const StreetMap& map, const SegmentIndex& index,
                 const JoinOptions& options);

}  // namespace onetree
