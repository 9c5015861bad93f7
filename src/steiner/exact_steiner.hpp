#pragma once

#include <optional>

#include "steiner/dual_ascent.hpp"

namespace onetree {

/// Whether the instance has from two to so many terminals, at most 64, and no other prizes.
bool suits_subsets(const SteinerInstance& instance, int most_terminals);

struct SubsetResult {
  /// The cheapest, if one is below the limit and the work sufficed.
  std::optional<Tree> tree;
  /// No tree costs less than both this and the limit.
  double lower;
};

/// For an instance that suits it, and a dual with its potentials.
SubsetResult solve_by_subsets(const SteinerInstance& instance, const Dual& dual, double limit, Work& work);

}  // namespace onetree
