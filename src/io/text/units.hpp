#pragma once

#include <string>
#include <string_view>

namespace onetree {

/// What a column's heading says of its numbers: "Heat (GJ/a)", "peak_MW", "monthly revenue in k€".
struct Unit {
  /// Such as "power", "money/length" or "/time"; empty if the heading names no unit.
  std::string kind;
  /// To kW, kWh, metres, years, kilograms, and one of the currency.
  double factor = 1;
  /// In small letters: the unit's words, and the currency's code if it names one.
  std::string text;
  std::string currency;
  /// The heading's words before the unit, in small letters and with blanks between.
  std::string name;
};

Unit unit_of(std::string_view heading);

}  // namespace onetree
