#pragma once

#include "report/summary.hpp"

namespace onetree {

/// What a planner asks first: whether it pays, for how many, with how much trench and at what cost.
std::vector<Sentence> answer(const Problem& problem, const Solution& result, const Summary& summary);
/// What it takes to connect all.
Sentence whole_plan(const Problem& problem, const Solution& result, const Account& whole,
                    const Wording& words);

}  // namespace onetree
