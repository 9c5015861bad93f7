#pragma once

#include <span>
#include <vector>

#include "onetree/graph.hpp"
#include "onetree/tree.hpp"

namespace onetree {

/// A spanning tree of a connected graph rooted at vertex 0: each vertex's parent, and no_vertex at the root.
using Parents = std::vector<Vertex>;

/// The form in which the constructions want a graph: the root's component alone, with each zero-weight
/// component contracted, and numbered so that neighbours are near in memory. The root is vertex 0.
struct Reduced {
  Graph graph;
  /// For each original vertex, or no_vertex outside the root's component.
  std::vector<Vertex> reduced_of;
  Vertex original_root;
};

/// It takes no notice of leaves.
Reduced reduce(const Graph& original, Vertex root);
/// For a graph from routes_from, or a kernel. Leaves stay leaves, so their edges may still weigh 0.
Reduced reduce_around_leaves(const Graph& routes, Vertex root);

/// The original graph's tree for a spanning tree of the reduced one. Each contracted part is spanned at no
/// cost.
Tree expand(const Graph& original, const Reduced& reduced, std::span<const Vertex> parents);

/// The reverse, for a tree that spans each contracted part within itself. Any other gives some spanning tree.
Parents contract(const Reduced& reduced, const Tree& tree);

Parents parents_of(const Tree& tree);
/// The tree whose edges are the graph's between each vertex and its parent.
Tree tree_from_parents(const Graph& graph, Vertex root, std::span<const Vertex> parents);

}  // namespace onetree
