#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "gis/read/gis_table.hpp"

namespace onetree {

/// Names that are no columns, such as $area. Each gives a number for every feature, or NaN for null, and is
/// asked only if it is used. A column of the same name hides it.
using Variables = std::map<std::string, std::function<std::vector<double>()>, std::less<>>;

struct Matches {
  /// For each of the layer's features.
  std::vector<bool> holds;
  /// The features for which the condition is neither true nor false, as a value is missing.
  std::size_t unknown = 0;
  /// Of text where a number is needed, and of tags that no feature has.
  std::vector<std::string> warnings;
};

/// Tries a condition on each feature. Throws InputError, naming `option`, if it is faulty.
Matches match_features(const GisTable& layer, const std::string& condition, std::string_view option,
                       const Variables& variables = {});

struct Calculated {
  /// Absent unless the result is a finite number.
  std::optional<double> number;
  /// Why there is none. Beside a number, a value that had to count as missing. In words that follow "as".
  std::string doubt;
};

struct Calculation {
  std::vector<Calculated> results;
  /// The headings of the layer's columns that it reads.
  std::vector<std::string> columns;
  /// Whether it only hands on the one of those, whose unit it then has.
  bool is_one_column = false;
  std::vector<std::string> warnings;
};

/// The same for an expression that gives a number.
Calculation calculate(const GisTable& layer, const std::string& text, std::string_view option,
                      const Variables& variables = {});

}  // namespace onetree
