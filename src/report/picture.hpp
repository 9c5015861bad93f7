#pragma once

#include "onetree/picture.hpp"
#include "report/scene.hpp"

namespace onetree {

inline constexpr double picture_side = 1200;

/// As picture_of, in the scene's coordinates.
Picture picture_in(const Scene& scene, const Problem& problem, const Tree& tree, const Tree* part);

}  // namespace onetree
