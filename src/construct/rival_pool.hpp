#pragma once

#include <array>
#include <vector>

#include "bounds/rival.hpp"
#include "construct/swap_tree.hpp"

namespace onetree {

/// A tree's ratios against many rivals at once, kept exact through edge swaps.
class RivalPool {
 public:
  static constexpr std::size_t capacity = 256;

  explicit RivalPool(const Instance& instance);

  /// Takes at most `capacity` rivals, measured against this tree and highest first. The penalty is a soft
  /// maximum of the ratios, in units of the largest; it is the harder the greater `sharpness` is.
  void load(const SwapTree& tree, std::span<const Rival> rivals, double sharpness);

  /// For each edge of the cycle, how the penalty changes if it is the one dropped. Empty if no rival is
  /// affected.
  std::span<const float> price_cuts(const Cycle& cycle);
  /// Follows the swap just made in the tree, on the cycle priced last.
  void follow_swap(const SwapTree& tree, const Cycle& cycle, std::size_t cut);

  /// The work since the last load.
  [[nodiscard]] double steps() const { return steps_; }

 private:
  using Bits = std::array<std::uint64_t, capacity / 64>;
  /// The rivals with a terminal in a vertex's subtree, and those with one in two of its parts: itself and the
  /// subtrees of its children.
  struct alignas(64) Hits {
    Bits once;
    Bits twice;
  };
  struct Slot {
    /// The change of ratio for a unit of the tree's weight.
    float slope;
    /// The rival's term in the soft maximum.
    float pressure;
  };
  /// The edges [first, last) of the cycle lie between two places where a rival leaves it.
  struct Gap {
    std::uint32_t rival;
    std::uint32_t first;
    std::uint32_t last;
  };

  void recount(const SwapTree& tree, Vertex v);
  void order_cycle(const Cycle& cycle);
  [[nodiscard]] float ratio_change(const Gap& gap) const;

  const Instance& instance_;
  std::vector<Bits> own_;
  std::vector<Hits> hits_;
  std::array<Slot, capacity> slots_{};
  std::array<std::uint32_t, capacity> last_stop_{};
  std::array<float, capacity> open_gap_{};
  float exponent_ = 1;
  float total_pressure_ = 1;
  float sharpness_ = 1;
  double steps_ = 0;
  // The cycle priced last, in order round it from the apex down to the first end.
  std::vector<Vertex> stops_;
  std::vector<float> distance_;
  std::vector<std::uint32_t> position_of_cut_;
  std::uint32_t new_edge_ = 0;
  std::vector<Gap> gaps_;
  std::size_t gap_count_ = 0;
  std::vector<double> steps_in_penalty_;
  std::vector<float> changes_;
};

}  // namespace onetree
