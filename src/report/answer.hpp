#pragma once

#include "report/summary.hpp"

namespace onetree {

/// What a planner asks first: whether it pays, for how many, with how much trench and at what cost.
std::vector<Sentence> answer(const Problem& problem, const Solution& result, const Summary& summary);

}  // namespace onetree
