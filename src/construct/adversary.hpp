#pragma once

#include "bounds/witness/witness.hpp"

namespace onetree {

/// A random place in a list of this length, most often near its front.
inline std::size_t favoured_rank(std::size_t count, Random& random) {
  const double draw = random.uniform();
  return static_cast<std::size_t>(draw * draw * draw * static_cast<double>(count));
}

/// Keeps a varied stock of rivals against a tree that keeps changing.
class Adversary {
 public:
  Adversary(const Instance& instance, std::size_t capacity, std::uint64_t seed);

  /// Spends about `work` steps on rivals for this tree, and returns the largest ratio in stock. Some searches
  /// start at the `changed` vertices.
  double attack(const Chains& tree, std::span<const Vertex> changed, double work, RivalImprovers& improvers);
  /// The same with a search that ignores the stock. A new start cannot compete with the stock until it has
  /// had much work, so without this whole regions go unnoticed.
  double attack_afresh(const Chains& tree, double work, RivalImprovers& improvers, Run& run);
  /// The largest ratio, against any tree, of the rivals that the last attack found.
  [[nodiscard]] double largest_new_ratio(const Chains& tree);
  /// Measures the stock against another tree.
  void face(const Chains& tree);
  /// Highest ratio first, against the tree faced or attacked last.
  [[nodiscard]] std::span<const Rival> rivals() const { return rivals_; }

 private:
  [[nodiscard]] double ratio_of(const Rival& rival);
  double restock();

  const Instance* instance_;
  std::size_t capacity_;
  Random random_;
  Cover cover_;
  std::vector<Rival> rivals_;
  std::vector<Rival> fresh_;
  double work_on_walks_ = 0;
};

}  // namespace onetree
