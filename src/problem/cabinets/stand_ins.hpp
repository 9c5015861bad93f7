#pragma once

#include "problem/ledger.hpp"

// The searches for a tree and the limit on profit know one cable in a trench. These problems stand in for one
// with cabinets, on the same graph. Without cabinets, they are the problem itself.
namespace onetree {

/// A line costs about what it would with cabinets, and a customer bears its share of one.
Problem with_cabinets_in_prices(const Problem& problem);

/// No network costs more by this ledger than it does with cabinets, or breaks a limit that it keeps with
/// them.
Ledger ledger_for_bound(const Problem& problem, Vertex root);

}  // namespace onetree
