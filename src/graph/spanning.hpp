#pragma once

#include "graph/reduced.hpp"

// The two usual spanning trees of a connected graph, rooted at vertex 0.
namespace onetree {

Parents shortest_path_parents(const Graph& graph);
Parents minimum_spanning_parents(const Graph& graph);

}  // namespace onetree
