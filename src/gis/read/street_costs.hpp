#pragma once

#include <string>
#include <vector>

#include "gis/read/gis_table.hpp"
#include "io/text/unit_reader.hpp"

namespace onetree {

/// Each feature's cost per metre, by a table whose header names one of the layer's columns and the cost.
std::vector<double> read_street_costs(const std::string& path, const GisTable& streets, UnitReader& units,
                                      std::vector<std::string>& warnings);

}  // namespace onetree
