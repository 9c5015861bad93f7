// The tree's turn is edge swaps on two terms. One is a soft maximum of the known rivals' ratios. The other is
// smooth: without it the tree would fit the known rivals and no others. Short turns keep the rivals from
// falling far behind the tree.
#include "construct/defence.hpp"

#include <algorithm>
#include <cmath>

#include "construct/adversary.hpp"

#include "tuning/constants.hpp"

namespace onetree {

RatioDefence::RatioDefence(const Instance& instance, const Objective& objective, const Parents& start)
    : instance_(instance),
      objective_(objective),
      first_objective_(objective.value(instance.graph, start)),
      pool_(instance) {}

// On a high rival or on the tree paths that it uses, or a few steps aside.
Vertex RatioDefence::vertex_near_a_rival(const Turn& turn) const {
  const Graph& graph = instance_.graph;
  Random& random = turn.random;
  const std::vector<Vertex>& vertices = turn.rivals[favoured_rank(turn.rivals.size(), random)].vertices;
  Vertex v = vertices[random.below(vertices.size())];
  if (random.chance(0.5)) {
    for (double hops = random.exponential(std::sqrt(vertices.size())); hops >= 1 && v != 0; --hops)
      v = tree_->parent(v);
  }
  while (random.chance(0.5)) v = graph.arcs(v)[random.below(graph.arcs(v).size())].head;
  return v;
}

double RatioDefence::play(const Turn& turn, Run& /*run*/) {
  SwapTree& tree = *tree_;
  Random& random = turn.random;
  pool_.load(tree, turn.rivals, turn.sharpness);
  const auto objective_weight =
      static_cast<float>(tuning::defence::smoothing * tree.weight_unit() / first_objective_);
  Cycle cycle;
  double steps = 0;
  for (; steps + pool_.steps() < tuning::defence::dijkstras_per_turn * instance_.size(); steps += 2) {
    const Vertex v = vertex_near_a_rival(turn);
    const auto arcs = instance_.graph.arcs(v);
    const Arc& arc = arcs[random.below(arcs.size())];
    if (tree.has_edge(v, arc.head)) continue;
    tree.trace_cycle(v, arc, cycle);
    steps += static_cast<double>(cycle.size) / 4;
    const std::span<const float> penalties = pool_.price_cuts(cycle);
    Cuts cuts{0, 1, random.below(std::min<std::size_t>(cycle.size, 8)), random.below(cycle.size)};
    if (!penalties.empty()) {
      cuts[random.below(3)] =
          static_cast<std::uint32_t>(std::ranges::min_element(penalties) - penalties.begin());
    }
    if (cycle.only_cut) cuts.fill(*cycle.only_cut);
    CutPrices changes = price_cuts(cycle, objective_.curve, cuts);
    for (std::size_t i = 0; i < cuts.size(); ++i) {
      changes[i] = objective_weight * changes[i] + (penalties.empty() ? 0 : penalties[cuts[i]]);
    }
    const auto best = std::ranges::min_element(changes) - changes.begin();
    if (!(changes[best] < 0)) continue;
    turn.changed.push_back(cycle.vertices[cuts[best]]);
    tree.swap(cycle, cuts[best]);
    pool_.follow_swap(tree, cuts[best]);
  }
  return steps + pool_.steps();
}

double CostDefence::play(const Turn& turn, Run& run) {
  pool_.load(annealer_->tree(), turn.rivals, turn.sharpness);
  const CostAnnealer::Penalty penalty{pool_, exponent_, turn.changed};
  return tuning::defence::work_per_step *
         annealer_->anneal(tuning::defence::heat, tuning::defence::sweeps,
                           tuning::defence::most_work.steps(instance_.size()), turn.random, run, &penalty);
}

double CostDefence::cost_term(const Parents& parents) const {
  return std::log(model_.cost(instance_.graph, parents)) / exponent_;
}

}  // namespace onetree
