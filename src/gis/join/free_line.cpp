// The shortest straight line from a building to a street that crosses nothing. Seen from one point, an edge
// shades an interval of a street's segment, so the nearest point in sight is found exactly. Few edges matter:
// the search knows only those that have blocked an earlier try, and checks each answer against all. Along a
// wall it tries points a metre apart and then closes in on the best, so it can miss only a narrower slit.
#include "gis/join/free_line.hpp"

#include <tuple>

namespace onetree {
namespace {

/// An end this near to an edge, in metres, only touches it. OpenStreetMap rounds to about half of that.
constexpr double touch_distance = 0.02;
/// A line that goes round a corner passes it at about this distance.
constexpr double corner_clearance = 0.05;

bool blocks(const FlatSegment& edge, Point from, Point to) {
  const Point along = edge.to - edge.from;
  const double before = cross(along, from - edge.from);
  const double after = cross(along, to - edge.from);
  return before * after < 0 &&
         std::min(before * before, after * after) > touch_distance * touch_distance * dot(along, along) &&
         meeting_fraction(from, to, edge.from, edge.to);
}

/// The fractions along the street's line that the edge hides from the origin. `range` is the street's
/// distance.
std::optional<std::pair<double, double>> shadow_of(FlatSegment edge, Point origin, const FlatSegment& street,
                                                   double range) {
  if (cross(edge.from - origin, edge.to - origin) < 0) std::swap(edge.from, edge.to);
  const Point along = edge.to - edge.from;
  const auto height = [&](Point point) { return cross(along, point - edge.from); };
  const double margin = touch_distance * norm(along);
  const bool runs_along = std::max(std::abs(height(street.from)), std::abs(height(street.to))) <= margin;
  if (height(origin) <= margin || runs_along) return std::nullopt;
  double low = -1;
  double high = 2;
  // Each bound is linear along the street.
  const auto keep_where_positive = [&](const auto& bound) {
    const double start = bound(street.from);
    const double slope = bound(street.to) - start;
    if (slope > 0) low = std::max(low, -start / slope);
    if (slope < 0) high = std::min(high, -start / slope);
    if (slope == 0 && start < 0) high = low;
  };
  const double slack = corner_clearance * range;
  keep_where_positive([&](Point point) { return cross(edge.from - origin, point - origin) + slack; });
  keep_where_positive([&](Point point) { return cross(point - origin, edge.to - origin) + slack; });
  keep_where_positive([&](Point point) { return margin - height(point); });
  return low < high ? std::optional(std::pair(low, high)) : std::nullopt;
}

}  // namespace

bool Sight::is_host(std::uint32_t shape) const { return std::ranges::find(hosts_, shape) != hosts_.end(); }

bool Sight::is_free(Point from, Point to) {
  if (norm(to - from) <= 2 * touch_distance) return true;
  auto near = barriers_.few_edges_near(extent_of(from, to));
  if (!near) {
    is_in_heap_ = true;
    return false;
  }
  std::optional<FlatSegment> first;
  double least = 2;
  std::erase_if(*near, [&](const FlatSegment& edge) { return is_host(edge.id); });
  near->insert(near->end(), fences_.begin(), fences_.end());
  for (const FlatSegment& edge : *near) {
    if (!blocks(edge, from, to)) continue;
    const double along = meeting_fraction(from, to, edge.from, edge.to).value_or(0);
    if (along < least) std::tie(first, least) = std::pair(edge, along);
  }
  if (!first) {
    return std::ranges::all_of(barriers_.areas_around(between(from, to, 0.5)),
                               [&](std::uint32_t shape) { return shape == own_ || is_host(shape); });
  }
  const auto is_first = [&](const FlatSegment& edge) {
    return norm(edge.from - first->from) == 0 && norm(edge.to - first->to) == 0;
  };
  if (std::ranges::none_of(known_, is_first)) known_.push_back(*first);
  return false;
}

// An edge that blocks the lines between the ends blocks all between them.
bool Sight::is_hidden(const FlatSegment& wall, const FlatSegment& street) const {
  return std::ranges::any_of(known_, [&](const FlatSegment& edge) {
    return blocks(edge, wall.from, street.from) && blocks(edge, wall.to, street.to) &&
           blocks(edge, wall.from, street.to) && blocks(edge, wall.to, street.from);
  });
}

std::optional<double> Sight::nearest_unshaded(Point origin, const FlatSegment& street) {
  const auto range = [&](double along) { return norm(between(street.from, street.to, along) - origin); };
  const double foot = nearest_fraction(street.from, street.to, origin);
  const double least = range(foot);
  if (least >= limit_ || is_in_heap_) return std::nullopt;
  shadows_.clear();
  for (const FlatSegment& edge : known_) {
    const auto shadow = shadow_of(edge, origin, street, least);
    if (shadow && shadow->first < 0 && shadow->second > 1) return std::nullopt;
    if (shadow) shadows_.push_back(*shadow);
  }
  double before = foot;
  double after = foot;
  for (bool has_moved = true; std::exchange(has_moved, false);) {
    for (const auto& [low, high] : shadows_) {
      if (low < before && before < high) std::tie(before, has_moved) = std::pair(low, true);
      if (low < after && after < high) std::tie(after, has_moved) = std::pair(high, true);
    }
  }
  const double along = before >= 0 && (after > 1 || range(before) <= range(after)) ? before : after;
  return along <= 1 && range(along) < limit_ ? std::optional(along) : std::nullopt;
}

bool Sight::try_from(std::size_t wall, double along, const FlatSegment& street) {
  const Point origin = between(walls_[wall].from, walls_[wall].to, along);
  while (const auto tap = nearest_unshaded(origin, street)) {
    const Point end = between(street.from, street.to, *tap);
    const std::size_t known = known_.size();
    if (is_free(origin, end)) {
      best_ = {wall, {street.id, *tap, along, norm(end - origin)}};
      best_street_ = street;
      // Of lines that are as good as equal, the first stays.
      limit_ = best_->approach.distance - 1e-6;
      return true;
    }
    if (known_.size() == known) break;
  }
  return false;
}

Extent Sight::extent() const {
  Extent around;
  for (const FlatSegment& wall : walls_) {
    around.add(wall.from);
    around.add(wall.to);
  }
  return around;
}

FreeLine Sight::nearest_line(const FlatSegment& street) const {
  FreeLine best{0, {.distance = HUGE_VAL}};
  for (std::size_t wall = 0; wall < walls_.size(); ++wall) {
    const Approach approach = approach_of(street, walls_[wall].from, walls_[wall].to);
    // A wall that is parallel to the street is entered in its middle.
    if (approach.distance < best.approach.distance + (approach.along_query == 0.5 ? 1e-6 : -1e-6))
      best = {wall, approach};
  }
  return best;
}

void Sight::try_pairs(std::span<const FlatSegment> near, double above, double up_to) {
  struct Pair {
    FreeLine line;
    const FlatSegment* street;
  };
  std::vector<Pair> pairs;
  for (const FlatSegment& street : near) {
    for (std::size_t wall = 0; wall < walls_.size(); ++wall) {
      if (is_hidden(walls_[wall], street)) continue;
      const Approach approach = approach_of(street, walls_[wall].from, walls_[wall].to);
      if (approach.distance > above && approach.distance <= up_to)
        pairs.push_back({{wall, approach}, &street});
    }
  }
  std::ranges::sort(pairs, {}, [](const Pair& pair) {
    return std::tuple(pair.line.approach.distance, pair.street->id, pair.line.wall);
  });
  constexpr double most_steps = 64;
  for (const auto& [line, street] : pairs) {
    if (line.approach.distance >= limit_) return;
    const FlatSegment& wall = walls_[line.wall];
    if (is_hidden(wall, *street)) continue;
    try_from(line.wall, line.approach.along_query, *street);
    const auto steps = static_cast<int>(std::min(std::ceil(norm(wall.to - wall.from)), most_steps));
    // From the middle outwards, since that is where an engineer would enter.
    for (int step = 0; steps > 0 && step <= steps && line.approach.distance < limit_; ++step) {
      const int place = steps / 2 + (step % 2 == 0 ? -step / 2 : step / 2 + 1);
      try_from(line.wall, static_cast<double>(place) / steps, *street);
    }
  }
}

std::optional<FreeLine> Sight::shortest_line(const SegmentIndex& streets, double least, double reach) {
  best_.reset();
  limit_ = reach;
  constexpr double first_margin = 10;
  for (double searched = -1, radius = least + first_margin; searched < limit_ && !is_in_heap_; radius *= 2) {
    const double next = std::min(radius, limit_);
    try_pairs(streets.in_box(extent().widened(next)), std::exchange(searched, next), next);
  }
  return close_in_on_best();
}

std::optional<FreeLine> Sight::shortest_line(std::span<const FlatSegment> streets, double reach) {
  best_.reset();
  limit_ = reach;
  try_pairs(streets, -1, reach);
  return close_in_on_best();
}

std::optional<FreeLine> Sight::close_in_on_best() {
  if (!best_) return std::nullopt;
  const std::size_t wall = best_->wall;
  const FlatSegment street = best_street_;
  double along = best_->approach.along_query;
  const double length = norm(walls_[wall].to - walls_[wall].from);
  for (double step = 0.5; step * length > 0.01; step /= 2) {
    for (const double other : {along - step, along + step}) {
      if (other >= 0 && other <= 1 && try_from(wall, other, street)) along = other;
    }
  }
  return best_;
}

}  // namespace onetree
