#pragma once

#include <optional>

#include "graph/run.hpp"
#include "onetree/graph.hpp"

namespace onetree {

/// The graph of the edges that no shorter or equal path replaces, with the same distances to a billionth.
/// Absent unless the graph is dense and that leaves out most of its edges.
std::optional<Graph> sparse_graph(const Graph& graph, Run& run);

}  // namespace onetree
