#pragma once

#include <algorithm>
#include <cmath>

#include "onetree/tree.hpp"

namespace onetree {

/// Weights rounded down to whole multiples of a power of two, so coarse that a known solution costs less than
/// 2^50 of them. Doubles add such numbers exactly, and rounding down only lowers the optimum, so a lower
/// bound computed in these units holds. Whole weights whose sum is below 2^50 lose nothing.
class WholeUnits {
 public:
  explicit WholeUnits(double solution_cost)
      : unit_(std::ldexp(1.0, std::max(std::ilogb(solution_cost), -1025) - 49)) {}

  [[nodiscard]] double of(double weight) const {
    return static_cast<double>(static_cast<std::int64_t>(std::min(weight / unit_, 0x1p50)));
  }
  [[nodiscard]] double of(const Tree& tree) const {
    double total = 0;
    for (const Vertex v : tree.preorder()) total += of(tree.links()[v].weight);
    return total;
  }
  /// For each arc, as a step towards the root. None leads into a leaf.
  [[nodiscard]] std::vector<double> of(const Graph& graph) const {
    std::vector<double> units(graph.arcs().size());
    std::ranges::transform(graph.arcs(), units.begin(), [&](const Arc& arc) {
      return graph.is_leaf(arc.head) ? HUGE_VAL : of(arc.weight);
    });
    return units;
  }
  [[nodiscard]] double to_weight(double units) const { return units * unit_; }

 private:
  double unit_;
};

}  // namespace onetree
