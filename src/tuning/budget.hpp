#pragma once

#include <algorithm>

namespace onetree {

/// An amount of work in Dijkstras. Small graphs can afford many more of them than large ones. A graph's
/// `size` is the steps of one Dijkstra: its vertices and arcs.
struct Budget {
  /// About a town's.
  static constexpr double largest_small_size = 6e4;

  double when_small;
  double when_large;

  /// `when_small` Dijkstras up to that size, then constant until that is only `when_large`.
  [[nodiscard]] double steps(double size) const {
    return std::max(when_small * std::min(size, largest_small_size), when_large * size);
  }
  [[nodiscard]] double dijkstras(double size) const { return steps(size) / size; }
};

/// For the exact solver, whose work depends more on how hard a graph is than on how large.
struct SolverBudget {
  double least_steps;
  double dijkstras;
  /// A literal, if its progress is to be shown.
  const char* stage = nullptr;

  [[nodiscard]] double steps(double size) const { return std::max(least_steps, dijkstras * size); }
};

}  // namespace onetree
