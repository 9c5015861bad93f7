#pragma once

#include "gis/join/service_finder.hpp"

namespace onetree {

/// Adds the other taps and the tees, for the buildings and sources that `may_choose`.
void add_choices(const TapSetting& setting, const std::vector<bool>& may_choose, ServiceLines& lines);

}  // namespace onetree
