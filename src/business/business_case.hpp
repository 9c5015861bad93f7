#pragma once

#include "graph/run.hpp"
#include "onetree/solution.hpp"

namespace onetree {

/// Gives it the customers of `paying_customers` and their cabinets, but none of their figures.
void add_part(const Problem& problem, Solution& solution);

/// With revenues, gives the solution the profit of its tree's best part. With bounds it also proves the most
/// that any network earns. Throws InputError if the signed customers alone break a limit. A `planned` part is
/// taken as it is.
void add_profit(const Problem& problem, Solution& solution, Run& run, const PlannedLines* planned = nullptr);

}  // namespace onetree
