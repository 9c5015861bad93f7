#pragma once

#include <vector>

#include "graph/random.hpp"
#include "onetree/graph.hpp"

namespace onetree {

/// The 3n - 6 edges, of weight 1, of a random triangulation of the sphere with n >= 3 vertices.
std::vector<Edge> random_triangulation(Vertex vertices, Random& random);

}  // namespace onetree
