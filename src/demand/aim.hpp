#pragma once

#include <string>
#include <vector>

#include "demand/customers.hpp"
#include "onetree/problem.hpp"
#include "problem/prices.hpp"

namespace onetree {

/// Adds a warning for each choice that will not sway the search as its giver may think.
void warn_of_idle_choices(const Problem& problem, std::vector<std::string>& warnings);
/// Whether a solution gets its costs by take-up.
bool shows_take_ups(const Problem& problem);

/// What a build plans for, with the defaults filled in.
struct Aim {
  Aim(const Problem& problem, const Customers& customers, std::vector<std::string>& warnings);

  /// Never `automatic`.
  Goal goal;
  std::optional<TakeUp> take_up;
  /// Those given, without the vertices that the root does not reach.
  std::vector<Scenario> scenarios;
  std::optional<PriceList> prices;
  double diversity;
};

}  // namespace onetree
