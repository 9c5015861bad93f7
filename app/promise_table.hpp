#pragma once

#include <fmt/format.h>

#include <cmath>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

namespace onetree::app {

/// Six digits, rounded in the direction that keeps a claim true.
inline std::string claim_text(double value, bool is_upper_bound = true) {
  std::string nearest = fmt::format("{:.6g}", value);
  const double printed = std::strtod(nearest.c_str(), nullptr);
  if (is_upper_bound ? printed >= value : printed <= value) return nearest;
  const double last_digit = std::pow(10, std::floor(std::log10(value)) - 5);
  return fmt::format("{:.6g}", is_upper_bound ? printed + last_digit : printed - last_digit);
}

inline std::string promise_heading() {
  return fmt::format("{:<34}{:>12}{:>12}\n", "", "promised", "measured");
}

inline std::string promise_row(std::string_view what, std::optional<double> promised, double measured) {
  return fmt::format("{:<34}{:>12}{:>12}\n", what, promised ? claim_text(*promised) : "-",
                     claim_text(measured));
}

}  // namespace onetree::app
