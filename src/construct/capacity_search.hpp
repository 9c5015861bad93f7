#pragma once

#include <optional>

#include "problem/ledger.hpp"

namespace onetree {

struct CapacityVerdict {
  /// A spanning tree whose loads the largest pipe carries, whatever it costs.
  std::optional<Tree> tree;
  /// Whether it is proven that there is none.
  bool is_impossible = false;
};

/// `overloaded` is a spanning tree that does not carry its loads. The work is limited.
CapacityVerdict search_within_capacity(const Ledger& ledger, const Tree& overloaded);

}  // namespace onetree
