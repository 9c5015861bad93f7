#pragma once

#include <cmath>

namespace onetree {

/// The true a + b less the rounded one (Knuth's two-sum).
inline double addition_error(double a, double b) {
  const double sum = a + b;
  const double b_part = sum - a;
  return (a - (sum - b_part)) + (b - b_part);
}

/// A sum of many terms that is rounded about once, and alike on every system.
class CompensatedSum {
 public:
  void operator+=(double term) {
    lost_ += addition_error(sum_, term);
    sum_ += term;
  }
  [[nodiscard]] double value() const { return std::isfinite(sum_) ? sum_ + lost_ : sum_; }

 private:
  double sum_ = 0;
  double lost_ = 0;
};

}  // namespace onetree
