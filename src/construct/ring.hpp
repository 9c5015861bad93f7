#pragma once

#include <vector>

#include "construct/swap_tree.hpp"

namespace onetree {

/// A cycle in order round it: from the apex down to the first end, over the new edge, and up again. Edge p
/// joins stops p and p + 1; the first and the last stop are the apex.
struct Ring {
  void follow(const Cycle& cycle);

  [[nodiscard]] std::uint32_t edge_count() const { return static_cast<std::uint32_t>(stops.size() - 1); }
  /// The stop's child on the ring, or no_vertex at the ends of the new edge. Not for the apex.
  [[nodiscard]] Vertex child_of(std::uint32_t stop) const {
    if (stop == new_edge || stop == new_edge + 1) return no_vertex;
    return stops[stop < new_edge ? stop + 1 : stop - 1];
  }

  std::vector<Vertex> stops;
  /// Of each edge.
  std::vector<float> weights;
  /// Of each stop from the first.
  std::vector<float> distance;
  /// For each of the cycle's edges, its place here.
  std::vector<std::uint32_t> position_of_cut;
  std::uint32_t new_edge = 0;
};

}  // namespace onetree
