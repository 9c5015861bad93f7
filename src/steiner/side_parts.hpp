#pragma once

#include "steiner/instance.hpp"

namespace onetree {

/// What hangs from one cut vertex, which is its root. The best way to serve it does not depend on the rest.
struct SidePart {
  SteinerInstance instance;
  /// For each of its vertices, the one in the whole.
  std::vector<Vertex> origin;
};

/// The largest such parts that are not most of the whole.
std::vector<SidePart> side_parts(const SteinerInstance& whole);

}  // namespace onetree
