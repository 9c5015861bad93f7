#include "construct/swap_tree.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "bounds/chains.hpp"
#include "construct/vector_clones.hpp"

namespace onetree {
// The lanes are fixed and summed in a fixed order, so every clone gives the same bits.
ONETREE_VECTOR_CLONES
CutPrices price_cuts(const Cycle& cycle, CostCurve curve, const Cuts& cuts) {
  using Sums = std::array<float, Cycle::lanes>;
  // Apart, so that each stays in a register.
  Sums first_sums{};
  Sums second_sums{};
  Sums third_sums{};
  Sums fourth_sums{};
  CutPrices moved{};
  for (std::size_t i = 0; i < cuts_at_once; ++i) moved[i] = cycle.masses[cuts[i]];
  for (std::size_t first = 0; first < cycle.size; first += Cycle::lanes) {
    const float* const weights = cycle.weights.data() + first;
    const float* const masses = cycle.masses.data() + first;
#pragma omp simd
    for (std::size_t lane = 0; lane < Cycle::lanes; ++lane) {
      const float before = curve(std::abs(masses[lane]));
      const auto change = [&](float mass) {
        return weights[lane] * (curve(std::abs(masses[lane] - mass)) - before);
      };
      first_sums[lane] += change(moved[0]);
      second_sums[lane] += change(moved[1]);
      third_sums[lane] += change(moved[2]);
      fourth_sums[lane] += change(moved[3]);
    }
  }
  const auto total = [](const Sums& sum) {
    return ((sum[0] + sum[4]) + (sum[2] + sum[6])) + ((sum[1] + sum[5]) + (sum[3] + sum[7]));
  };
  CutPrices changes{total(first_sums), total(second_sums), total(third_sums), total(fourth_sums)};
#pragma omp simd
  for (std::size_t i = 0; i < cuts_at_once; ++i) changes[i] += cycle.new_weight * curve(std::abs(moved[i]));
  return changes;
}

SwapTree::SwapTree(const Graph& graph, const Masses& masses, std::span<const Vertex> parents)
    : graph_(&graph), nodes_(parents.size()), mass_unit_(masses.unit) {
  const std::vector<double> weights = weights_above(graph, parents);
  std::vector<double> sample;
  for (std::size_t v = 1; v < weights.size(); v += 1 + weights.size() / 4096) sample.push_back(weights[v]);
  std::ranges::sort(sample);
  if (!sample.empty()) weight_unit_ = sample[sample.size() / 2];
  for (Vertex v = 0; v < nodes_.size(); ++v)
    nodes_[v] = {masses.of_vertex[v], parents[v], scaled(weights[v])};
  for (const Vertex v : leaves_first(parents)) {
    if (v != 0) nodes_[parents[v]].below += nodes_[v].below;
  }
}

float SwapTree::scaled(double weight) const {
  return static_cast<float>(std::min(weight / weight_unit_, 1e25));
}

Parents SwapTree::parents() const {
  Parents result(nodes_.size());
  std::ranges::transform(nodes_, result.begin(), &Node::parent);
  return result;
}

void SwapTree::trace_cycle(Vertex tail, const Arc& arc, Cycle& cycle) const {
  cycle.first_end = tail;
  cycle.second_end = arc.head;
  cycle.new_weight = scaled(arc.weight);
  std::size_t size = 0;
  std::size_t capacity = cycle.vertices.size();
  // The lighter end cannot be an ancestor of the other, so it climbs. Which one it is cannot be predicted, so
  // the two trade places by masks and not by a branch.
  Vertex low = tail;
  Vertex high = arc.head;
  std::uint32_t on_second_side = 0;
  while (low != high) {
    if (size == capacity) {
      capacity = 2 * capacity + 64;
      cycle.vertices.resize(capacity);
      cycle.weights.resize(capacity + Cycle::lanes);
      cycle.masses.resize(capacity + Cycle::lanes);
    }
    const std::uint32_t trade = nodes_[low].below > nodes_[high].below ? ~0U : 0U;
    const Vertex difference = (low ^ high) & trade;
    low ^= difference;
    high ^= difference;
    on_second_side ^= trade;
    const Node& node = nodes_[low];
    const float mass = static_cast<float>(node.below) * mass_unit_;
    cycle.vertices[size] = low;
    cycle.weights[size] = node.weight;
    cycle.masses[size] = std::bit_cast<float>(std::bit_cast<std::uint32_t>(mass) | (on_second_side << 31U));
    ++size;
    low = node.parent;
  }
  cycle.apex = low;
  cycle.size = size;
  cycle.only_cut.reset();
  if (const Vertex end = graph_->is_leaf(tail) ? tail : arc.head; graph_->is_leaf(end))
    cycle.only_cut = std::ranges::find(cycle.vertices, end) - cycle.vertices.begin();
  std::fill_n(cycle.weights.data() + size, Cycle::lanes, 0);
}

void SwapTree::swap(const Cycle& cycle, std::size_t cut) {
  const bool on_first_side = cycle.masses[cut] > 0;
  const Vertex near = on_first_side ? cycle.first_end : cycle.second_end;
  const Vertex far = on_first_side ? cycle.second_end : cycle.first_end;
  const Vertex top = cycle.vertices[cut];
  const Mass moved = nodes_[top].below;
  for (Vertex v = parent(top); v != cycle.apex; v = parent(v)) nodes_[v].below -= moved;
  for (Vertex v = far; v != cycle.apex; v = parent(v)) nodes_[v].below += moved;
  Node turned{moved, far, cycle.new_weight};
  for (Vertex v = near;;) {
    const Node old = std::exchange(nodes_[v], turned);
    if (v == top) return;
    turned = {moved - old.below, v, old.weight};
    v = old.parent;
  }
}

}  // namespace onetree
