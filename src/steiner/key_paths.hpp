#pragma once

#include <span>
#include <vector>

#include "graph/dijkstra.hpp"
#include "steiner/instance.hpp"

namespace onetree {

/// A place in a tree's preorder.
using Position = std::uint32_t;

/// A Steiner tree cut into key paths at its key vertices, those with prizes and the forks, with the region of
/// the graph that is nearest to each tree vertex. In preorder, a key path and all below it is one run.
class KeyPaths {
 public:
  struct Node {
    /// One past its subtree.
    Position end = 0;
    /// The nearest key vertex at or below it.
    Position key = 0;
    /// At a key vertex: the first inner vertex of the key path above it (itself if there is none), and the
    /// path's length.
    Position top = 0;
    double length = 0;
  };

  KeyPaths(const SteinerInstance& instance, const Tree& tree);

  [[nodiscard]] const Node& operator[](Position position) const { return nodes_[position]; }
  /// The key vertices next below one, in preorder.
  void children(Position key, std::vector<Position>& found) const;
  /// The most that any one move removes; no longer path is of use.
  [[nodiscard]] double reach() const { return reach_; }

  /// How far from the tree a path of this length can get. One that ends in a leaf is not near it by that.
  [[nodiscard]] double farthest_on(double length) const { return has_leaves_ ? length : length / 2; }
  /// From every tree vertex at once, as far as a move can use.
  [[nodiscard]] const Dijkstra& nearest() const { return nearest_; }
  /// The nearest tree vertex, or no_vertex if it is too far.
  [[nodiscard]] Position base(Vertex v) const { return base_[v]; }
  /// The vertices whose base is in [first, last).
  [[nodiscard]] std::span<const Vertex> regions(Position first, Position last) const {
    return {members_.data() + first_member_[first], members_.data() + first_member_[last]};
  }

 private:
  void find_regions(const Graph& graph, const Tree& tree);

  std::vector<Node> nodes_;
  bool has_leaves_;
  double reach_ = 0;
  Dijkstra nearest_;
  std::vector<Position> base_;
  std::vector<std::uint32_t> first_member_;
  std::vector<Vertex> members_;
};

}  // namespace onetree
