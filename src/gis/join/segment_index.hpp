#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "graph/plane.hpp"

namespace onetree {

struct FlatSegment {
  Point from;
  Point to;
  std::uint32_t id = 0;
};

/// Where a query comes nearest to a segment, as fractions along each.
struct Approach {
  std::uint32_t segment;
  double along_segment;
  double along_query;
  double distance;
};

/// An R-tree of segments. It keeps Boost.Geometry, which is slow to compile, in one file.
class SegmentIndex {
 public:
  explicit SegmentIndex(const std::vector<FlatSegment>& segments);
  ~SegmentIndex();

  /// The few segments nearest to the query, which may be a point, in order of id.
  [[nodiscard]] std::vector<Approach> nearest(Point from, Point to) const;
  /// In order of id. If there are `most` or more, that many of the nearest.
  [[nodiscard]] std::vector<Approach> within(Point point, double radius, std::size_t most) const;

 private:
  struct RTree;
  std::unique_ptr<RTree> tree_;
};

}  // namespace onetree
