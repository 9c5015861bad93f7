#pragma once

#include "gis/join/ground.hpp"
#include "onetree/problem.hpp"

namespace onetree {

/// Gives the plan's laid edges the sizes of all the site's lines that run along them, and the cost of a
/// second line. `middles` has for each edge a point on it, in the ground's plane.
void add_laid_sizes(const Site& site, const Ground& ground, const JoinOptions& options,
                    std::span<const Point> middles, ProblemParts& plan);

}  // namespace onetree
