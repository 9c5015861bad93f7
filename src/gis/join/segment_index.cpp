#include "gis/join/segment_index.hpp"

#include <boost/geometry/algorithms/comparable_distance.hpp>
#include <boost/geometry/geometries/geometries.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>

namespace onetree {
namespace {

namespace geometry = boost::geometry;
using IndexPoint = geometry::model::point<double, 2, geometry::cs::cartesian>;
using IndexSegment = geometry::model::segment<IndexPoint>;
using IndexEntry = std::pair<IndexSegment, std::uint32_t>;

/// Two segments are nearest where they cross, or at an end of one. Of equal answers the query's middle comes
/// first, so that a wall parallel to its street is served there.
Approach approach_of(const IndexEntry& entry, Point from, Point to) {
  const Point a{entry.first.first.get<0>(), entry.first.first.get<1>()};
  const Point b{entry.first.second.get<0>(), entry.first.second.get<1>()};
  const double turn = cross(to - from, b - a);
  const double crossing = turn == 0 ? 0 : std::clamp(cross(a - from, b - a) / turn, 0.0, 1.0);
  Approach best{entry.second, 0, 0, std::numeric_limits<double>::infinity()};
  for (const double along :
       {0.5, 0.0, 1.0, crossing, nearest_fraction(from, to, a), nearest_fraction(from, to, b)}) {
    const Point point = between(from, to, along);
    const double foot = nearest_fraction(a, b, point);
    const double distance = norm(between(a, b, foot) - point);
    if (distance < best.distance - 1e-9) best = {entry.second, foot, along, distance};
  }
  return best;
}

std::vector<Approach> approaches_of(const std::vector<IndexEntry>& entries, Point from, Point to) {
  std::vector<Approach> approaches;
  approaches.reserve(entries.size());
  for (const IndexEntry& entry : entries) approaches.push_back(approach_of(entry, from, to));
  std::ranges::sort(approaches, {}, &Approach::segment);
  return approaches;
}

}  // namespace

struct SegmentIndex::RTree : geometry::index::rtree<IndexEntry, geometry::index::linear<16>> {
  using rtree::rtree;
};

SegmentIndex::SegmentIndex(const std::vector<FlatSegment>& segments) {
  std::vector<IndexEntry> entries;
  entries.reserve(segments.size());
  for (const auto& [from, to, id] : segments)
    entries.emplace_back(IndexSegment({from.x, from.y}, {to.x, to.y}), id);
  tree_ = std::make_unique<RTree>(entries.begin(), entries.end());
}

SegmentIndex::~SegmentIndex() = default;

std::vector<Approach> SegmentIndex::nearest(Point from, Point to) const {
  constexpr unsigned few = 4;
  std::vector<IndexEntry> found;
  if (norm(to - from) == 0) {
    tree_->query(geometry::index::nearest(IndexPoint(from.x, from.y), few), std::back_inserter(found));
  } else {
    tree_->query(geometry::index::nearest(IndexSegment({from.x, from.y}, {to.x, to.y}), few),
                 std::back_inserter(found));
  }
  return approaches_of(found, from, to);
}

std::vector<Approach> SegmentIndex::within(Point point, double radius, std::size_t most) const {
  const geometry::model::box<IndexPoint> box({point.x - radius, point.y - radius},
                                             {point.x + radius, point.y + radius});
  std::vector<IndexEntry> found;
  for (auto entry = tree_->qbegin(geometry::index::intersects(box));
       entry != tree_->qend() && found.size() < most; ++entry)
    found.push_back(*entry);
  if (found.size() == most) {
    found.clear();
    tree_->query(geometry::index::nearest(IndexPoint(point.x, point.y), static_cast<unsigned>(most)),
                 std::back_inserter(found));
  }
  return approaches_of(found, point, point);
}

}  // namespace onetree
