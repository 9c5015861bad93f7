#include "construct/adversary.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <unordered_set>

namespace onetree {

Adversary::Adversary(const Instance& instance, std::size_t capacity, std::uint64_t seed)
    : instance_(&instance), capacity_(capacity), random_(seed), cover_(instance) {}

double Adversary::ratio_of(const Rival& rival) {
  double cost = 0;
  for (const Vertex v : rival.vertices) cost += cover_.try_add(v);
  cover_.roll_back();
  return cost / rival.weight;
}

double Adversary::largest_ratio(const Chains& tree) {
  cover_.set_tree(tree);
  double largest = 1;
  for (const Rival& rival : rivals_) largest = std::max(largest, ratio_of(rival));
  return largest;
}

double Adversary::attack(const Chains& tree, double work, RivalImprovers& improvers) {
  constexpr double new_start_chance = 0.2;
  constexpr double new_start_passes = 800;
  constexpr double old_start_passes = 200;
  constexpr double greed = 2;
  constexpr double memory = 0.5;
  constexpr double release_chance = 0.1;
  constexpr double small_bias = 0.5;
  // A rival that the tree has just dodged is as promising as one that still bites: a small change may catch
  // up.
  cover_.set_tree(tree);
  std::vector<std::pair<double, std::size_t>> by_promise;
  for (Rival& rival : rivals_) {
    const double before = std::exchange(rival.ratio, ratio_of(rival));
    by_promise.emplace_back(rival.ratio + memory * std::max(0.0, before - rival.ratio), by_promise.size());
  }
  std::ranges::sort(by_promise, std::greater{});

  std::vector<Rival> fresh{path_rival(*instance_, most_stretched_terminal(*instance_, tree))};
  const auto appetite = [](const Rival& rival) { return static_cast<double>(rival.vertices.size() + 10); };
  std::vector<double> shares{old_start_passes * appetite(fresh.back())};
  double smallest = infinity;
  for (double spent = 0; spent < work;) {
    const bool is_new = rivals_.empty() || random_.chance(new_start_chance);
    const auto rank =
        static_cast<std::size_t>(std::pow(random_.uniform(), greed) * static_cast<double>(rivals_.size()));
    Rival rival = is_new ? path_rival(*instance_, terminal_at_any_scale(*instance_, random_))
                         : rivals_[by_promise[rank].second];
    // Small rivals are cheap, and one swap can make a new one, so they get more turns.
    smallest = std::min(smallest, appetite(rival));
    if (!random_.chance(std::pow(smallest / appetite(rival), small_bias))) continue;
    if (random_.chance(release_chance)) rival.anchor = 0;
    spent += shares.emplace_back((is_new ? new_start_passes : old_start_passes) * appetite(rival));
    fresh.push_back(std::move(rival));
  }
  const std::uint64_t seed = random_.next();
  tbb::parallel_for(std::size_t{0}, fresh.size(), [&](std::size_t i) {
    Random own(seed, i);
    improvers.local().improve(tree, fresh[i], shares[i], own);
  });
  restock(std::move(fresh));
  return rivals_.empty() ? 1 : rivals_.front().ratio;
}

// Keeps the highest ratios, but a rival that mostly repeats higher ones comes last: a crowd of near twins
// would push out all others.
void Adversary::restock(std::vector<Rival> fresh) {
  constexpr double least_novelty = 0.02;
  for (Rival& rival : fresh) {
    if (rival.ratio > 0) rivals_.push_back(std::move(rival));
  }
  std::ranges::stable_sort(rivals_, std::greater{}, &Rival::ratio);
  std::vector<Rival> kept;
  std::vector<Rival> crowded;
  std::vector<std::uint16_t> crowd(instance_->graph.vertex_count(), 0);
  std::unordered_set<std::uint64_t> seen;
  for (Rival& rival : rivals_) {
    std::uint64_t fingerprint = 0;
    double novelty = 0;
    for (const Vertex v : rival.vertices) {
      fingerprint += Random::mix(v + 1);
      novelty += 1.0 / (1 + crowd[v]);
    }
    if (!seen.insert(fingerprint).second) continue;
    if (novelty < least_novelty * static_cast<double>(rival.vertices.size())) {
      crowded.push_back(std::move(rival));
      continue;
    }
    for (const Vertex v : rival.vertices) ++crowd[v];
    kept.push_back(std::move(rival));
  }
  std::ranges::move(crowded, std::back_inserter(kept));
  kept.resize(std::min(kept.size(), capacity_));
  std::ranges::stable_sort(kept, std::greater{}, &Rival::ratio);
  rivals_ = std::move(kept);
}

}  // namespace onetree
