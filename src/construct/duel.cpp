// The tree's turn is a few edge swaps near the worst rivals, on two terms. One is a soft maximum of the known
// rivals' ratios. The other is the smooth objective: without it the tree would fit the known rivals and no
// others. Short turns keep the rivals from falling far behind the tree.
#include "construct/duel.hpp"

#include <algorithm>
#include <cmath>

namespace onetree {

Duel::Duel(const Instance& instance, const Objective& objective, const Parents& start, std::uint64_t seed)
    : instance_(&instance),
      objective_(&objective),
      random_(seed),
      adversary_(instance, RivalPool::capacity, random_.next()),
      finalists_{{start, Chains(instance.graph, start), 1}},
      first_objective_(objective.value(instance.graph, start)) {}

void Duel::rank_finalists() {
  constexpr int most_finalists = 10;
  for (Finalist& finalist : finalists_) {
    finalist.ratio = std::max(finalist.ratio, adversary_.largest_new_ratio(finalist.chains));
  }
  std::ranges::stable_sort(finalists_, {}, &Finalist::ratio);
  if (std::ssize(finalists_) > most_finalists) finalists_.pop_back();
}

// On a high rival or on the tree paths that it uses, or a few steps aside.
Vertex Duel::vertex_near_a_rival(const SwapTree& tree) {
  const Graph& graph = instance_->graph;
  const auto rivals = adversary_.rivals();
  const std::vector<Vertex>& vertices = rivals[favoured_rank(rivals.size(), random_)].vertices;
  Vertex v = vertices[random_.below(vertices.size())];
  if (random_.chance(0.5)) {
    for (double hops = random_.exponential(std::sqrt(vertices.size())); hops >= 1 && v != 0; --hops)
      v = tree.parent(v);
  }
  while (random_.chance(0.5)) v = graph.arcs(v)[random_.below(graph.arcs(v).size())].head;
  return v;
}

double Duel::defend(SwapTree& tree, RivalPool& pool, double progress, std::vector<Vertex>& changed) {
  constexpr double dijkstras_per_turn = 6;
  constexpr double smoothing = 6;
  constexpr double first_sharpness = 10;
  constexpr double last_sharpness = 30;
  pool.load(tree, adversary_.rivals(),
            first_sharpness * std::pow(last_sharpness / first_sharpness, progress));
  const auto objective_weight = static_cast<float>(smoothing * tree.weight_unit() / first_objective_);
  Cycle cycle;
  double steps = 0;
  for (; steps + pool.steps() < dijkstras_per_turn * instance_->size(); steps += 2) {
    const Vertex v = vertex_near_a_rival(tree);
    const auto arcs = instance_->graph.arcs(v);
    const Arc& arc = arcs[random_.below(arcs.size())];
    if (tree.has_edge(v, arc.head)) continue;
    tree.trace_cycle(v, arc, cycle);
    steps += static_cast<double>(cycle.size) / 4;
    const std::span<const float> penalties = pool.price_cuts(cycle);
    std::array<std::uint32_t, 4> cuts{0, 1, random_.below(std::min<std::size_t>(cycle.size, 8)),
                                      random_.below(cycle.size)};
    if (!penalties.empty()) {
      cuts[random_.below(3)] =
          static_cast<std::uint32_t>(std::ranges::min_element(penalties) - penalties.begin());
    }
    std::array<float, 4> changes{};
    price_cuts(cycle, objective_->curve, cuts, changes);
    for (std::size_t i = 0; i < cuts.size(); ++i) {
      changes[i] = objective_weight * changes[i] + (penalties.empty() ? 0 : penalties[cuts[i]]);
    }
    const auto best = std::ranges::min_element(changes) - changes.begin();
    if (!(changes[best] < 0)) continue;
    changed.push_back(cycle.vertices[cuts[best]]);
    tree.swap(cycle, cuts[best]);
    pool.follow_swap(tree, cycle, cuts[best]);
  }
  return steps + pool.steps();
}

double Duel::play_bout(double progress, RivalImprovers& improvers, Run& run) {
  constexpr int rounds = 8;
  constexpr int rounds_per_fresh_attack = 4;
  constexpr double fresh_dijkstras = 15;
  constexpr double attack_dijkstras = 8;
  const double size = instance_->size();
  SwapTree tree(instance_->graph, *objective_, best_tree());
  Chains chains = finalists_.front().chains;
  RivalPool pool(*instance_);
  double spent = 0;
  for (int round = 0; round < rounds && !run.should_stop(); ++round) {
    if (round % rounds_per_fresh_attack == 0) {
      adversary_.attack_afresh(chains, fresh_dijkstras * size, improvers, run);
      rank_finalists();
      spent += fresh_dijkstras * size;
    }
    if (adversary_.rivals().empty()) break;
    std::vector<Vertex> changed;
    spent += defend(tree, pool, progress, changed) + (2 + attack_dijkstras) * size;
    Parents parents = tree.parents();
    chains = Chains(instance_->graph, parents);
    const double ratio = adversary_.attack(chains, changed, attack_dijkstras * size, improvers);
    if (std::ranges::find(finalists_, parents, &Finalist::parents) == finalists_.end()) {
      finalists_.push_back({std::move(parents), chains, ratio});
    }
    rank_finalists();
  }
  return spent;
}

// A tree looks good also when the adversary was unlucky. So whichever leads is attacked with doubling effort,
// until one has stood `work`.
double Duel::examine_leader(double work, RivalImprovers& improvers, Run& run) {
  constexpr double first_dijkstras = 10;
  double spent = 0;
  while (finalists_.front().examination < work && spent < 3 * work && !run.should_stop()) {
    Finalist& leader = finalists_.front();
    const double more = std::max(first_dijkstras * instance_->size(), leader.examination);
    leader.examination += more;
    spent += more;
    adversary_.attack_afresh(leader.chains, more / 2, improvers, run);
    rank_finalists();
    adversary_.attack(finalists_.front().chains, {}, more / 2, improvers);
    rank_finalists();
  }
  return spent;
}

void Duel::play(double work, double progress, RivalImprovers& improvers, Run& run) {
  constexpr double played_part = 0.6;
  for (double spent = 0; spent < played_part * work && !run.should_stop();) {
    run.report("lowering the worst case", progress);
    spent += play_bout(progress, improvers, run);
    spent += examine_leader(work / 40, improvers, run);
  }
  examine_leader(work / 8, improvers, run);
}

}  // namespace onetree
