#pragma once

#include <algorithm>

#include "onetree/graph.hpp"
#include "onetree/tree.hpp"

namespace onetree {

/// Extends a tree to its whole component by shortest paths. The result depends on the given edges alone, so a
/// tree stored without its idle branches always comes back the same. With `prefers_free_edges`, one
/// of weight 0 wins a tie, so that lines that are laid already stay in the tree.
Tree span_from(const Graph& graph, const Tree& part, bool prefers_free_edges = true);

/// All of `part`, and where it has no link for a vertex, that of the `other` tree from the same root.
Tree grafted(const Tree& part, const Tree& other);

inline bool have_same_edges(const Tree& a, const Tree& b) {
  return std::ranges::equal(a.links(), b.links(), {}, &Tree::Link::edge, &Tree::Link::edge);
}

}  // namespace onetree
