#pragma once

#include "gis/join/street_map.hpp"

namespace onetree {

/// A laid line that ends within this many metres of a building leads to it. Surveys and outlines differ so.
inline constexpr double connection_reach = 2.5;
/// Laid lines this near each other are one.
inline constexpr double same_line_metres = 0.05;

/// Rewrites the map's laid lines, so that no stretch is there twice and each house connection is one run.
void tidy_laid_lines(const Site& site, const Ground& ground, const JoinOptions& options, StreetMap& map);

}  // namespace onetree
