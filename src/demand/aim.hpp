#pragma once

#include <string>
#include <vector>

#include "demand/customers.hpp"
#include "onetree/build.hpp"
#include "problem/prices.hpp"

namespace onetree {

/// Throws InputError for a demand, take-up, scenario or limit that cannot be used.
void require_valid_aim(const Names& names, const BuildOptions& options);

/// What a build plans for, with the defaults filled in.
struct Aim {
  /// Adds a warning for each part of the options that will not count as its giver may think.
  Aim(const BuildOptions& options, const Customers& customers, std::vector<std::string>& warnings);

  /// Never `automatic`.
  Goal goal;
  std::optional<TakeUp> take_up;
  /// Those given, without the vertices that the root does not reach.
  std::vector<Scenario> scenarios;
  std::optional<PriceList> prices;
};

}  // namespace onetree
