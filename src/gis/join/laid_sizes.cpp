// A stretch that two files hold is one edge, but a later phase may have given it a second line. So each edge
// asks all the lines as they were drawn.
#include "gis/join/laid_sizes.hpp"

#include "gis/join/laid_lines.hpp"
#include "gis/join/segment_index.hpp"

namespace onetree {
namespace {

/// Each has its street for an id.
std::vector<FlatSegment> drawn_segments(const Site& site, const Ground& ground, bool are_laid) {
  std::vector<FlatSegment> segments;
  for (std::uint32_t street = 0; street < site.streets.size(); ++street) {
    if (site.streets[street].is_existing != are_laid) continue;
    for (const Path& path : ground.street(street)) {
      for (std::size_t i = 1; i < path.size(); ++i) {
        const FlatSegment segment{ground.flat(path[i - 1]), ground.flat(path[i]), street};
        if (norm(segment.to - segment.from) > 0) segments.push_back(segment);
      }
    }
  }
  return segments;
}

}  // namespace

void add_laid_sizes(const Site& site, const Ground& ground, const JoinOptions& options,
                    std::span<const Point> middles, ProblemParts& plan) {
  const auto has_size = [](const Street& street) {
    return street.size.capacity || !street.size.name.empty();
  };
  if (std::ranges::none_of(site.streets, has_size)) return;
  const SegmentIndex laid(drawn_segments(site, ground, true));
  const SegmentIndex streets(drawn_segments(site, ground, false));
  const auto rate_of = [&](std::uint32_t street) {
    double metres = 0;
    for (const Path& path : ground.street(street)) metres += ground.metres(path);
    const std::optional<double>& cost = site.streets[street].cost;
    return cost ? *cost / metres : site.streets[street].cost_per_metre;
  };
  for (const EdgeId edge : plan.network.existing) {
    const Link& link = plan.links[edge];
    if (link.length == 0) continue;
    const Point middle = middles[edge];
    std::vector<std::size_t> lines{link.street_index};
    // A shorter edge is near the lines that only meet it.
    for (const FlatSegment& near : laid.in_box(extent_of(middle, middle).widened(same_line_metres))) {
      if (approach_of(near, middle, middle).distance <= same_line_metres &&
          link.length > 4 * same_line_metres)
        lines.push_back(near.id);
    }
    std::ranges::sort(lines);
    lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
    const bool is_connection = plan.network.edges[edge].v < site.buildings.size();
    double rate =
        is_connection ? options.service_cost_per_metre : rate_of(streets.nearest_to(middle).segment);
    if (std::ranges::any_of(lines, [&](std::size_t line) { return site.streets[line].is_duct; })) rate = 0;
    for (const std::size_t line : lines) {
      if (has_size(site.streets[line]))
        plan.laid.push_back({edge, rate * link.length, site.streets[line].size});
    }
  }
}

}  // namespace onetree
