#pragma once

#include "problem/account.hpp"

namespace onetree {

/// The books as the choice of a part reads them.
struct PartBooks : Books {
  PartBooks(const Ledger& own_ledger, const Tree& own_tree)
      : Books(own_ledger, own_tree), tree(own_tree), depth(size()) {
    for (Place place = 1; place < size(); ++place)
      depth[place] = depth[lines[place].parent] + lines[place].chance * lines[place].per_price;
  }

  [[nodiscard]] double design_load(const Peaks& peaks) const { return peaks.design(ledger.diversity); }
  [[nodiscard]] bool carries(Place place, const Peaks& peaks) const {
    return design_load(peaks) <= lines[place].capacity;
  }
  [[nodiscard]] double line_cost(Place place, const Peaks& peaks) const {
    return lines[place].chance * Books::line_cost(place, design_load(peaks));
  }
  [[nodiscard]] bool is_within_budget(double cost) const {
    return cost <= ledger.budget * PriceList::rounding;
  }

  const Tree& tree;
  /// The sum of `per_price` from the root to each place.
  std::vector<double> depth;
};

struct Part {
  Books::Served served;
  /// It has a breach if the signed customers alone break a limit.
  Account account;
};

/// The customers that pay on this tree if all costs are `cost_factor` times as high, and each unit of load
/// costs `pipe_slope` on the lines above. It minds no limit.
Books::Served pruned(const PartBooks& books, double cost_factor, double pipe_slope);

/// The part of the tree that earns most. That is exact without pipes and limits, or for a few customers.
Part best_part(const PartBooks& books);

/// By trying all choices that are not plainly worse than another. Absent if there are too many.
std::optional<Books::Served> exactly_best_part(const PartBooks& books);

}  // namespace onetree
