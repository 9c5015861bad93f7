#pragma once

#include <vector>

#include "bounds/evaluator.hpp"
#include "onetree/build.hpp"

namespace onetree {

/// Bounds the searched trees and the baselines, whose trees are given, and puts the best in the result: the
/// one of lowest certificate, or of lowest expected cost if the demand has probabilities.
void select_with_bounds(const Evaluator& evaluator, const BuildOptions& options, std::vector<Tree> searched,
                        BuildResult& result);

/// The first of the trees with the lowest expected cost.
const Tree& cheapest_in_expectation(const Tree& searched, const std::vector<Baseline>& baselines,
                                    const Demand& demand);

}  // namespace onetree
