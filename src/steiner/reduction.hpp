#pragma once

#include <span>
#include <utility>

#include "steiner/instance.hpp"

namespace onetree {

/// A smaller instance whose optimum is lower by `paid`, and the way back from its trees.
class Reduction {
 public:
  /// Of a graph in whole units, with a prize for each vertex, and without the edges whose arcs are `dead`,
  /// if any are. It must outlive this. The root is no leaf.
  Reduction(const Graph& whole, Vertex root, std::vector<double> prizes, const ArcSet& dead = {});

  /// A tree of the whole whose objective is higher by `paid`. Edges of weight 0 in it may be idle.
  [[nodiscard]] Tree lift(const Tree& tree) const;
  /// For a vertex of the instance, one of the whole that is in a tree whenever that is.
  [[nodiscard]] Vertex origin(Vertex v) const { return origin_[v]; }

  SteinerInstance instance;
  /// Infinite if a terminal cannot be reached.
  double paid = 0;

 private:
  class Reducer;
  /// A vertex of the whole by its number, or an edge by its place after them.
  using Item = std::uint32_t;

  const Graph& whole_;
  Vertex root_;
  std::vector<Vertex> origin_;
  std::vector<std::pair<Vertex, Vertex>> ends_;
  /// The first of each pair has gone, and is in a tree if the second is.
  std::vector<std::pair<Item, Item>> followers_;
};

/// Marks both arcs of edges that some best tree does without, as a way round is no dearer.
void mark_needless_edges(const SteinerInstance& instance, ArcSet& dead);

}  // namespace onetree
