#pragma once

#include "bounds/witness.hpp"

namespace onetree {

/// Keeps a varied stock of rivals against a tree that keeps changing.
class Adversary {
 public:
  Adversary(const Instance& instance, std::size_t capacity, std::uint64_t seed);

  /// Spends about `work` steps on rivals for this tree, and returns the largest ratio in stock.
  double attack(const Chains& tree, double work, RivalImprovers& improvers);
  /// The largest ratio of the stock against any tree.
  [[nodiscard]] double largest_ratio(const Chains& tree);
  /// Highest ratio first, against the tree attacked last.
  [[nodiscard]] std::span<const Rival> rivals() const { return rivals_; }

 private:
  [[nodiscard]] double ratio_of(const Rival& rival);
  void restock(std::vector<Rival> fresh);

  const Instance* instance_;
  std::size_t capacity_;
  Random random_;
  Cover cover_;
  std::vector<Rival> rivals_;
};

}  // namespace onetree
