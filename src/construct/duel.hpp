#pragma once

#include <cmath>
#include <functional>
#include <memory>

#include "construct/adversary.hpp"
#include "construct/defence.hpp"

#include "tuning/constants.hpp"

namespace onetree {

/// Lowers a tree's worst case by letting the tree and a stock of rivals improve against each other in turn.
class Duel {
 public:
  /// There must be a possible terminal.
  Duel(const Instance& instance, std::unique_ptr<Defence> defence, const tuning::duel::Pace& pace,
       const Parents& start, std::uint64_t seed);

  /// Plays for about `work` steps, from the best tree so far. `progress` runs from 0 to 1 over all calls.
  void play(double work, double progress, RivalImprovers& improvers, Run& run);

  [[nodiscard]] const Parents& best_tree() const { return candidates_.front().parents; }
  /// The logarithm of the largest ratio known for it, plus its cost_term.
  [[nodiscard]] double best_ratio() const { return candidates_.front().ratio; }
  [[nodiscard]] double best_score() const { return candidates_.front().score(); }

 private:
  struct Candidate {
    Parents parents;
    Chains chains;
    double ratio;
    double cost_term;
    /// The work spent on attacking it as the leader.
    double checked_work = 0;

    [[nodiscard]] double score() const { return std::log(ratio) + cost_term; }
  };

  // Each of these returns the work that it took.
  double play_from_best(double work, double progress, RivalImprovers& improvers, Run& run);
  double check_leader(double work, RivalImprovers& improvers, Run& run);

  void rank_candidates();

  const Instance* instance_;
  std::unique_ptr<Defence> defence_;
  tuning::duel::Pace pace_;
  Random random_;
  Adversary adversary_;
  /// Lowest score first.
  std::vector<Candidate> candidates_;
};

struct DuelWinners {
  /// The best tree, and then those that the rivals cannot tell from it.
  std::vector<Parents> trees;
  /// The first one's, against the best rival found.
  double ratio;
};

/// Lets the first starts, as many as `work` steps allow, each play a duel, while the weaker half drops out.
DuelWinners duel_winners(const Instance& instance, std::span<const Parents> starts,
                         const std::function<std::unique_ptr<Defence>(const Parents&)>& defence_for,
                         double work, const tuning::duel::Pace& pace, Random& random, Run& run);

}  // namespace onetree
