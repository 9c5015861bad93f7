#pragma once

#include <optional>
#include <vector>

#include "gis/join/shape_index.hpp"

namespace onetree {

/// A straight line from a place on a wall to a place on a street.
struct FreeLine {
  /// The wall's place in the list. The approach's query is that wall.
  std::size_t wall;
  Approach approach;
};

/// What stands between one building and the streets, on a plane in metres.
class Sight {
 public:
  /// `walls` are those of the barrier `own`; a point is a wall without length. `hosts` are the barriers that
  /// it lies in, and may leave.
  Sight(const ShapeIndex& barriers, std::uint32_t own, std::vector<FlatSegment> walls,
        std::vector<std::uint32_t> hosts)
      : barriers_(barriers), own_(own), walls_(std::move(walls)), hosts_(std::move(hosts)) {}

  /// More edges that no line may cross.
  void keep_clear_of(std::vector<FlatSegment> fences) { fences_ = std::move(fences); }

  /// Whether the line crosses nothing. To touch something with an end is no crossing.
  bool is_free(Point from, Point to);
  /// The shortest free line to one of the streets, if there is one within reach. `least` is a lower bound.
  std::optional<FreeLine> shortest_line(const SegmentIndex& streets, double least, double reach);
  /// The same for a few segments.
  std::optional<FreeLine> shortest_line(std::span<const FlatSegment> streets, double reach);
  /// Whatever stands in the way.
  [[nodiscard]] FreeLine nearest_line(const FlatSegment& street) const;
  [[nodiscard]] Extent extent() const;
  [[nodiscard]] Point start_of(const FreeLine& line) const {
    return between(walls_[line.wall].from, walls_[line.wall].to, line.approach.along_query);
  }

 private:
  [[nodiscard]] bool is_host(std::uint32_t shape) const;
  [[nodiscard]] bool is_hidden(const FlatSegment& wall, const FlatSegment& street) const;
  std::optional<double> nearest_unshaded(Point origin, const FlatSegment& street);
  bool try_from(std::size_t wall, double along, const FlatSegment& street);
  void try_pairs(std::span<const FlatSegment> near, double above, double up_to);
  std::optional<FreeLine> close_in_on_best();

  const ShapeIndex& barriers_;
  std::uint32_t own_;
  std::vector<FlatSegment> walls_;
  std::vector<std::uint32_t> hosts_;
  std::vector<FlatSegment> fences_;
  /// The edges that have blocked a line so far.
  std::vector<FlatSegment> known_;
  std::vector<std::pair<double, double>> shadows_;
  std::optional<FreeLine> best_;
  FlatSegment best_street_{};
  double limit_ = 0;
  /// Whether there were too many outlines to look at, so that the search gives up.
  bool is_in_heap_ = false;
};

}  // namespace onetree
