#pragma once

#include <span>

#include "onetree/graph.hpp"
#include "onetree/run.hpp"
#include "onetree/tree.hpp"

namespace onetree {

struct SteinerResult {
  /// Rooted at the first terminal; its weight() is the cost.
  Tree tree;
  /// No tree that joins these terminals costs less.
  double lower = 0;
  /// Whether the tree is proven to be the cheapest, up to a rounding of each weight by 2^-48 of the cost.
  bool optimal = false;
};

/// A cheap tree for one terminal set. Throws InputError if there is no terminal, or two are not connected.
/// A stopped call still returns its first tree, with the bound reached so far.
SteinerResult steiner(const Graph& graph, std::span<const Vertex> terminals, Preset preset = Preset::standard,
                      const RunOptions& run = {});

}  // namespace onetree
