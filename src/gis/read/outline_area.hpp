#pragma once

#include "gis/read/expression.hpp"

namespace onetree {

/// $area: each feature's true square metres, less its courtyards. It is null for a point, for an outline that
/// is cut or not closed, and for the faces of a solid. The site gives the coordinate system; both must
/// outlive this.
Variables area_variable(const GisTable& layer, const Site& site);

}  // namespace onetree
