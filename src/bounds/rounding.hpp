#pragma once

#include <bit>
#include <cmath>
#include <cstdint>

#include "graph/compensated_sum.hpp"

// Directed rounding for results that are not negative. An exact result stays exact. Each step recovers its
// own rounding error, so nothing depends on the processor's rounding mode.
namespace onetree {

inline double next_up(double value) { return std::bit_cast<double>(std::bit_cast<std::uint64_t>(value) + 1); }
inline double next_down(double value) {
  return std::bit_cast<double>(std::bit_cast<std::uint64_t>(value) - 1);
}

inline double add_up(double a, double b) { return addition_error(a, b) > 0 ? next_up(a + b) : a + b; }
inline double add_down(double a, double b) { return addition_error(a, b) < 0 ? next_down(a + b) : a + b; }

/// a - b, or 0 if that is negative.
inline double less_up(double a, double b) { return a > b ? add_up(a, -b) : 0; }
inline double less_down(double a, double b) { return a > b ? add_down(a, -b) : 0; }

/// The true a * b less the rounded one (Dekker's two-product), unless a part overflows or underflows. It
/// needs no wider type and no fused multiply-add, which some systems lack or only imitate.
inline double multiplication_error(double a, double b) {
  const auto upper_half = [](double value) {
    const double spread = value * (0x1p27 + 1);
    return spread - (spread - value);
  };
  const double a_high = upper_half(a);
  const double b_high = upper_half(b);
  return ((a_high * b_high - a * b) + a_high * (b - b_high) + (a - a_high) * b_high) +
         (a - a_high) * (b - b_high);
}

/// A number with the sign of the true a * b less c, where c is about that product.
inline double product_excess(double a, double b, double c) {
  if (a == 0 || b == 0 || !std::isfinite(a) || !std::isfinite(b)) return a * b - c;
  const auto is_moderate = [](double value) {
    return std::abs(value) > 0x1p-400 && std::abs(value) < 0x1p400;
  };
  if (!is_moderate(a) || !is_moderate(b)) {
    int a_exponent = 0;
    int b_exponent = 0;
    a = std::frexp(a, &a_exponent);
    b = std::frexp(b, &b_exponent);
    c = std::ldexp(c, -a_exponent - b_exponent);
  }
  return (a * b - c) + multiplication_error(a, b);
}

inline double multiply_down(double a, double b) {
  return product_excess(a, b, a * b) < 0 ? next_down(a * b) : a * b;
}
inline double multiply_up(double a, double b) {
  return product_excess(a, b, a * b) > 0 ? next_up(a * b) : a * b;
}
inline double divide_up(double a, double b) {
  return product_excess(a / b, b, a) < 0 ? next_up(a / b) : a / b;
}
inline double divide_down(double a, double b) {
  return product_excess(a / b, b, a) > 0 ? next_down(a / b) : a / b;
}

}  // namespace onetree
