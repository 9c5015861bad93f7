#pragma once

#include <span>

#include "gis/expression/value.hpp"

namespace onetree::expression {

/// A function or an operator, by its name in lower case. Throws Refusal if there is none, or if it takes
/// another count of arguments.
Term call(const std::string& name, std::vector<Term> arguments);

/// Whether a call of it with one argument runs over the layer.
bool is_aggregate(std::string_view name);
/// Of the numbers that are known.
Value aggregate(std::string_view name, std::vector<double> numbers);

}  // namespace onetree::expression
