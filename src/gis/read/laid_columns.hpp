#pragma once

#include "gis/read/gis_table.hpp"

namespace onetree {

/// For each of a layer's lines, what its columns `capacity` and `size` say.
std::vector<LaidSize> laid_sizes_in(const GisTable& layer);

}  // namespace onetree
