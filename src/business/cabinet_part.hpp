#pragma once

#include "problem/account.hpp"

namespace onetree {

/// A tree's part that earns most, without its lines, and its cabinets if the problem has any.
struct PayingPart {
  Account account;
  std::optional<ServingAreas> areas;
};
/// As `best_part`, which knows no cabinets.
PayingPart paying_part_of(const Ledger& ledger, const Tree& tree);

}  // namespace onetree
