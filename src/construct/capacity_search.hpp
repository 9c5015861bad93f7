#pragma once

#include <optional>

#include "graph/run.hpp"
#include "problem/ledger.hpp"

namespace onetree {

struct CapacityVerdict {
  /// A spanning tree that keeps to all limits, whatever it costs.
  std::optional<Tree> tree;
  /// Whether it is proven that there is none.
  bool is_impossible = false;
};

/// `overloaded` is a spanning tree that does not carry its loads. The work is limited.
CapacityVerdict search_within_capacity(const Ledger& ledger, const Tree& overloaded);

/// A cheap spanning tree near the `start` on which all customers keep to the limits, or else the nearest to
/// that. It also weighs second lines against other routes. The vertices that are `fixed`, which may be none,
/// keep their way to the root.
Tree tree_for_all(const Problem& problem, const Tree& start, const std::vector<bool>& is_fixed, Preset preset,
                  Run& run);

}  // namespace onetree
