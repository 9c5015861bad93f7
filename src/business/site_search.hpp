#pragma once

#include "graph/run.hpp"
#include "onetree/solution.hpp"

namespace onetree {

struct ChosenSites {
  /// With those sources alone.
  Problem problem;
  /// The best spanning tree that was found for it.
  Tree tree;
  std::optional<OtherSites> other;
};

/// The candidates that earn most, or without revenues those that serve all at the least cost.
ChosenSites choose_sites(const Problem& problem, Run& run);

}  // namespace onetree
