#pragma once

#include <nlohmann/json_fwd.hpp>

#include "report/summary.hpp"

namespace onetree {

/// What a click on a line or on a customer shows, for page/figures.js. Each has the `vertices` that it is
/// about, and `columns` with a label, a unit and a value for each of them. There must be a demand.
nlohmann::json line_figures(const Problem& problem, const Summary& summary);
nlohmann::json customer_figures(const Problem& problem, const Summary& summary);

}  // namespace onetree
