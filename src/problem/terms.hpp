#pragma once

#include "onetree/problem.hpp"

// The terms of money and the limits that a problem has.
namespace onetree {

inline bool has_revenues(const Problem& problem) {
  return !problem.customers().empty() && problem.customers().front().revenue;
}

/// Throws InputError for a number of money or capacity that cannot be meant.
void require_valid_terms(const ProblemParts& parts);
/// The same for an option that lacks another, which may be given in a later step.
void require_whole_terms(const Problem& problem);

bool has_plant_capacity(const Problem& problem);
/// On pipes, plants or runs.
inline bool has_limits(const Problem& problem) {
  return !problem.pipes().empty() || problem.parts().reach || has_plant_capacity(problem);
}

/// What a revenue of 1 is worth today, if it comes in each of so many years.
double annuity(double years, const Finance& finance);

}  // namespace onetree
