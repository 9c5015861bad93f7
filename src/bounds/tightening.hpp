#pragma once

#include "bounds/potentials.hpp"
#include "graph/run.hpp"

namespace onetree {

/// The potentials of a certificate for a tree whose ratio is finite and at least `lower`: greedy packing with
/// this `patience`, then about `work` steps of tightening.
Potentials tightest_potentials(const Instance& instance, const Chains& tree, double lower, double patience,
                               double work, Run& run);

}  // namespace onetree
