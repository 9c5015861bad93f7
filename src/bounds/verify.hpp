#pragma once

#include "onetree/certificate.hpp"
#include "problem/ledger.hpp"

namespace onetree {

/// What the potentials prove about a tree known to span the root's component, whatever the certificate
/// claims.
double proven_bound(const Graph& graph, const Tree& tree, const Certificate& certificate);
/// The same for the regret: infinite if the certificate says nothing of it.
double proven_regret(const Graph& graph, const Tree& tree, const Certificate& certificate);

/// The same for the most that any network earns.
double proven_profit(const Ledger& ledger, const Certificate::Profit& proof);
/// It refuses higher ones, whose sums could overflow.
inline constexpr double highest_load_potential = 1e200;

}  // namespace onetree
