#pragma once

#include "graph/run.hpp"
#include "onetree/certificate.hpp"
#include "problem/account.hpp"

namespace onetree {

struct ProfitProof {
  /// With the limit that the checker finds.
  Certificate::Profit certificate;
  /// Whether the exact solver or the limit shows that no network earns more than the part.
  bool is_optimal;
};

/// For any network under this ledger. The tree and its part only guide the search.
ProfitProof prove_profit(const Ledger& ledger, const Tree& tree, const Account& part, Run& run);

}  // namespace onetree
