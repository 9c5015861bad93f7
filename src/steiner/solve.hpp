#pragma once

#include "graph/run.hpp"
#include "onetree/steiner.hpp"

namespace onetree {

/// steiner(), as a step of a longer run. There must be a terminal.
SteinerResult solve_steiner(const Graph& graph, std::span<const Vertex> terminals, Preset preset, Run& run);

}  // namespace onetree
