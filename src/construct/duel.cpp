// The tree's turn is a sweep of edge swaps on two terms. One is a soft maximum of the known rivals' ratios.
// The other is the smooth objective: without it the tree would fit the known rivals and no others.
#include "construct/duel.hpp"

#include <algorithm>
#include <cmath>

namespace onetree {

Duel::Duel(const Instance& instance, const Objective& objective, const Parents& start, std::uint64_t seed)
    : instance_(&instance),
      objective_(&objective),
      random_(seed),
      tree_(instance.graph, objective, start),
      adversary_(instance, RivalPool::capacity, random_.next()),
      finalists_{{start, Chains(instance.graph, start), 1}},
      objective_scale_(tree_.weight_unit() / objective.value(instance.graph, start)) {}

void Duel::rank_finalists() {
  constexpr int most_finalists = 8;
  for (Finalist& finalist : finalists_) {
    finalist.ratio = std::max(finalist.ratio, adversary_.largest_ratio(finalist.chains));
  }
  std::ranges::stable_sort(finalists_, {}, &Finalist::ratio);
  if (std::ssize(finalists_) > most_finalists) finalists_.pop_back();
}

void Duel::attack(double work, RivalImprovers& improvers) {
  Parents parents = tree_.parents();
  Chains chains(instance_->graph, parents);
  const double ratio = adversary_.attack(chains, work, improvers);
  if (std::ranges::find(finalists_, parents, &Finalist::parents) == finalists_.end()) {
    finalists_.push_back({std::move(parents), std::move(chains), ratio});
  }
  rank_finalists();
}

double Duel::defend(RivalPool& pool, double progress) {
  constexpr double first_sharpness = 12;
  constexpr double last_sharpness = 30;
  constexpr double first_smoothing = 3;
  constexpr double last_smoothing = 3;

  const auto between = [&](double first, double last) { return first * std::pow(last / first, progress); };
  pool.load(tree_, adversary_.rivals(), between(first_sharpness, last_sharpness));
  const auto smoothing = static_cast<float>(objective_scale_ * between(first_smoothing, last_smoothing));
  const Graph& graph = instance_->graph;
  Cycle cycle;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Arc& arc : graph.arcs(v)) {
      if (arc.head < v || tree_.has_edge(v, arc.head)) continue;
      tree_.trace_cycle(v, arc, cycle);
      const std::span<const float> penalties = pool.price_cuts(cycle);
      std::array<std::uint32_t, 4> cuts{0, 1, random_.below(std::min<std::size_t>(cycle.size, 8)),
                                        random_.below(cycle.size)};
      if (!penalties.empty()) {
        cuts[random_.below(3)] =
            static_cast<std::uint32_t>(std::ranges::min_element(penalties) - penalties.begin());
      }
      std::array<float, 4> changes{};
      price_cuts(cycle, objective_->curve, cuts, changes);
      float best = 0;
      std::size_t best_cut = cycle.size;
      for (std::size_t i = 0; i < cuts.size(); ++i) {
        const float change = smoothing * changes[i] + (penalties.empty() ? 0 : penalties[cuts[i]]);
        if (change >= best) continue;
        best = change;
        best_cut = cuts[i];
      }
      if (best_cut == cycle.size) continue;
      tree_.swap(cycle, best_cut);
      pool.follow_swap(tree_, cycle, best_cut);
    }
  }
  return pool.steps() + 3 * instance_->size();
}

void Duel::play(double work, double begin, double end, RivalImprovers& improvers, Run& run) {
  constexpr double attack_per_defence = 1.5;
  constexpr double opening_attack = 30;
  RivalPool pool(*instance_);
  double spent = 0;
  if (adversary_.rivals().empty()) attack(spent = opening_attack * instance_->size(), improvers);
  while (spent < work && !adversary_.rivals().empty() && !run.should_stop()) {
    const double progress = begin + (end - begin) * spent / work;
    run.report("lowering the worst case", progress);
    const double defence = defend(pool, progress);
    attack(attack_per_defence * defence, improvers);
    spent += (1 + attack_per_defence) * defence;
  }
}

void Duel::cross_examine(double work, RivalImprovers& improvers, Run& run) {
  constexpr int examinations = 12;
  for (int i = 0; i < examinations && !run.should_stop(); ++i) {
    adversary_.attack(finalists_.front().chains, work / examinations, improvers);
    rank_finalists();
  }
}

}  // namespace onetree
