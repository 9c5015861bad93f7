// Simulated annealing over edge swaps: add an edge, and drop one of the cycle that it closes.
//
// A swap changes the mass only on its own cycle. So a large tree is cut into connected pieces, and each piece
// anneals the cycles that lie within it: in parallel, inside the cache, and with a result that does not
// depend on the threads.
#include "construct/anneal.hpp"

#include <tbb/parallel_invoke.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <numeric>

#include "bounds/chains.hpp"
#include "construct/swap_tree.hpp"
#include "graph/parallel.hpp"
#include "graph/random.hpp"

#include "tuning/constants.hpp"

namespace onetree {
namespace {

struct Pieces {
  std::vector<std::uint32_t> piece_of;
  std::vector<std::vector<Vertex>> members;
};

Pieces cut_into_pieces(std::span<const Vertex> parents, Random& random) {
  const Vertex least_size =
      parents.size() <= tuning::annealing::largest_whole_tree
          ? no_vertex
          : tuning::annealing::least_piece + random.below(tuning::annealing::least_piece);
  const std::vector<Vertex> order = leaves_first(parents);
  std::vector<Vertex> uncut(parents.size(), 1);
  for (const Vertex v : order) {
    if (v != 0 && uncut[v] < least_size) uncut[parents[v]] += uncut[v];
  }
  Pieces pieces{std::vector<std::uint32_t>(parents.size()), {}};
  for (auto v = order.rbegin(); v != order.rend(); ++v) {
    const bool is_top = *v == 0 || uncut[*v] >= least_size;
    pieces.piece_of[*v] =
        is_top ? static_cast<std::uint32_t>(pieces.members.size()) : pieces.piece_of[parents[*v]];
    if (is_top) pieces.members.emplace_back().reserve(uncut[*v]);
  }
  for (Vertex v = 0; v < parents.size(); ++v) pieces.members[pieces.piece_of[v]].push_back(v);
  return pieces;
}

/// Returns by what temperature the best swap was too dear, or 0 if one was made. That adds to `gain`.
float try_swap(SwapTree& tree, const Cycle& cycle, CostCurve curve, float temperature, Random& random,
               double& gain) {
  // Light subtrees move most often, so of a long cycle take two cuts near its new edge and two from anywhere.
  Cuts cuts{0, 1, 2, 3};
  const std::size_t count = cycle.only_cut ? 1 : std::min(cuts.size(), cycle.size);
  if (cycle.only_cut) {
    cuts[0] = *cycle.only_cut;
  } else if (cycle.size > cuts.size()) {
    const std::uint64_t bits = random.next();
    cuts = {static_cast<std::uint32_t>(bits & 1U), 2 + static_cast<std::uint32_t>(bits >> 1U & 1U),
            static_cast<std::uint32_t>((bits >> 8U & 0xffffU) * std::min<std::size_t>(cycle.size, 12) >> 16U),
            static_cast<std::uint32_t>((bits >> 32U) * cycle.size >> 32U)};
  }
  const CutPrices changes = price_cuts(cycle, curve, cuts);
  const float tolerance = temperature * static_cast<float>(random.exponential(1));
  float best = 0;
  float nearest = std::numeric_limits<float>::max();
  std::size_t chosen = count;
  for (std::size_t i = 0; i < count; ++i) {
    // The temperature follows the scale of the swap, so that twigs and trunks cool together. The scale is the
    // same for the swap back.
    const float moved = curve(std::abs(cycle.masses[cuts[i]]));
    const float scale = moved * std::min(cycle.new_weight, cycle.weights[cuts[i]]);
    const float change = changes[i] - tolerance * scale;
    nearest = std::min(nearest, changes[i] / scale);
    if (change >= best) continue;
    best = change;
    chosen = i;
  }
  if (chosen == count) return std::max(0.0F, nearest);
  tree.swap(cycle, cuts[chosen]);
  gain -= changes[chosen];
  return 0;
}

struct Candidate {
  Vertex tail;
  /// The next sweep that tries it.
  int due;
  Arc arc;
};

std::vector<Candidate> edges_within(const Graph& graph, const Pieces& pieces, std::size_t piece) {
  std::vector<Candidate> edges;
  for (const Vertex v : pieces.members[piece]) {
    for (const Arc& arc : graph.arcs(v)) {
      if (arc.head > v && pieces.piece_of[arc.head] == piece) edges.push_back({v, 0, arc});
    }
  }
  return edges;
}

}  // namespace

void anneal(const Graph& graph, const Objective& objective, Parents& parents, int sweeps, std::uint64_t seed,
            Run& run) {
  using namespace tuning::annealing;
  if (sweeps <= 0 || run.should_stop()) return;
  const bool is_whole = parents.size() <= largest_whole_tree;
  const int cuttings = is_whole ? 1 : std::max(1, sweeps / sweeps_per_cutting);
  const int sweeps_each = sweeps / cuttings;
  const double heat = is_whole ? first_temperature : first_temperature_of_pieces;
  Random random(seed);
  std::optional<SwapTree> made;
  Pieces pieces;
  tbb::parallel_invoke([&] { made.emplace(graph, objective.masses, parents); },
                       [&] { pieces = cut_into_pieces(parents, random); });
  SwapTree& tree = made.value();
  std::atomic<std::size_t> done = 0;
  for (int cutting = 0; cutting < cuttings && !run.should_stop(); ++cutting) {
    if (cutting > 0) pieces = cut_into_pieces(parents, random);
    std::vector<double> gains(pieces.members.size());
    for_each_in_turn(pieces.members.size(), [&](std::size_t piece) {
      std::vector<Candidate> edges = edges_within(graph, pieces, piece);
      Random own(seed + cutting, piece + 1);
      Cycle cycle;
      double gain = 0;
      for (int sweep = 1; sweep <= sweeps_each && !run.should_stop(); ++sweep) {
        const auto temperature = static_cast<float>(heat * (1 - static_cast<double>(sweep) / sweeps_each));
        for (auto& [tail, due, arc] : edges) {
          if (due > sweep || tree.has_edge(tail, arc.head)) continue;
          tree.trace_cycle(tail, arc, cycle);
          const float miss = try_swap(tree, cycle, objective.curve, temperature, own, gain);
          if (!is_whole) due = sweep + 1 + static_cast<int>(std::min(most_rests, miss / miss_per_rest));
        }
        run.report("annealing",
                   static_cast<double>(done += pieces.members[piece].size()) / sweeps / graph.vertex_count());
      }
      gains[piece] = gain;
    });
    // Where a few sweeps cannot mend what their heat has done, as on a fan, more of them only do harm.
    if (!is_whole && std::accumulate(gains.begin(), gains.end(), 0.0) <= 0) return;
    parents = tree.parents();
  }
}

}  // namespace onetree
