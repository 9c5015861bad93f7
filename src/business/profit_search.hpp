#pragma once

#include "business/best_part.hpp"
#include "graph/run.hpp"
#include "onetree/build.hpp"
#include "problem/ledger.hpp"

namespace onetree {

/// A spanning tree that keeps to the limit on runs, and its part that earns most.
struct ProfitableTree {
  ProfitableTree(const Ledger& ledger, Tree spanning);

  Tree tree;
  Account account;
  std::vector<Vertex> customers;
};

/// It earns no less than any of the `known` spanning trees, of which there must be one.
ProfitableTree most_profitable_tree(const Ledger& ledger, std::span<const Tree* const> known, Preset preset,
                                    Run& run);

}  // namespace onetree
