#pragma once

#include <span>
#include <vector>

#include "problem/prices.hpp"

namespace onetree {

/// What larger pipes add to a tree of the search graph: for each edge, its weight times the rises of the
/// steps that the sum of the amounts below it is above.
struct Surcharge {
  struct Step {
    double above;
    double rise;
  };

  /// `leaves_first` has all vertices but the root.
  [[nodiscard]] double cost(std::span<const Vertex> leaves_first, std::span<const Vertex> parents,
                            std::span<const double> weights) const;

  /// For each vertex.
  std::vector<double> amounts;
  /// Lowest first.
  std::vector<Step> steps;
};

/// One way in which the load on a line follows from the sum x of the amounts below it.
struct LoadChance {
  /// Its mean and its variance are these times x.
  double mean;
  double variance;
  /// The factor of its expected price.
  double share;
};

/// The mean price above that of the first size, over these chances. It is exact if there is one chance,
/// without variance. Otherwise the load counts as normal, and the steps follow that curve.
Surcharge surcharge_for(std::vector<double> amounts, std::span<const Pipe> sizes,
                        std::span<const LoadChance> chances);

/// A penalty of `rise` and more for a line that no size carries.
Surcharge overload_penalty(std::vector<double> loads, double largest_capacity, double rise);

}  // namespace onetree
