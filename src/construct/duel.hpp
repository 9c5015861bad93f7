#pragma once

#include <memory>

#include "construct/adversary.hpp"
#include "construct/rival_pool.hpp"

namespace onetree {

/// Lowers a tree's worst case by letting the tree and a stock of rivals improve against each other in turn.
class Duel {
 public:
  /// There must be a possible terminal.
  Duel(const Instance& instance, const Objective& objective, const Parents& start, std::uint64_t seed);

  /// Plays for about `work` steps, as the part from `begin` to `end` of a schedule that runs from 0 to 1.
  void play(double work, double begin, double end, RivalImprovers& improvers, Run& run);
  /// Attacks whichever of the best trees so far looks best, for about `work` steps. A tree looks good also
  /// when the adversary was unlucky, and this finds that out.
  void cross_examine(double work, RivalImprovers& improvers, Run& run);

  [[nodiscard]] const Parents& best_tree() const { return finalists_.front().parents; }
  /// The largest ratio known for it.
  [[nodiscard]] double best_ratio() const { return finalists_.front().ratio; }

 private:
  struct Finalist {
    Parents parents;
    Chains chains;
    double ratio;
  };

  void attack(double work, RivalImprovers& improvers);
  void rank_finalists();
  double defend(RivalPool& pool, double progress);

  const Instance* instance_;
  const Objective* objective_;
  Random random_;
  SwapTree tree_;
  Adversary adversary_;
  /// Lowest ratio first.
  std::vector<Finalist> finalists_;
  /// Turns the price of a swap into a part of the first tree's objective.
  double objective_scale_;
};

}  // namespace onetree
