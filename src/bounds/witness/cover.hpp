#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "bounds/chains.hpp"
#include "bounds/instance.hpp"

namespace onetree {

/// The part of a tree that joins a changing set of vertices to the root. Vertices that cannot be terminals
/// count for nothing. Lasting changes walk the tree; trials jump from chain to chain, and are undone in
/// reverse.
class Cover {
 public:
  /// With a flag for each vertex.
  explicit Cover(const std::vector<std::uint8_t>& may_be_terminal)
      : may_be_terminal_(may_be_terminal), needs_(may_be_terminal.size(), 0) {
    needs_[0] = 1;
  }

  /// The cover must be empty.
  void set_tree(const Chains& tree) {
    tree_ = &tree;
    hops_ = 0;
    reach_.resize(std::max(reach_.size(), tree.chains.size()), unused);
    reach_[0] = 0;
  }

  /// Returns the length gained.
  double add(Vertex v) {
    if (may_be_terminal_[v] == 0) return 0;
    double gained = 0;
    for (; needs_[v]++ == 0; v = tree_->places[v].parent, ++hops_) {
      const Chains::Place& place = tree_->places[v];
      reach_[place.chain] = std::max(reach_[place.chain], place.share);
      gained += tree_->weight_above[v];
    }
    return gained;
  }

  /// Returns the length lost.
  double remove(Vertex v) {
    if (may_be_terminal_[v] == 0) return 0;
    double lost = 0;
    for (; --needs_[v] == 0; v = tree_->places[v].parent, ++hops_) {
      const Chains::Place& place = tree_->places[v];
      const Chains::Place& above = tree_->places[place.parent];
      reach_[place.chain] = above.chain == place.chain ? above.share : unused;
      lost += tree_->weight_above[v];
    }
    return lost;
  }

  /// What v would add, chain by chain up to the cover. `reach_of(chain, share, reach)` may raise the reach
  /// that counts, which is negative for an unused chain.
  template <class Reach>
  double climb(Vertex v, Reach&& reach_of) const {
    double gained = 0;
    for (const Chains::Place* place = &tree_->places[v];; place = &tree_->anchors[place->chain]) {
      const double reach = reach_of(place->chain, place->share, reach_[place->chain]);
      if (reach >= 0) return gained + std::max(0.0, place->share - reach);
      gained += place->share;
    }
  }

  /// Like add, until roll_back. No lasting change may come between them.
  double try_add(Vertex v) {
    if (may_be_terminal_[v] == 0) return 0;
    return climb(v, [&](std::uint32_t chain, double share, double reach) {
      if (reach < share) trials_.push_back({chain, std::exchange(reach_[chain], share)});
      return reach;
    });
  }
  [[nodiscard]] std::size_t trial_mark() const { return trials_.size(); }
  void roll_back(std::size_t mark = 0) {
    for (; trials_.size() > mark; trials_.pop_back()) reach_[trials_.back().chain] = trials_.back().reach;
  }

  /// The work done on this tree.
  [[nodiscard]] std::size_t hops() const { return hops_; }

 private:
  static constexpr double unused = -1;
  struct Trial {
    std::uint32_t chain;
    double reach;
  };

  const std::vector<std::uint8_t>& may_be_terminal_;
  const Chains* tree_ = nullptr;
  /// For each vertex, whether it is in the set, plus its covered children.
  std::vector<Vertex> needs_;
  /// How far down each chain is covered.
  std::vector<double> reach_;
  std::vector<Trial> trials_;
  std::size_t hops_ = 0;
};

}  // namespace onetree
