#pragma once

#include <string>
#include <vector>

#include "gis/read/gis_table.hpp"

namespace onetree {

/// Each feature's cost per metre, by a table whose header names one of the layer's columns and the cost.
std::vector<double> read_street_costs(const std::string& path, const GisTable& streets,
                                      std::vector<std::string>& warnings);

}  // namespace onetree
