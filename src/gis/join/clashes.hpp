#pragma once

#include "gis/join/service_finder.hpp"

// Service lines that cross or run side by side, which nobody would dig as they are drawn.
namespace onetree {

/// Two lines that stay this near for long, in metres, would be one trench on the ground.
inline constexpr double trench_apart = 1.5;

/// Whether the line stays this near to the others, and about parallel to them, for long.
bool runs_beside(const FlatSegment& line, std::span<const FlatSegment> others, double apart);
bool clash(const FlatSegment& line, const FlatSegment& other);
/// Such a line is that street's trench, and must pay its price.
bool runs_along_a_street(const FlatSegment& line, const SegmentIndex& streets);

/// Where a building's shortest line clashes with another's, moves it to the shortest that is clear of all, if
/// that is within the slack. The longest lines give way first.
void untangle(const TapSetting& setting, const std::vector<bool>& may_choose, ServiceLines& lines);

}  // namespace onetree
