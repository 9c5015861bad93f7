// Simulated annealing over edge swaps: add an edge, and drop one of the cycle that it closes.
//
// A swap changes the mass only on its own cycle. So a large tree is cut into connected pieces, and each piece
// anneals the cycles that lie within it: in parallel, inside the cache, and with a result that does not
// depend on the threads.
#include "construct/anneal.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <array>
#include <atomic>

#include "bounds/chains.hpp"
#include "construct/swap_tree.hpp"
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

void try_swap(SwapTree& tree, const Cycle& cycle, CostCurve curve, float temperature, Random& random) {
  // Light subtrees move most often, so of a long cycle take two cuts near its new edge and two from anywhere.
  std::array<std::uint32_t, 4> cuts{0, 1, 2, 3};
  const std::size_t count = cycle.only_cut ? 1 : std::min(cuts.size(), cycle.size);
  if (cycle.only_cut) {
    cuts[0] = *cycle.only_cut;
  } else if (cycle.size > cuts.size()) {
    const std::uint64_t bits = random.next();
    cuts = {static_cast<std::uint32_t>(bits & 1U), 2 + static_cast<std::uint32_t>(bits >> 1U & 1U),
            static_cast<std::uint32_t>((bits >> 8U & 0xffffU) * std::min<std::size_t>(cycle.size, 12) >> 16U),
            static_cast<std::uint32_t>((bits >> 32U) * cycle.size >> 32U)};
  }
  std::array<float, 4> changes{};
  price_cuts(cycle, curve, std::span(cuts).first(count), changes);
  const float tolerance = temperature * static_cast<float>(random.exponential(1));
  float best = 0;
  std::size_t best_cut = cycle.size;
  for (std::size_t i = 0; i < count; ++i) {
    // The temperature follows the scale of the swap, so that twigs and trunks cool together. The scale is the
    // same for the swap back.
    const float moved = curve(std::abs(cycle.masses[cuts[i]]));
    const float change = changes[i] - tolerance * moved * std::min(cycle.new_weight, cycle.weights[cuts[i]]);
    if (change >= best) continue;
    best = change;
    best_cut = cuts[i];
  }
  if (best_cut != cycle.size) tree.swap(cycle, best_cut);
}

}  // namespace

void anneal(const Graph& graph, const Objective& objective, Parents& parents, int sweeps, std::uint64_t seed,
            Run& run) {
  if (sweeps <= 0 || run.should_stop()) return;
  Random random(seed);
  SwapTree tree(graph, objective.masses, parents);
  const Pieces pieces = cut_into_pieces(parents, random);
  std::atomic<std::size_t> done = 0;
  tbb::parallel_for(std::size_t{0}, pieces.members.size(), [&](std::size_t piece) {
    std::vector<std::pair<Vertex, Arc>> edges;
    for (const Vertex v : pieces.members[piece]) {
      for (const Arc& arc : graph.arcs(v)) {
        if (arc.head > v && pieces.piece_of[arc.head] == piece) edges.emplace_back(v, arc);
      }
    }
    Random own(seed, piece + 1);
    Cycle cycle;
    for (int sweep = 1; sweep <= sweeps && !run.should_stop(); ++sweep) {
      const double left = 1 - static_cast<double>(sweep) / sweeps;
      const auto temperature = static_cast<float>(tuning::annealing::first_temperature * left);
      for (const auto& [tail, arc] : edges) {
        if (tree.has_edge(tail, arc.head)) continue;
        tree.trace_cycle(tail, arc, cycle);
        try_swap(tree, cycle, objective.curve, temperature, own);
      }
      run.report("annealing",
                 static_cast<double>(done += pieces.members[piece].size()) / sweeps / graph.vertex_count());
    }
  });
  parents = tree.parents();
}

}  // namespace onetree
