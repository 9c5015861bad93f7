#pragma once

#include "graph/run.hpp"
#include "problem/accounts.hpp"

namespace onetree {

/// As `paying_customers`, with their cabinets.
Design paying_design(const Problem& problem, const Tree& tree);

/// With revenues, gives the solution the profit of its tree's best part. With bounds it also proves the most
/// that any network earns. Throws InputError if the signed customers alone break a limit. A `planned` part is
/// taken as it is.
void add_profit(const Problem& problem, Solution& solution, Run& run, const PlannedPart* planned = nullptr);

}  // namespace onetree
