#pragma once

#include <vector>

#include "onetree/graph.hpp"

namespace onetree {

struct Components {
  /// For each vertex. Components are numbered by their least vertex.
  std::vector<Vertex> component_of;
  std::vector<Vertex> sizes;
};

Components connected_components(const Graph& graph);

}  // namespace onetree
