// Wherever a cycle is broken, a set pays for all of it but the stretch round the break from which none of its
// terminals hangs. So the best break is where the expected length of that idle stretch is greatest. For
// listed sets the stretches are their gaps. For independent customers, the expected idle length on one side
// of an edge follows from that of the edge before, so one pass each way prices every break.
#include "construct/priced_tree.hpp"

#include <algorithm>
#include <numeric>

#include "construct/chance_of_use.hpp"
#include "construct/vector_clones.hpp"

#include "tuning/constants.hpp"

namespace onetree {
namespace {

Masses whole_masses(const CostModel& model) {
  const double total = std::accumulate(model.masses.begin(), model.masses.end(), 1e-15);
  Masses masses{{}, static_cast<float>(total * 0x1p-60)};
  for (const double mass : model.masses)
    masses.of_vertex.push_back(1 + static_cast<Mass>(mass / masses.unit));
  return masses;
}

}  // namespace

PricedTree::PricedTree(const Graph& graph, const CostModel& model, std::span<const Vertex> parents)
    : tree_(graph, whole_masses(model), parents),
      set_share_(model.set_share * model.base_price * tree_.weight_unit()) {
  for (std::size_t i = 0; i < rates_.size(); ++i) {
    rates_[i] = static_cast<float>(model.levels[i].rate);
    shares_[i] = static_cast<float>(model.levels[i].share * model.base_price * tree_.weight_unit());
  }
  for (std::size_t i = 0; i < model.sets.size(); ++i) {
    if (i % SetTracker::capacity == 0) trackers_.emplace_back(graph);
    for (const Vertex v : model.sets[i]) trackers_.back().add(v, i % SetTracker::capacity);
  }
  for (SetTracker& tracker : trackers_) tracker.count(tree_);
  if (!model.loads.empty()) loads_.emplace(graph, model, tree_);
  if (model.runs) runs_.emplace(graph, *model.runs, tree_);
}

double PricedTree::steps() const {
  double total = steps_;
  for (const SetTracker& tracker : trackers_) total += tracker.steps();
  return total + (loads_ ? loads_->steps() : 0);
}

// The lanes are fixed and summed in a fixed order, so every clone gives the same bits.
ONETREE_VECTOR_CLONES
void PricedTree::add_idle_at_levels() {
  const std::uint32_t edges = ring_.edge_count();
  passing_.resize(edges + 1);
  passing_.front() = passing_.back() = {};
  const Levels rates = rates_;
  for (std::uint32_t stop = 1; stop < edges; ++stop) {
    const float mass = tree_.mass_below(ring_.stops[stop], ring_.child_of(stop));
    Levels& passing = passing_[stop];
#pragma omp simd
    for (std::size_t i = 0; i < CostModel::level_count; ++i) passing[i] = 1 - chance_of_use(rates[i] * mass);
  }
  const Levels shares = shares_;
  const auto step = [&](Levels& idle, std::uint32_t stop, std::uint32_t edge, float own_part) {
    const float weight = ring_.weights[edge];
    const Levels& passing = passing_[stop];
    Levels worth{};
#pragma omp simd
    for (std::size_t i = 0; i < CostModel::level_count; ++i) {
      const float beyond = idle[i] * passing[i];
      // Denormal numbers are slow.
      idle[i] = beyond + weight + 1e-20F;
      worth[i] = shares[i] * (beyond + own_part * weight);
    }
    idle_[edge] +=
        ((worth[0] + worth[4]) + (worth[2] + worth[6])) + ((worth[1] + worth[5]) + (worth[3] + worth[7]));
  };
  Levels before{};
  Levels after{};
  for (std::uint32_t edge = 0; edge < edges; ++edge) {
    step(before, edge, edge, 1);
    step(after, edges - edge, edges - edge - 1, 0);
  }
}

void PricedTree::add_idle_in_sets() {
  idle_steps_.assign(ring_.stops.size(), 0);
  for (SetTracker& tracker : trackers_) {
    for (const auto& gap : tracker.find_gaps(ring_)) {
      const double length = ring_.distance[gap.last] - ring_.distance[gap.first];
      idle_steps_[gap.first] += length;
      idle_steps_[gap.last] -= length;
    }
  }
  double length = 0;
  for (std::size_t edge = 0; edge < idle_.size(); ++edge)
    idle_[edge] += set_share_ * (length += idle_steps_[edge]);
}

std::span<float> PricedTree::price_cuts(const Cycle& cycle) {
  ring_.follow(cycle);
  idle_.assign(ring_.edge_count(), 0);
  add_idle_at_levels();
  if (!trackers_.empty()) add_idle_in_sets();
  if (loads_) loads_->subtract_costs(ring_, tree_, trackers_, idle_);
  steps_ += tuning::plans::steps_per_edge * (ring_.edge_count() + 4);
  changes_.resize(cycle.size);
  for (std::size_t cut = 0; cut < cycle.size; ++cut)
    changes_[cut] = static_cast<float>(idle_[ring_.new_edge] - idle_[ring_.position_of_cut[cut]]);
  return changes_;
}

void PricedTree::swap(const Cycle& cycle, std::size_t cut) {
  tree_.swap(cycle, cut);
  for (SetTracker& tracker : trackers_) tracker.follow_swap(tree_, ring_, ring_.position_of_cut[cut]);
  if (runs_) runs_->follow_swap(ring_, ring_.position_of_cut[cut], tree_);
  if (loads_) loads_->follow_swap(ring_, ring_.position_of_cut[cut]);
}

}  // namespace onetree
