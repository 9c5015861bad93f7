#pragma once

#include <vector>

#include "onetree/gis.hpp"

namespace onetree {

/// The ground that closed rings in metres cover, with each spot counted once. They may touch, overlap and
/// cross themselves. `is_hole` says which are courtyards of the last outer ring before them; if it is empty,
/// those are that lie wholly within another. NaN if a ring encloses nothing, as an upright wall does.
double covered_area(const std::vector<Line>& rings, const std::vector<bool>& is_hole);

}  // namespace onetree
