#pragma once

#include <string>
#include <string_view>

namespace onetree {

/// Python writes NaN and Infinity bare, which JSON does not allow. They become null and text.
std::string with_plain_numbers(std::string_view json);

}  // namespace onetree
