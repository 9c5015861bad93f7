#pragma once

#include <span>
#include <vector>

#include "construct/ring.hpp"
#include "problem/reach.hpp"

namespace onetree {

/// Follows through a tree's swaps how far below each vertex its farthest customer lies.
class RunTracker {
 public:
  /// The graph and the limit must outlive this.
  RunTracker(const Graph& graph, const RunLimit& limit, const SwapTree& tree);

  /// Whether breaking the ring at this edge lengthens a run beyond the limit. If so, the changes of all such
  /// cuts of the cycle become infinite.
  bool bars(const Ring& ring, std::uint32_t broken_edge, const SwapTree& tree, std::span<float> changes);
  /// After the tree's swap.
  void follow_swap(const Ring& ring, std::uint32_t broken_edge, const SwapTree& tree);

 private:
  /// From the heights of its children, but for one.
  [[nodiscard]] double height_of(Vertex v, const SwapTree& tree, Vertex but_child = no_vertex) const;

  const Graph& graph_;
  const RunLimit& limit_;
  /// For each vertex: the length of the edge above it, and the way down to its farthest customer.
  std::vector<double> length_above_;
  std::vector<double> height_;
  /// For each edge of the ring: its length, and the way from the apex to the farthest customer that hangs
  /// from the ring if it is broken there.
  std::vector<double> lengths_;
  std::vector<double> farthest_;
  std::vector<double> hanging_;
};

}  // namespace onetree
