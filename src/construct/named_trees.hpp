#pragma once

#include <utility>

#include "graph/reduced.hpp"
#include "graph/run.hpp"
#include "onetree/build.hpp"

// The spanning trees that take no notice of the demand. Each is built on the vertices that routes pass
// through, and hangs the leaves by its own rule.
namespace onetree {

/// The graph must outlive it. The methods share one reduction, unless they hang leaves in their own ways.
class UsualTrees {
 public:
  UsualTrees(const Graph& graph, Vertex root);
  /// For the methods `shortest_path`, `minimum_spanning` and `last`.
  [[nodiscard]] Tree tree(Method method) const;

 private:
  const Graph& graph_;
  Vertex root_;
  std::optional<Reduced> reduced_;
};

std::pair<Tree, PaperSummary> papers_spanning_tree(const Graph& graph, Vertex root,
                                                   const PartitionOptions& options, Run& run);

}  // namespace onetree
