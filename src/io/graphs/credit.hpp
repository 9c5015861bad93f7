#pragma once

#include <string_view>

namespace onetree {

inline constexpr std::string_view openstreetmap_credit = "© OpenStreetMap contributors, ODbL";

}  // namespace onetree
