#include "construct/adversary.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <unordered_set>

namespace onetree {
namespace {

void unite(Rival& rival, const Rival& other) {
  rival.vertices.insert(rival.vertices.end(), other.vertices.begin(), other.vertices.end());
  rival.drop_repeats();
}

}  // namespace

Adversary::Adversary(const Instance& instance, std::size_t capacity, std::uint64_t seed)
    : instance_(&instance), capacity_(capacity), random_(seed), cover_(instance) {}

double Adversary::ratio_of(const Rival& rival) {
  double cost = 0;
  for (const Vertex v : rival.vertices) cost += cover_.try_add(v);
  cover_.roll_back();
  return cost / rival.weight;
}

double Adversary::largest_new_ratio(const Chains& tree) {
  cover_.set_tree(tree);
  double largest = 1;
  for (const Rival& rival : fresh_) largest = std::max(largest, ratio_of(rival));
  return largest;
}

double Adversary::attack_afresh(const Chains& tree, double work, RivalImprovers& improvers, Run& run) {
  constexpr std::size_t most_taken = 16;
  face(tree);
  fresh_ = search_rivals(*instance_, tree, work, random_.next(), improvers, run);
  fresh_.resize(std::min(fresh_.size(), most_taken));
  return restock();
}

void Adversary::face(const Chains& tree) {
  cover_.set_tree(tree);
  for (Rival& rival : rivals_) rival.ratio = ratio_of(rival);
  std::ranges::stable_sort(rivals_, std::greater{}, &Rival::ratio);
}

double Adversary::attack(const Chains& tree, std::span<const Vertex> changed, double work,
                         RivalImprovers& improvers) {
  constexpr double new_start_chance = 0.1;
  constexpr double union_chance = 0.2;
  constexpr double steps_per_vertex = 250;
  // A rival that the tree has just dodged is as promising as one that still bites: a small change may catch
  // up.
  cover_.set_tree(tree);
  std::vector<std::pair<double, std::size_t>> by_promise;
  for (Rival& rival : rivals_) {
    const double before = std::exchange(rival.ratio, ratio_of(rival));
    by_promise.emplace_back(rival.ratio + std::max(0.0, before - rival.ratio) / 2, by_promise.size());
  }
  std::ranges::sort(by_promise, std::greater{});

  const auto promising = [&]() -> const Rival& {
    return rivals_[by_promise[favoured_rank(rivals_.size(), random_)].second];
  };
  const auto appetite = [&](const Rival& rival) {
    return steps_per_vertex * static_cast<double>(rival.vertices.size() + 10);
  };

  fresh_ = {path_rival(*instance_, most_stretched_terminal(*instance_, tree))};
  constexpr double surveyed_part = 0.3;
  constexpr int surveyed_walks = 4;
  double spent = std::min(surveyed_part * work, 5 * instance_->size());
  if (!rivals_.empty()) {
    const double price = std::max(1.0, std::ranges::max_element(rivals_, {}, &Rival::ratio)->ratio);
    std::ranges::move(improvers.local().survey(tree, price, surveyed_walks, spent, random_),
                      std::back_inserter(fresh_));
  }
  for (const Rival& rival : fresh_) spent += appetite(rival);
  for (double smallest = infinity; spent < work;) {
    Rival rival;
    if (rivals_.empty() || random_.chance(new_start_chance)) {
      const bool is_anywhere = changed.empty() || random_.chance(0.5);
      rival = path_rival(*instance_, is_anywhere ? terminal_at_any_scale(*instance_, random_)
                                                 : changed[random_.below(changed.size())]);
    } else {
      rival = promising();
      if (random_.chance(0.5)) rival.anchor = 0;
      if (random_.chance(union_chance)) unite(rival, promising());
    }
    // Small rivals are cheap, and one swap can make a new one, so they get more turns.
    smallest = std::min(smallest, appetite(rival));
    if (!random_.chance(std::sqrt(smallest / appetite(rival)))) continue;
    spent += appetite(rival);
    fresh_.push_back(std::move(rival));
  }
  const std::uint64_t seed = random_.next();
  tbb::parallel_for(std::size_t{0}, fresh_.size(), [&](std::size_t i) {
    Random own(seed, i);
    improvers.local().improve(tree, fresh_[i], appetite(fresh_[i]), own);
  });
  return restock();
}

// Keeps the highest ratios, but a rival that mostly repeats higher ones comes last: a crowd of near twins
// would push out all others.
double Adversary::restock() {
  std::erase_if(fresh_, [](const Rival& rival) { return rival.ratio == 0; });
  constexpr double least_novelty = 0.02;
  rivals_.insert(rivals_.end(), fresh_.begin(), fresh_.end());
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
  return rivals_.empty() ? 1 : rivals_.front().ratio;
}

}  // namespace onetree
