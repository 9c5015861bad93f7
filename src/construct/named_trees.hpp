#pragma once

#include <utility>

#include "graph/run.hpp"
#include "onetree/build.hpp"

// The spanning trees that take no notice of the demand. Each is built on the vertices that routes pass
// through, and hangs the leaves by its own rule.
namespace onetree {

/// For the methods `shortest_path` and `minimum_spanning`.
Tree usual_tree(const Graph& graph, Vertex root, Method method);

std::pair<Tree, PaperSummary> papers_spanning_tree(const Graph& graph, Vertex root,
                                                   const PartitionOptions& options, Run& run);

}  // namespace onetree
