// Prices every way to break a cycle, against every rival, in one walk round it.
//
// The apex, and each place where one of a rival's terminals hangs, split the cycle into gaps. The tree pays
// for the whole cycle less the gap in which it is broken. So a swap changes a rival's cost by the gap that is
// open now less the gap that opens, and only the rivals that touch the cycle need a look. Bit sets find
// those.
#include "construct/rival_pool.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "bounds/chains.hpp"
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

RivalPool::RivalPool(const Instance& instance)
    : instance_(instance), own_(instance.graph.vertex_count()), hits_(instance.graph.vertex_count()) {}

void RivalPool::load(const SwapTree& tree, std::span<const Rival> rivals, double sharpness) {
  steps_ = 0;
  std::ranges::fill(own_, Bits{});
  const double largest = rivals.front().ratio;
  sharpness_ = static_cast<float>(sharpness);
  exponent_ = static_cast<float>(sharpness / largest);
  total_pressure_ = 0;
  for (std::size_t i = 0; i < rivals.size(); ++i) {
    for (const Vertex v : rivals[i].vertices)
      own_[v][i / 64] |= std::uint64_t{instance_.may_be_terminal[v]} << i % 64;
    const auto pressure = static_cast<float>(std::exp(exponent_ * (rivals[i].ratio - largest)));
    slots_[i] = {static_cast<float>(tree.weight_unit() / rivals[i].weight), pressure};
    total_pressure_ += pressure;
  }
  for (const Vertex v : leaves_first(tree.parents())) recount(tree, v);
}

ONETREE_VECTOR_CLONES
void RivalPool::recount(const SwapTree& tree, Vertex v) {
  Hits hits{own_[v], {}};
  for (const Arc& arc : instance_.graph.arcs(v)) {
    if (tree.parent(arc.head) != v) continue;
    const Bits& below = hits_[arc.head].once;
    for (std::size_t word = 0; word < below.size(); ++word) {
      hits.twice[word] |= hits.once[word] & below[word];
      hits.once[word] |= below[word];
    }
  }
  hits_[v] = hits;
  steps_ += static_cast<double>(instance_.graph.arcs(v).size()) / 4;
}

// Edge p joins stops p and p + 1; the first and the last stop are the apex.
void RivalPool::order_cycle(const Cycle& cycle) {
  const auto size = static_cast<std::uint32_t>(cycle.size);
  stops_.resize(size + 2);
  distance_.resize(size + 2);
  position_of_cut_.resize(size);
  std::uint32_t down = 0;
  std::uint32_t up = size;
  for (std::uint32_t cut = size; cut-- > 0;) {
    const bool on_first_side = cycle.masses[cut] > 0;
    const std::uint32_t position = position_of_cut_[cut] = on_first_side ? down++ : up--;
    stops_[on_first_side ? position + 1 : position] = cycle.vertices[cut];
    distance_[position + 1] = cycle.weights[cut];
  }
  new_edge_ = down;
  distance_[0] = 0;
  distance_[new_edge_ + 1] = cycle.new_weight;
  for (std::uint32_t stop = 1; stop < size + 2; ++stop) distance_[stop] += distance_[stop - 1];
}

float RivalPool::ratio_change(const Gap& gap) const {
  return (open_gap_[gap.rival] - (distance_[gap.last] - distance_[gap.first])) * slots_[gap.rival].slope;
}

ONETREE_VECTOR_CLONES
std::span<const float> RivalPool::price_cuts(const Cycle& cycle) {
  order_cycle(cycle);
  const auto end = static_cast<std::uint32_t>(cycle.size + 1);
  gap_count_ = 0;
  Bits touched{};
  const auto close_gaps = [&](const Bits& rivals, std::uint32_t stop) {
    if (gaps_.size() < gap_count_ + capacity) gaps_.resize(2 * (gap_count_ + capacity));
    Gap* next = gaps_.data() + gap_count_;
    for (std::uint32_t word = 0; word < rivals.size(); ++word) {
      for (std::uint64_t bits = rivals[word]; bits != 0; bits &= bits - 1) {
        const std::uint32_t rival = 64 * word + std::countr_zero(bits);
        *next++ = {rival, std::exchange(last_stop_[rival], stop == end ? 0 : stop), stop};
      }
    }
    gap_count_ = next - gaps_.data();
  };
  for (std::uint32_t stop = 1; stop < end; ++stop) {
    const Hits& hits = hits_[stops_[stop]];
    Bits hanging = hits.once;
    if (stop != new_edge_ && stop != new_edge_ + 1) {
      const Bits& on_cycle = hits_[stops_[stop < new_edge_ ? stop + 1 : stop - 1]].once;
      for (std::size_t word = 0; word < hanging.size(); ++word)
        hanging[word] = hits.twice[word] | (hanging[word] & ~on_cycle[word]);
    }
    std::uint64_t any = 0;
    for (std::size_t word = 0; word < hanging.size(); ++word) {
      touched[word] |= hanging[word];
      any |= hanging[word];
    }
    if (any != 0) close_gaps(hanging, stop);
  }
  steps_ += end + static_cast<double>(gap_count_) / 2;
  if (gap_count_ == 0) return {};
  close_gaps(touched, end);

  const std::span gaps(gaps_.data(), gap_count_);
  for (const Gap& gap : gaps) {
    if (gap.first <= new_edge_) open_gap_[gap.rival] = distance_[gap.last] - distance_[gap.first];
  }
  steps_in_penalty_.assign(end + 1, 0);
  for (const Gap& gap : gaps) {
    const double change = slots_[gap.rival].pressure * growth(exponent_ * ratio_change(gap));
    steps_in_penalty_[gap.first] += change;
    steps_in_penalty_[gap.last] -= change;
  }
  for (std::uint32_t edge = 1; edge < end; ++edge) steps_in_penalty_[edge] += steps_in_penalty_[edge - 1];
  changes_.resize(cycle.size);
  const double scale = 1 / (total_pressure_ * sharpness_);
  for (std::size_t cut = 0; cut < cycle.size; ++cut) {
    changes_[cut] = static_cast<float>(steps_in_penalty_[position_of_cut_[cut]] * scale);
  }
  return changes_;
}

void RivalPool::follow_swap(const SwapTree& tree, const Cycle& cycle, std::size_t cut) {
  if (gap_count_ == 0) return;
  const std::uint32_t dropped = position_of_cut_[cut];
  for (const Gap& gap : std::span(gaps_.data(), gap_count_)) {
    if (gap.first > dropped || dropped >= gap.last) continue;
    const float change = ratio_change(gap);
    slots_[gap.rival].pressure *= std::exp(std::min(exponent_ * change, 30.F));
  }
  for (std::uint32_t stop = dropped; stop > 0; --stop) recount(tree, stops_[stop]);
  for (std::size_t stop = dropped + 1; stop <= cycle.size; ++stop) recount(tree, stops_[stop]);
  recount(tree, cycle.apex);
}

}  // namespace onetree
