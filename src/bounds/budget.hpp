#pragma once

#include <algorithm>

#include "bounds/instance.hpp"

namespace onetree {

/// An amount of work in Dijkstras. Small graphs can afford many more of them than large ones.
struct Budget {
  double when_small;
  double when_large;

  /// In steps: `when_small` Dijkstras up to a town's size, then constant until that is only `when_large`.
  [[nodiscard]] double steps(const Instance& instance) const {
    constexpr double largest_small_graph = 6e4;
    return std::max(when_small * std::min(instance.size(), largest_small_graph),
                    when_large * instance.size());
  }
  [[nodiscard]] double dijkstras(const Instance& instance) const { return steps(instance) / instance.size(); }
};

}  // namespace onetree
