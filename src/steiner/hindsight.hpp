#pragma once

#include <span>

#include "graph/run.hpp"
#include "onetree/graph.hpp"

namespace onetree {

/// The weight of a good tree that joins the terminals to the root, which must reach them all. It is for
/// pricing many sets: closer to the best than quick_steiner_cost(), and much faster than steiner().
double hindsight_cost(const Graph& graph, Vertex root, std::span<const Vertex> terminals, Run& run);

}  // namespace onetree
