// If a ring is broken at one edge, another carries all that hangs between the two. So on each side, the edges
// above a step in price are the first few from the apex, and they only become more as the break moves away.
// They cost the step's rise where they are used: all of their length, less what is expected to lie idle.
// With diversity that order is not strict, and the floor of a design load is not known here. The swaps are
// then priced a little roughly; the model itself, which ranks the trees, is exact.
#include "construct/load_tracker.hpp"

#include "bounds/chains.hpp"
#include "construct/chance_of_use.hpp"
#include "construct/vector_clones.hpp"
#include "tuning/constants.hpp"

namespace onetree {

LoadTracker::LoadTracker(const Graph& graph, const CostModel& model, const SwapTree& tree)
    : graph_(graph), model_(model), unit_(tree.weight_unit()) {
  double total = 0;
  for (const Peaks& peaks : model.loads) total += peaks.sum;
  const double whole_units = total > 0 ? 0x1p60 / total : 0;
  load_unit_ = total * 0x1p-60;
  for (const auto& [above, rise, is_penalty] : model.steps) {
    if (above < total) stairs_.push_back({static_cast<Mass>(above * whole_units), rise * unit_, is_penalty});
  }
  for (std::size_t i = 0; i < rates_.size(); ++i) {
    rates_[i] = static_cast<float>(model.levels[i].rate);
    // In the tree's unit of weight, so that a float holds it.
    shares_[i] = static_cast<float>(model.levels[i].share * unit_ * model.base_price);
  }
  for (const Peaks& peaks : model.loads)
    below_.push_back({static_cast<Mass>(peaks.sum * whole_units), peaks.count});
  for (const Vertex v : leaves_first(tree.parents())) {
    if (v != 0) below_[tree.parent(v)] = below_[tree.parent(v)] + below_[v];
  }
}

ONETREE_VECTOR_CLONES
void LoadTracker::follow(const Ring& ring, const SwapTree& tree, bool is_reversed) {
  const std::uint32_t edges = ring.edge_count();
  side_.length.assign(edges + 1, 0);
  side_.load.assign(edges, {});
  side_.mass.assign(edges, 0);
  side_.idle.resize(edges);
  const Levels rates = rates_;
  Levels idle{};
  for (std::uint32_t i = 0; i < edges; ++i) {
    const std::uint32_t edge = is_reversed ? edges - 1 - i : i;
    const std::uint32_t stop = is_reversed ? edges - i : i;
    const float mass = i > 0 ? tree.mass_below(ring.stops[stop], ring.child_of(stop)) : 0;
    const float length =
        model_.priced_lengths.empty()
            ? ring.weights[edge]
            : static_cast<float>(
                  model_.priced_length(*graph_.find_arc(ring.stops[edge], ring.stops[edge + 1])) / unit_);
    side_.length[i + 1] = side_.length[i] + length;
    side_.load[i] = is_reversed ? before_[edges - 1] - before_[edge] : before_[edge];
    if (i > 0) side_.mass[i] = side_.mass[i - 1] + mass;
#pragma omp simd
    for (std::size_t k = 0; k < CostModel::level_count; ++k)
      idle[k] = idle[k] * (1 - chance_of_use(rates[k] * mass)) + length + 1e-20F;
    side_.idle[i] = idle;
  }
}

bool LoadTracker::is_above(const Load& load, Mass step) const {
  if (load.sum <= step || model_.diversity == 1) return load.sum > step;
  const auto count = static_cast<double>(load.count);
  return static_cast<double>(load.sum) * (model_.diversity * (count - 1) + 1) >
         static_cast<double>(step) * count;
}

void LoadTracker::find_heavy_edges(Mass above) {
  heavy_.resize(side_.load.size());
  for (std::uint32_t at = 0, count = 0; at < heavy_.size(); ++at) {
    while (count < at && is_above(side_.load[at] - side_.load[count], above)) ++count;
    heavy_[at] = count;
  }
}

// The lanes are fixed and summed in a fixed order, so every clone gives the same bits.
ONETREE_VECTOR_CLONES
void LoadTracker::add_levels(double rise) {
  const Levels rates = rates_;
  const Levels shares = shares_;
  const double factor = rise / (unit_ * model_.base_price);
  for (std::size_t at = heavy_.size(); at-- > 0 && heavy_[at] > 0;) {
    const std::uint32_t last = heavy_[at] - 1;
    const auto mass = static_cast<float>(side_.mass[at] - side_.mass[last]);
    const float length = side_.length[last + 1];
    const Levels& idle = side_.idle[last];
    Levels used{};
#pragma omp simd
    for (std::size_t k = 0; k < CostModel::level_count; ++k)
      used[k] = shares[k] * (length - idle[k] * (1 - chance_of_use(rates[k] * mass)));
    costs_[at] +=
        factor * (((used[0] + used[4]) + (used[2] + used[6])) + ((used[1] + used[5]) + (used[3] + used[7])));
  }
}

// While the break is in one of a set's gaps, the set uses the edges before that gap. It pays for all heavy
// edges until those reach the gap, and then for a fixed length.
void LoadTracker::add_sets(double rise, std::span<const SetTracker> sets, bool is_reversed) {
  const auto edges = static_cast<std::uint32_t>(heavy_.size());
  first_heavy_break_.resize(edges);
  for (std::uint32_t count = 0, at = 0; count < edges; ++count) {
    while (at < edges && heavy_[at] < count) ++at;
    first_heavy_break_[count] = at;
  }
  changes_.assign(edges + 1, {});
  for (const SetTracker& tracker : sets) {
    for (const SetTracker::Gap& gap : tracker.gaps()) {
      const std::uint32_t first = is_reversed ? edges - gap.last : gap.first;
      const std::uint32_t last = is_reversed ? edges - gap.first : gap.last;
      if (first == 0) continue;
      const std::uint32_t reached = std::min(last, first_heavy_break_[first]);
      ++changes_[first].first;
      --changes_[reached].first;
      changes_[reached].second += side_.length[first];
      changes_[last].second -= side_.length[first];
    }
    steps_ += tuning::plans::steps_per_sized_gap * static_cast<double>(tracker.gaps().size());
  }
  int growing = 0;
  double fixed = 0;
  for (std::uint32_t at = 0; at < edges; ++at) {
    growing += changes_[at].first;
    fixed += changes_[at].second;
    costs_[at] += rise * model_.set_share * (growing * static_cast<double>(side_.length[heavy_[at]]) + fixed);
  }
}

void LoadTracker::subtract_costs(const Ring& ring, const SwapTree& tree, std::span<const SetTracker> sets,
                                 std::span<double> savings) {
  const std::uint32_t edges = ring.edge_count();
  before_.assign(edges, {});
  for (std::uint32_t stop = 1; stop < edges; ++stop) {
    const Vertex child = ring.child_of(stop);
    before_[stop] =
        before_[stop - 1] + below_[ring.stops[stop]] - (child == no_vertex ? Load() : below_[child]);
  }
  // Only a ring through the root moves load from one plant to another.
  for (std::uint32_t at = 0; at < edges && ring.stops.front() == 0 && !model_.plants.empty(); ++at) {
    for (const auto& [v, load] :
         {std::pair(ring.stops[1], before_[at]), {ring.stops[edges - 1], before_.back() - before_[at]}}) {
      const Peaks peaks{static_cast<std::uint32_t>(load.count), static_cast<double>(load.sum) * load_unit_};
      savings[at] -= model_.plant_penalty(v, peaks.design(model_.diversity));
    }
  }
  if (stairs_.empty() || stairs_.front().above >= before_.back().sum) return;
  for (const bool is_reversed : {false, true}) {
    follow(ring, tree, is_reversed);
    costs_.assign(edges, 0);
    for (const auto& [above, rise, is_penalty] : stairs_) {
      if (above >= before_.back().sum) break;
      find_heavy_edges(above);
      steps_ += tuning::plans::steps_per_sized_edge * edges;
      for (std::uint32_t at = 0; is_penalty && at < edges; ++at)
        costs_[at] += rise * side_.length[heavy_[at]];
      if (!is_penalty) add_levels(rise);
      if (!is_penalty && !sets.empty()) add_sets(rise, sets, is_reversed);
    }
    for (std::uint32_t at = 0; at < edges; ++at) savings[is_reversed ? edges - 1 - at : at] -= costs_[at];
  }
}

void LoadTracker::follow_swap(const Ring& ring, std::uint32_t broken_edge) {
  for (std::uint32_t stop = 1; stop < ring.edge_count(); ++stop) {
    below_[ring.stops[stop]] =
        stop <= broken_edge ? before_[broken_edge] - before_[stop - 1] : before_[stop] - before_[broken_edge];
  }
}

}  // namespace onetree
