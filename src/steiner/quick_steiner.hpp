#pragma once

#include <span>

#include "onetree/graph.hpp"

namespace onetree {

/// The weight of a tree that joins the terminals to vertex 0 of a connected graph, in the time of a few
/// Dijkstras.
double quick_steiner_cost(const Graph& graph, std::span<const Vertex> terminals);

}  // namespace onetree
