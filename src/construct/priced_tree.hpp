#pragma once

#include <optional>
#include <span>
#include <vector>

#include "construct/load_tracker.hpp"
#include "construct/run_tracker.hpp"
#include "construct/set_tracker.hpp"
#include "demand/cost_model.hpp"

namespace onetree {

/// A spanning tree under edge swaps, which knows what each would do to a cost model.
class PricedTree {
 public:
  PricedTree(const Graph& graph, const CostModel& model, std::span<const Vertex> parents);

  [[nodiscard]] const SwapTree& tree() const { return tree_; }
  /// For each edge of the cycle, how the model's cost changes if it is the one dropped.
  std::span<float> price_cuts(const Cycle& cycle);
  /// Whether this cut of the cycle priced last breaks the limit on runs. If so, the changes of all such cuts
  /// become infinite.
  bool bars(std::size_t cut) {
    return runs_ && runs_->bars(ring_, ring_.position_of_cut[cut], tree_, changes_);
  }
  /// On the cycle priced last, after `bars`.
  void swap(const Cycle& cycle, std::size_t cut);

  /// The work so far.
  [[nodiscard]] double steps() const;

 private:
  using Levels = std::array<float, CostModel::level_count>;

  void add_idle_at_levels();
  void add_idle_in_sets();

  SwapTree tree_;
  Levels rates_{};
  Levels shares_{};
  double set_share_;
  std::vector<SetTracker> trackers_;
  std::optional<LoadTracker> loads_;
  std::optional<RunTracker> runs_;
  double steps_ = 0;
  /// The cycle priced last.
  Ring ring_;
  /// For each of its edges, the worth of what lies idle if the ring is broken there.
  std::vector<double> idle_;
  std::vector<Levels> passing_;
  std::vector<double> idle_steps_;
  std::vector<float> changes_;
};

}  // namespace onetree
