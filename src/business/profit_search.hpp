#pragma once

#include "business/best_part.hpp"
#include "graph/run.hpp"

namespace onetree {

/// A spanning tree, and its part that earns most.
struct TreeWithPart {
  TreeWithPart() = default;
  TreeWithPart(const Ledger& ledger, Tree spanning)
      : tree(std::move(spanning)), part(best_part(ledger, tree)) {}

  /// Becomes the other if that is better. Of two that break a limit, the later has had more work.
  void offer(const TreeWithPart& other) {
    if (other.part.beats(part) || !part.breaches.empty()) *this = other;
  }

  Tree tree;
  Account part;
};

/// The best of these spanning trees, of which there must be one.
TreeWithPart best_of(const Ledger& ledger, std::span<const Tree* const> trees);

/// Chooses the tree and its customers together, and earns no less than the `start`. The vertices that are
/// `fixed`, which may be none, keep their way to the root. With a `share` of the work below 1, it only tries
/// the start out.
TreeWithPart most_profitable_tree(const Ledger& ledger, TreeWithPart start, Preset preset, Run& run,
                                  const std::vector<bool>& is_fixed = {}, double share = 1);

}  // namespace onetree
