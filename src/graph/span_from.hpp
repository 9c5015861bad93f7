#pragma once

#include "onetree/graph.hpp"
#include "onetree/tree.hpp"

namespace onetree {

/// Extends a tree to its whole component by shortest paths. The result depends on the given edges alone, so a
/// tree stored without its idle branches always comes back the same.
Tree span_from(const Graph& graph, const Tree& part);

}  // namespace onetree
