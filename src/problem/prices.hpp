#pragma once

#include <span>
#include <vector>

#include "onetree/problem.hpp"

namespace onetree {

/// The sizes worth buying: each carries more than the one before, and costs more.
class PriceList {
 public:
  /// A sum of loads may exceed a capacity by this factor, which is rounding.
  static constexpr double rounding = 1 + 1e-12;

  /// Throws InputError unless there is a pipe, and each has a capacity and a price.
  explicit PriceList(std::span<const Pipe> pipes);

  /// The cheapest that carries the load, or null.
  [[nodiscard]] const Pipe* pipe_for(double load) const;
  /// The same, or else the largest.
  [[nodiscard]] const Pipe& nearest_to(double load) const {
    const Pipe* pipe = sizes_.data();
    while (pipe != &sizes_.back() && load > pipe->capacity * rounding) ++pipe;
    return *pipe;
  }
  /// What the price rises by for each unit of load around here, with the steps smoothed out.
  [[nodiscard]] double slope_at(double load) const;
  [[nodiscard]] const std::vector<Pipe>& sizes() const { return sizes_; }

 private:
  std::vector<Pipe> sizes_;
};

/// Throws InputError unless the demand gives the loads that pipes need.
const Demand& require_loads(const std::optional<Demand>& demand);

}  // namespace onetree
