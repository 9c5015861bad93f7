#include "construct/rival_pool.hpp"

#include <algorithm>
#include <cmath>

#include "construct/vector_clones.hpp"

namespace onetree {
namespace {

/// About exp(x) - 1: convex, exact in slope at 0, and never below -1.
inline float growth(float x) {
  float value = std::clamp(x * 0.125F, -1.F, 16.F);
  value *= 2 + value;
  value *= 2 + value;
  return value * (2 + value);
}

}  // namespace

void RivalPool::load(const SwapTree& tree, std::span<const Rival> rivals, double sharpness) {
  tracker_.clear();
  const double largest = rivals.front().ratio;
  sharpness_ = static_cast<float>(sharpness);
  exponent_ = static_cast<float>(sharpness / largest);
  total_pressure_ = 0;
  for (std::size_t i = 0; i < rivals.size(); ++i) {
    for (const Vertex v : rivals[i].vertices) {
      if (instance_.may_be_terminal[v] != 0) tracker_.add(v, i);
    }
    const auto pressure = static_cast<float>(std::exp(exponent_ * (rivals[i].ratio - largest)));
    slots_[i] = {static_cast<float>(tree.weight_unit() / rivals[i].weight), pressure};
    total_pressure_ += pressure;
  }
  tracker_.count(tree);
}

float RivalPool::ratio_change(const SetTracker::Gap& gap) const {
  return (open_gap_[gap.set] - (ring_.distance[gap.last] - ring_.distance[gap.first])) *
         slots_[gap.set].slope;
}

ONETREE_VECTOR_CLONES
std::span<const float> RivalPool::price_cuts(const Cycle& cycle) {
  ring_.follow(cycle);
  const std::span gaps = tracker_.find_gaps(ring_);
  if (gaps.empty()) return {};
  for (const auto& gap : gaps) {
    if (gap.first <= ring_.new_edge)
      open_gap_[gap.set] = ring_.distance[gap.last] - ring_.distance[gap.first];
  }
  const std::uint32_t end = ring_.edge_count();
  steps_in_penalty_.assign(end + 1, 0);
  for (const auto& gap : gaps) {
    const double change = slots_[gap.set].pressure * growth(exponent_ * ratio_change(gap));
    steps_in_penalty_[gap.first] += change;
    steps_in_penalty_[gap.last] -= change;
  }
  for (std::uint32_t edge = 1; edge < end; ++edge) steps_in_penalty_[edge] += steps_in_penalty_[edge - 1];
  changes_.resize(cycle.size);
  const double scale = 1 / (total_pressure_ * sharpness_);
  for (std::size_t cut = 0; cut < cycle.size; ++cut) {
    changes_[cut] = static_cast<float>(steps_in_penalty_[ring_.position_of_cut[cut]] * scale);
  }
  return changes_;
}

void RivalPool::follow_swap(const SwapTree& tree, std::size_t cut) {
  const std::uint32_t dropped = ring_.position_of_cut[cut];
  for (const auto& gap : tracker_.gaps()) {
    if (gap.first > dropped || dropped >= gap.last) continue;
    slots_[gap.set].pressure *= std::exp(std::min(exponent_ * ratio_change(gap), 30.F));
  }
  tracker_.follow_swap(tree, ring_, dropped);
}

}  // namespace onetree
