#include "gis/join/clashes.hpp"

namespace onetree {
namespace {

constexpr double longest_side_by_side = 6;

bool cross_each_other(const FlatSegment& one, const FlatSegment& other) {
  constexpr double touch = 0.05;
  const auto along = meeting_fraction(one.from, one.to, other.from, other.to);
  if (!along) return false;
  const Point place = between(one.from, one.to, *along);
  return std::min({norm(place - one.from), norm(place - one.to), norm(place - other.from),
                   norm(place - other.to)}) > touch;
}

/// The line, and short bars across it that no line can run beside it for long without crossing.
void add_fence(const FlatSegment& line, std::vector<FlatSegment>& fences) {
  fences.push_back(line);
  const double length = norm(line.to - line.from);
  const Point aside = (trench_apart / length) * quarter_turn(line.to - line.from);
  for (int bar = 1; bar * longest_side_by_side < std::min(length, 1000.0); ++bar) {
    const Point middle = between(line.from, line.to, bar * longest_side_by_side / length);
    fences.push_back({middle - aside, middle + aside});
  }
}

}  // namespace

bool runs_beside(const FlatSegment& line, std::span<const FlatSegment> others, double apart) {
  constexpr double most_steps = 400;
  constexpr double sine_of_widest_angle = 0.5;
  const Point own = line.to - line.from;
  const double length = norm(own);
  if (length < longest_side_by_side) return false;
  std::vector<FlatSegment> alike;
  std::ranges::copy_if(others, std::back_inserter(alike), [&](const FlatSegment& other) {
    return std::abs(cross(own, other.to - other.from)) <
           sine_of_widest_angle * length * norm(other.to - other.from);
  });
  const auto steps = static_cast<int>(alike.empty() ? 0 : std::min(2 * length, most_steps));
  double beside = 0;
  for (int step = 0; step < steps; ++step) {
    const Point point = between(line.from, line.to, (step + 0.5) / steps);
    const bool is_beside = std::ranges::any_of(alike, [&](const FlatSegment& other) {
      const double along = nearest_fraction(other.from, other.to, point);
      return along > 0 && along < 1 && norm(between(other.from, other.to, along) - point) < apart;
    });
    beside += is_beside ? length / steps : 0;
  }
  return beside > longest_side_by_side;
}

bool clash(const FlatSegment& line, const FlatSegment& other) {
  return cross_each_other(line, other) || runs_beside(line, {&other, 1}, trench_apart);
}

bool runs_along_a_street(const FlatSegment& line, const SegmentIndex& streets) {
  constexpr double half_a_street = 3;
  return runs_beside(line, streets.in_box(extent_of(line.from, line.to).widened(half_a_street)),
                     half_a_street);
}

void untangle(const TapSetting& setting, const std::vector<bool>& may_choose, ServiceLines& lines) {
  const auto limit_of = [&](const Service& service) {
    return std::min(service.metres + setting.options.tap_slack, setting.options.max_service);
  };
  std::vector<FlatSegment> drawn;
  std::vector<Extent> playing_fields;
  for (std::uint32_t i = 0; i < lines.services.size(); ++i) {
    const Service& service = lines.services[i];
    if (i < lines.address_of.size() && lines.address_of[i] != i) continue;
    drawn.push_back(setting.line_of(service, i));
    Extent field = extent_of(drawn.back().from, drawn.back().to);
    for (const Path& ring : setting.finder.shape(service.owner)) {
      for (const Place& place : ring) field.add(setting.ground.flat(place));
    }
    playing_fields.push_back(field.widened(limit_of(service)));
  }
  const SegmentIndex at_first(drawn);
  std::vector<std::size_t> tangled;
  for (std::size_t i = 0; i < drawn.size(); ++i) {
    const FlatSegment& line = drawn[i];
    if (line.id >= lines.address_of.size() || !may_choose[line.id] ||
        lines.services[line.id].flag != Link::Flag::none)
      continue;
    const auto clashes = [&](const FlatSegment& other) { return other.id != line.id && clash(line, other); };
    if (std::ranges::any_of(at_first.in_box(extent_of(line.from, line.to).widened(trench_apart)), clashes))
      tangled.push_back(i);
  }
  if (tangled.empty()) return;
  std::ranges::sort(tangled, {}, [&](std::size_t i) {
    return std::tuple(-lines.services[drawn[i].id].metres, drawn[i].to.x, drawn[i].to.y);
  });

  const BoxIndex neighbours(playing_fields);
  // Among more than these, no way is clear.
  constexpr std::size_t most_neighbours = 500;
  for (const std::size_t i : tangled) {
    const std::vector<std::uint32_t> near = neighbours.meeting(playing_fields[i], most_neighbours);
    std::vector<FlatSegment> fences;
    bool is_still_tangled = false;
    for (const std::uint32_t other : near) {
      if (other == i || !extent_of(drawn[other].from, drawn[other].to).meets(playing_fields[i])) continue;
      is_still_tangled = is_still_tangled || clash(drawn[i], drawn[other]);
      add_fence(drawn[other], fences);
    }
    if (!is_still_tangled || near.size() == most_neighbours) continue;
    Service& service = lines.services[drawn[i].id];
    auto [walls, sight] = setting.finder.view_from(service.owner);
    sight.keep_clear_of(std::move(fences));
    const std::optional<FreeLine> line =
        sight.shortest_line(setting.streets, service.metres, limit_of(service));
    if (!line) continue;
    Service moved = setting.finder.service_of(walls[line->wall], line->approach);
    moved.owner = service.owner;
    moved.detour = moved.metres - service.metres;
    if (moved.metres > limit_of(service) || runs_along_a_street(setting.line_of(moved), setting.streets))
      continue;
    drawn[i] = setting.line_of(service = moved, drawn[i].id);
  }
}

}  // namespace onetree
