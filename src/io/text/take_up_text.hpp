#pragma once

#include <string_view>

#include "onetree/build.hpp"

namespace onetree {

/// A take-up as people type it: "30", "20-60", "12,5 %". Throws InputError for anything else, and for one
/// that is not from 0 to 100.
TakeUp parse_take_up(std::string_view text);

}  // namespace onetree
