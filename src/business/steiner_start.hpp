#pragma once

#include "business/profit_search.hpp"

namespace onetree {

/// Without pipes and limits, a tree that earns no less than the `start`, from Steiner trees for its
/// customers.
TreeWithPart steiner_start(const Ledger& ledger, const TreeWithPart& start, Preset preset, Run& run);

}  // namespace onetree
