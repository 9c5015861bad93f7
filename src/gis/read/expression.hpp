#pragma once

#include <string>
#include <vector>

#include "gis/read/gis_table.hpp"

namespace onetree {

struct Matches {
  /// For each of the layer's features.
  std::vector<bool> holds;
  /// The features for which the condition is neither true nor false, as a value is missing.
  std::size_t unknown = 0;
  /// Empty unless some were left out because their text is no number.
  std::string doubt;
};

/// Tries a condition in SQL on each feature. Throws InputError, naming `option`, if it is faulty.
Matches match_features(const GisTable& layer, const std::string& condition, std::string_view option);

}  // namespace onetree
