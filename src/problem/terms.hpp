#pragma once

#include <algorithm>

#include "onetree/problem.hpp"

// The terms of money and the limits that a problem has.
namespace onetree {

inline bool has_revenues(const Problem& problem) {
  return !problem.customers().empty() && problem.customers().front().revenue;
}

inline bool has_cabinets(const Problem& problem) { return !problem.parts().cabinets.sizes.empty(); }

/// There must be cabinets.
inline const Pipe& largest_cabinet(const Problem& problem) {
  return *std::ranges::max_element(problem.parts().cabinets.sizes, {}, &Pipe::capacity);
}
/// Whether any set of customers has a cost in pipes, without a search for its cabinets.
inline bool prices_each_set(const Problem& problem) {
  return !problem.pipes().empty() && !has_cabinets(problem);
}

/// Throws InputError for a number of money or capacity that cannot be meant.
void require_valid_terms(const ProblemParts& parts);
/// The same for an option that lacks another, which may be given in a later step.
void require_whole_terms(const Problem& problem);
/// Warnings of terms that can be meant, but more likely are in another unit.
std::vector<std::string> doubtful_terms(const Problem& problem);

bool has_plant_capacity(const Problem& problem);
/// On pipes, plants or runs.
inline bool has_limits(const Problem& problem) {
  return !problem.pipes().empty() || problem.parts().reach || has_plant_capacity(problem);
}

inline bool has_plant_costs(const Problem& problem) { return !problem.parts().plant_costs.empty(); }
inline bool has_plant_rates(const Problem& problem) {
  return std::ranges::any_of(problem.parts().plant_costs,
                             [](const PlantCost& cost) { return cost.rate > 0; });
}
/// Beside those of laying lines.
bool has_other_costs(const Problem& problem);

/// What a payment of 1 is worth today, if it falls due once, or at the end of each year from then on.
struct Discount {
  double once;
  double yearly;
};
/// For the mains and the plants.
Discount from_the_start(const Finance& finance);
/// For what comes with a customer: the mean over the years of the ramp.
Discount from_connecting(const Finance& finance);
/// What a payment of 1 is worth today, if it comes in each of so many years.
double annuity(double years, const Finance& finance);

inline constexpr double yearly_kwh_of_a_watt = 8.76;

}  // namespace onetree
