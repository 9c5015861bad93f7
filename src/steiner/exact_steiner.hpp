#pragma once

#include <optional>

#include "graph/run.hpp"
#include "steiner/instance.hpp"
#include "steiner/whole_units.hpp"

namespace onetree {

/// What cheapest_steiner_tree takes, in arcs scanned.
double exact_steiner_work(const SteinerInstance& instance);

/// The cheapest tree in whole units, or nothing if the run stops. `known` is any solution.
std::optional<Tree> cheapest_steiner_tree(const SteinerInstance& instance, const WholeUnits& units,
                                          const Tree& known, Run& run);

}  // namespace onetree
