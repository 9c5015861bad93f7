#pragma once

#include "construct/plan_search.hpp"
#include "problem/ledger.hpp"

namespace onetree {

/// The search of plans if these customers surely connect, while the others seldom do and draw nothing.
struct PlansForPart {
  PlansForPart(const Ledger& ledger, std::span<const Vertex> served, const Tree& start, Preset preset,
               Run& run);

  Problem variant;
  SearchSpace space;
  /// Absent if there is no choice.
  std::optional<PlanSearch> plans;
};

/// The tree of the goal `profit`. It earns no less than any of the `known` ones, of which there must be one.
/// `is_annealed` says that one of them has had that search already.
Tree tree_for_profit(const Ledger& ledger, std::span<const Tree* const> known, bool is_city, bool is_annealed,
                     Run& run);

}  // namespace onetree
