#pragma once

#include <string_view>

#include "gis/expression/value.hpp"

namespace onetree::expression {

/// What an expression knows of its layer.
struct Scope {
  /// The place among a row's cells of a column or a variable.
  std::function<std::size_t(const std::string& name)> cell_named;
  /// The numbers that a term gives on all of the layer's features, less those that are missing.
  std::function<std::vector<double>(const Term&)> on_all_rows;
};

/// Throws Refusal for what it cannot mean. `noun` is what messages call the text.
Term parse(std::string_view text, std::string_view noun, const Scope& scope);

/// Whether it only names one column, perhaps with a number for its gaps.
bool is_one_column(std::string_view text);

}  // namespace onetree::expression
