#pragma once

#include "problem/account.hpp"

namespace onetree {

/// The customers that pay on this tree if all costs are `cost_factor` times as high, and each unit of peak
/// load costs `load_prices` on its way from a place to the root, if those are given. It minds no limit but
/// the runs.
Books::Served pruned(const Books& books, double cost_factor, std::span<const double> load_prices = {});

/// The same at rough prices for the pipes and the limits. It leaves some of each limit unused.
Books::Served pruned_within_limits(const Books& books);

/// The account of the tree's part that earns most, without its lines. That is exact without pipes and limits,
/// or for a few customers. It has a breach only if the signed customers alone break a limit. The part depends
/// on nothing but the tree and the ledger, so a stored tree has the same one.
Account best_part(const Ledger& ledger, const Tree& tree);

}  // namespace onetree
