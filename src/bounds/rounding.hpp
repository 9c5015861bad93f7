#pragma once

#include <bit>
#include <cmath>
#include <cstdint>

// Directed rounding for results that are not negative. An exact result stays exact. Each step recovers its
// own rounding error, so nothing depends on the processor's rounding mode.
namespace onetree {

inline double next_up(double value) { return std::bit_cast<double>(std::bit_cast<std::uint64_t>(value) + 1); }
inline double next_down(double value) {
  return std::bit_cast<double>(std::bit_cast<std::uint64_t>(value) - 1);
}

/// The true a + b less the rounded one (Knuth's two-sum).
inline double addition_error(double a, double b) {
  const double sum = a + b;
  const double b_part = sum - a;
  return (a - (sum - b_part)) + (b - b_part);
}

inline double add_up(double a, double b) { return addition_error(a, b) > 0 ? next_up(a + b) : a + b; }
inline double add_down(double a, double b) { return addition_error(a, b) < 0 ? next_down(a + b) : a + b; }

/// a - b, or 0 if that is negative.
inline double less_up(double a, double b) { return a > b ? add_up(a, -b) : 0; }
inline double less_down(double a, double b) { return a > b ? add_down(a, -b) : 0; }

/// The true a * b less c, in the wider exponent range so that its sign survives underflow.
inline long double product_excess(long double a, long double b, long double c) { return std::fma(a, b, -c); }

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
