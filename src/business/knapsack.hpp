#pragma once

#include "problem/books.hpp"

namespace onetree {

/// What a little more of each limit, and of each line's load, is worth on one tree.
struct ShadowPrices {
  /// For each unit of money.
  double budget;
  /// For each place and unit of peak load: the larger pipes from there to the root, and the capacities'
  /// tolls.
  std::vector<double> carrying;
  std::vector<double> tolls = {};

  [[nodiscard]] std::vector<double> of_load() const {
    std::vector<double> all = tolls;
    for (std::size_t place = 0; place < all.size(); ++place) all[place] += (1 + budget) * carrying[place];
    return all;
  }
};

enum class Resource { load, money };

/// The best choice of customers that is found within all limits, by a table over one resource. Absent if none
/// is found.
std::optional<Books::Served> knapsack(const Books& books, const ShadowPrices& prices, Resource resource);

}  // namespace onetree
