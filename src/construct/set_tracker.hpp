#pragma once

#include <array>
#include <span>
#include <vector>

#include "construct/ring.hpp"

namespace onetree {

/// Where the terminals of many sets lie in a tree, kept exact through edge swaps.
class SetTracker {
 public:
  static constexpr std::size_t capacity = 256;

  /// The edges [first, last) of a ring lie between two places where a set leaves it.
  struct Gap {
    std::uint32_t set;
    std::uint32_t first;
    std::uint32_t last;
  };

  explicit SetTracker(const Graph& graph);

  /// To load it: clear(), add() each terminal, and count().
  void clear();
  void add(Vertex terminal, std::size_t set) { own_[terminal][set / 64] |= std::uint64_t{1} << set % 64; }
  void count(const SwapTree& tree);

  /// The gaps of the sets that hang from the ring below its apex.
  std::span<const Gap> find_gaps(const Ring& ring);
  /// Those found last.
  [[nodiscard]] std::span<const Gap> gaps() const { return {gaps_.data(), gap_count_}; }
  /// Follows the swap just made in the tree, on the ring whose gaps were found last.
  void follow_swap(const SwapTree& tree, const Ring& ring, std::uint32_t dropped);

  /// The work since clear().
  [[nodiscard]] double steps() const { return steps_; }

 private:
  using Bits = std::array<std::uint64_t, capacity / 64>;
  /// The sets with a terminal in a vertex's subtree, and those with one in two of its parts: itself and the
  /// subtrees of its children.
  struct alignas(64) Hits {
    Bits once;
    Bits twice;
  };

  void recount(const SwapTree& tree, Vertex v);

  const Graph* graph_;
  std::vector<Bits> own_;
  std::vector<Hits> hits_;
  std::array<std::uint32_t, capacity> last_stop_{};
  std::vector<Gap> gaps_;
  std::size_t gap_count_ = 0;
  double steps_ = 0;
};

}  // namespace onetree
