#pragma once

#include <array>
#include <span>
#include <vector>

#include "construct/ring.hpp"
#include "construct/set_tracker.hpp"
#include "demand/cost_model.hpp"

namespace onetree {

/// Follows the loads through a tree's swaps, and prices the breaks of a ring by the larger pipes that they
/// need, and by the plants that they overload.
class LoadTracker {
 public:
  using Levels = std::array<float, CostModel::level_count>;

  /// The graph and the model must outlive this.
  LoadTracker(const Graph& graph, const CostModel& model, const SwapTree& tree);

  /// Takes from each edge's entry what the ring's steps in price are expected to cost if it is broken there.
  /// The trackers must have found their gaps on this ring.
  void subtract_costs(const Ring& ring, const SwapTree& tree, std::span<const SetTracker> sets,
                      std::span<double> savings);
  /// For the ring that was priced last.
  void follow_swap(const Ring& ring, std::uint32_t broken_edge);

  [[nodiscard]] double steps() const { return steps_; }

 private:
  /// A sum of peaks, and how many they are. Both are whole, so that no swap leaves a rounding behind.
  struct Load {
    Mass sum = 0;
    Mass count = 0;

    Load operator+(const Load& other) const { return {sum + other.sum, count + other.count}; }
    Load operator-(const Load& other) const { return {sum - other.sum, count - other.count}; }
  };
  struct Step {
    Mass above;
    double rise;
    bool is_penalty;
  };
  /// The ring from the apex in one direction, as far as each edge.
  struct Side {
    /// Of the edges before it, and one more for the whole ring.
    std::vector<float> length;
    /// Of the stops before it.
    std::vector<Load> load;
    std::vector<double> mass;
    /// What is expected to lie idle of it and the edges before, if the ring is broken just after it.
    std::vector<Levels> idle;
  };

  void follow(const Ring& ring, const SwapTree& tree, bool is_reversed);
  [[nodiscard]] bool is_above(const Load& load, Mass step) const;
  void find_heavy_edges(Mass above);
  void add_levels(double rise);
  void add_sets(double rise, std::span<const SetTracker> sets, bool is_reversed);

  const Graph& graph_;
  const CostModel& model_;
  double unit_;
  double load_unit_;
  Levels rates_{};
  Levels shares_{};
  std::vector<Step> stairs_;
  std::vector<Load> below_;
  /// For each edge of the ring, the loads that hang from the stops before it.
  std::vector<Load> before_;
  Side side_;
  /// For each break, how many of the side's first edges are above the step at hand, and what the side costs.
  std::vector<std::uint32_t> heavy_;
  std::vector<double> costs_;
  std::vector<std::uint32_t> first_heavy_break_;
  std::vector<std::pair<int, double>> changes_;
  double steps_ = 0;
};

}  // namespace onetree
