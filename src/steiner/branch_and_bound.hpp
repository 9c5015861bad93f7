#pragma once

#include <optional>

#include "graph/random.hpp"
#include "steiner/reduction.hpp"
#include "steiner/work.hpp"

namespace onetree {

/// What all nodes of one search share.
struct ExactSearch {
  Work& work;
  Random random;
  /// The best objective is a multiple of so many units.
  double step;

  [[nodiscard]] double rounded_up(double units) const {
    const double over = std::isinf(units) ? 0 : std::fmod(units, step);
    return over > 0 ? units - over + step : units;
  }
};

/// In whole units.
struct Finding {
  /// Absent if none is better than the limit, which is then the objective.
  std::optional<Tree> tree;
  double objective;
  /// Equal to the objective if the search came to its end. No tree is better than this.
  double lower;
};

/// The best tree of the reduction's whole that the work allows. There is one if the limit is infinite.
Finding branch_and_bound(const Reduction& reduction, double limit, ExactSearch& search);

}  // namespace onetree
