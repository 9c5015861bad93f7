#pragma once

#include "report/summary.hpp"

namespace onetree {

/// What a planner asks first: whether it pays and for how many, or else what the plan takes.
std::vector<Sentence> answer(const Problem& problem, const Solution& result, const Summary& summary);
/// What it takes to connect all.
Sentence whole_plan(const Problem& problem, const Solution& result, const Account& whole,
                    const Wording& words);
Sentence profit_bound(const Problem& problem, double upper);

}  // namespace onetree
