#include "construct/adversary.hpp"

#include <tbb/parallel_for.h>
#include <tbb/parallel_invoke.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <unordered_set>

#include "tuning/constants.hpp"

namespace onetree {
namespace {

void unite(Rival& rival, const Rival& other) {
  rival.vertices.insert(rival.vertices.end(), other.vertices.begin(), other.vertices.end());
  rival.drop_repeats();
}

}  // namespace

Adversary::Adversary(const Instance& instance, std::size_t capacity, std::uint64_t seed)
    : instance_(&instance), capacity_(capacity), random_(seed), cover_(instance.may_be_terminal) {}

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
  face(tree);
  fresh_ = search_rivals(*instance_, tree, work, random_.next(), improvers, run);
  fresh_.resize(std::min(fresh_.size(), tuning::attack::most_fresh_rivals));
  return restock();
}

void Adversary::face(const Chains& tree) {
  cover_.set_tree(tree);
  for (Rival& rival : rivals_) rival.ratio = ratio_of(rival);
  std::ranges::stable_sort(rivals_, std::greater{}, &Rival::ratio);
}

double Adversary::attack(const Chains& tree, std::span<const Vertex> changed, double work,
                         RivalImprovers& improvers) {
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
  const auto work_for = [&](const Rival& rival) {
    return tuning::attack::steps_per_vertex *
           static_cast<double>(rival.vertices.size() + tuning::attack::extra_vertices);
  };

  fresh_ = {path_rival(*instance_, most_stretched_terminal(*instance_, tree))};
  const double walk_work =
      std::min(tuning::attack::part_for_walks * work, tuning::walks::dijkstras_from_root * instance_->size());
  // The walks are sought while the others improve, so their work is judged by the last ones'.
  double spent = walk_work + work_for(fresh_.front()) + work_on_walks_;
  for (double smallest = infinity; spent < work;) {
    Rival rival;
    if (rivals_.empty() || random_.chance(tuning::attack::new_start_chance)) {
      const bool is_anywhere = changed.empty() || random_.chance(0.5);
      rival = path_rival(*instance_, is_anywhere ? terminal_at_any_scale(*instance_, random_)
                                                 : changed[random_.below(changed.size())]);
    } else {
      rival = promising();
      if (random_.chance(0.5)) rival.anchor = 0;
      if (random_.chance(tuning::attack::union_chance)) unite(rival, promising());
    }
    // Small rivals are cheap, and one swap can make a new one, so they get more turns.
    smallest = std::min(smallest, work_for(rival));
    if (!random_.chance(std::sqrt(smallest / work_for(rival)))) continue;
    spent += work_for(rival);
    fresh_.push_back(std::move(rival));
  }
  const std::uint64_t seed = random_.next();
  const auto improve_all = [&](std::vector<Rival>& rivals, std::uint64_t stream) {
    tbb::parallel_for(std::size_t{0}, rivals.size(), [&](std::size_t i) {
      Random own(seed + stream, i);
      improvers.local().improve(tree, rivals[i], work_for(rivals[i]), own);
    });
  };
  std::vector<Rival> walks;
  tbb::parallel_invoke([&] { improve_all(fresh_, 0); },
                       [&] {
                         if (rivals_.empty()) return;
                         const double price =
                             std::max(1.0, std::ranges::max_element(rivals_, {}, &Rival::ratio)->ratio);
                         walks = improvers.local().walks_from_root(tree, price, tuning::attack::walk_count,
                                                                   walk_work, random_);
                         work_on_walks_ = 0;
                         for (const Rival& walk : walks) work_on_walks_ += work_for(walk);
                         improve_all(walks, 1);
                       });
  std::ranges::move(walks, std::back_inserter(fresh_));
  return restock();
}

// Keeps the highest ratios, but a rival that mostly repeats higher ones comes last: a crowd of near twins
// would push out all others.
double Adversary::restock() {
  std::erase_if(fresh_, [](const Rival& rival) { return rival.ratio == 0; });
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
    if (novelty < tuning::attack::least_novelty * static_cast<double>(rival.vertices.size())) {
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
