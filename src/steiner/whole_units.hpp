#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace onetree {

/// Weights rounded down to whole multiples of a power of two, so coarse that a known solution costs less than
/// 2^50 of them. Doubles add such numbers exactly, and rounding down only lowers the optimum, so a lower
/// bound computed in these units holds. Whole weights whose sum is below 2^50 lose nothing.
class WholeUnits {
 public:
  /// No best tree has an edge of so many, or forgoes such a prize.
  static constexpr double too_many = 0x1p50;

  explicit WholeUnits(double solution_cost)
      : unit_(std::ldexp(1.0, std::max(std::ilogb(solution_cost), -1025) - 49)) {}

  [[nodiscard]] double of(double weight) const {
    return static_cast<double>(static_cast<std::int64_t>(std::min(weight / unit_, too_many)));
  }
  [[nodiscard]] double of_prize(double prize) const { return of(prize) < too_many ? of(prize) : HUGE_VAL; }
  [[nodiscard]] double to_weight(double units) const { return units * unit_; }

 private:
  double unit_;
};

}  // namespace onetree
