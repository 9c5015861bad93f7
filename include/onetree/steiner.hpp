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
  /// Whether the tree is proven to be the cheapest, up to the rounding that docs/steiner.md describes.
  bool optimal = false;
};

/// The same with prizes, where `lower` and `optimal` speak of the objective.
struct PrizeResult : SteinerResult {
  /// The tree's weight, and the prizes that it forgoes.
  double objective = 0;
};

/// A cheap tree for one terminal set. Throws InputError if there is no terminal, or two are not connected.
/// A stopped call still returns its first tree, with the bound reached so far.
SteinerResult steiner(const Graph& graph, std::span<const Vertex> terminals, Preset preset = Preset::standard,
                      const RunOptions& run = {});

/// The same where the tree may leave out a vertex, and then forgoes its prize. Without a terminal it may lie
/// anywhere. Throws InputError for a prize that is negative or not finite.
PrizeResult prize_steiner(const Graph& graph, std::span<const Vertex> terminals,
                          std::span<const Prize> prizes, Preset preset = Preset::standard,
                          const RunOptions& run = {});

}  // namespace onetree
