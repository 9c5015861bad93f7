#pragma once

#include <mutex>
#include <utility>

#include "graph/reduced.hpp"
#include "graph/run.hpp"
#include "onetree/build.hpp"

// The spanning trees that take no notice of the demand. Each is built on the vertices that routes pass
// through, and hangs the leaves by its own rule.
namespace onetree {

/// The graph must outlive it. The methods share what they find, unless they hang leaves in their own ways.
/// Any thread may ask for a tree.
class UsualTrees {
 public:
  UsualTrees(const Graph& graph, Vertex root);
  /// For the methods `shortest_path`, `minimum_spanning` and `last`.
  [[nodiscard]] Tree tree(Method method) const;

 private:
  struct Found {
    std::once_flag once;
    Parents parents;
  };
  const Parents& found(Found& slot, Parents (*find)(const Graph&)) const;

  const Graph& graph_;
  Vertex root_;
  std::optional<Reduced> reduced_;
  mutable Found shortest_paths_;
  mutable Found minimum_spanning_;
};

std::pair<Tree, PaperSummary> papers_spanning_tree(const Graph& graph, Vertex root,
                                                   const PartitionOptions& options, Run& run);

}  // namespace onetree
