#include "construct/duel.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "tuning/constants.hpp"

namespace onetree {

Duel::Duel(const Instance& instance, std::unique_ptr<Defence> defence, const tuning::duel::Pace& pace,
           const Parents& start, std::uint64_t seed)
    : instance_(&instance),
      defence_(std::move(defence)),
      pace_(pace),
      random_(seed),
      adversary_(instance, RivalPool::capacity, random_.next()),
      candidates_{{start, Chains(instance.graph, start), 1, defence_->cost_term(start)}} {}

void Duel::rank_candidates() {
  for (Candidate& candidate : candidates_) {
    candidate.ratio = std::max(candidate.ratio, adversary_.largest_new_ratio(candidate.chains));
  }
  std::ranges::stable_sort(candidates_, {}, &Candidate::score);
  if (std::ssize(candidates_) > tuning::duel::most_candidates) candidates_.pop_back();
}

double Duel::play_from_best(double work, double progress, RivalImprovers& improvers, Run& run) {
  const double sharpness = tuning::duel::first_sharpness *
                           std::pow(tuning::duel::last_sharpness / tuning::duel::first_sharpness, progress);
  const double size = instance_->size();
  defence_->start_from(best_tree());
  Chains chains = candidates_.front().chains;
  double spent = 0;
  for (int turn = 0; turn < tuning::duel::turns_per_restart && spent < work && !run.should_stop(); ++turn) {
    if (turn % tuning::duel::turns_per_fresh_attack == 0) {
      adversary_.attack_afresh(chains, pace_.fresh_attack * size, improvers, run);
      rank_candidates();
      spent += pace_.fresh_attack * size;
    }
    if (adversary_.rivals().empty()) break;
    std::vector<Vertex> changed;
    spent +=
        defence_->play({adversary_.rivals(), sharpness, random_, changed}, run) + (2 + pace_.attack) * size;
    Parents parents = defence_->parents();
    chains = Chains(instance_->graph, parents);
    const double ratio = adversary_.attack(chains, changed, pace_.attack * size, improvers);
    if (std::ranges::find(candidates_, parents, &Candidate::parents) == candidates_.end()) {
      const double cost_term = defence_->cost_term(parents);
      candidates_.push_back({std::move(parents), chains, ratio, cost_term});
    }
    rank_candidates();
  }
  return spent;
}

// Whichever leads is attacked with doubling effort, until one has stood `work`.
double Duel::check_leader(double work, RivalImprovers& improvers, Run& run) {
  double spent = 0;
  while (candidates_.front().checked_work < work && spent < 3 * work && !run.should_stop()) {
    Candidate& leader = candidates_.front();
    const double more =
        std::max(tuning::duel::first_check_dijkstras * instance_->size(), leader.checked_work);
    leader.checked_work += more;
    spent += more;
    adversary_.attack_afresh(leader.chains, more / 2, improvers, run);
    rank_candidates();
    adversary_.attack(candidates_.front().chains, {}, more / 2, improvers);
    rank_candidates();
  }
  return spent;
}

void Duel::play(double work, double progress, RivalImprovers& improvers, Run& run) {
  for (double spent = 0; spent < tuning::duel::played_part * work && !run.should_stop();) {
    run.report("lowering the worst case", progress);
    spent += play_from_best(tuning::duel::played_part * work - spent, progress, improvers, run);
    spent += check_leader(work / tuning::duel::parts_between_restarts, improvers, run);
  }
  check_leader(work / tuning::duel::parts_at_the_end, improvers, run);
}

DuelWinners duel_winners(const Instance& instance, std::span<const Parents> starts,
                         const std::function<std::unique_ptr<Defence>(const Parents&)>& defence_for,
                         double work, const tuning::duel::Pace& pace, Random& random, Run& run) {
  const auto affordable = static_cast<std::size_t>(work / instance.size() / pace.per_entrant);
  std::vector<std::unique_ptr<Duel>> duels;
  for (std::size_t i = 0; i < std::min(starts.size(), std::bit_floor(std::max<std::size_t>(affordable, 1)));
       ++i)
    duels.push_back(std::make_unique<Duel>(instance, defence_for(starts[i]), pace, starts[i], random.next()));
  const int stages = std::max(1, static_cast<int>(std::bit_width(duels.size())) - 1);
  RivalImprovers improvers(std::cref(instance));
  for (int stage = 0; stage < stages; ++stage) {
    const double work_each = work / stages / static_cast<double>(duels.size());
    tbb::parallel_for(std::size_t{0}, duels.size(), [&](std::size_t i) {
      duels[i]->play(work_each, (stage + 0.5) / stages, improvers, run);
    });
    std::ranges::stable_sort(duels, {}, &Duel::best_score);
    if (stage + 1 < stages) duels.resize(duels.size() / 2);
  }
  std::vector<Parents> winners;
  for (const auto& duel : duels) {
    if (duel->best_score() <= duels.front()->best_score() + std::log(tuning::duel::near_tie))
      winners.push_back(duel->best_tree());
  }
  return {std::move(winners), duels.front()->best_ratio()};
}

}  // namespace onetree
