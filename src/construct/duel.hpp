#pragma once

#include "construct/adversary.hpp"
#include "construct/rival_pool.hpp"

namespace onetree {

/// Lowers a tree's worst case by letting the tree and a stock of rivals improve against each other in turn.
class Duel {
 public:
  /// There must be a possible terminal.
  Duel(const Instance& instance, const Objective& objective, const Parents& start, std::uint64_t seed);

  /// Plays for about `work` steps, from the best tree so far. `progress` runs from 0 to 1 over all calls.
  void play(double work, double progress, RivalImprovers& improvers, Run& run);

  [[nodiscard]] const Parents& best_tree() const { return finalists_.front().parents; }
  /// The largest ratio known for it.
  [[nodiscard]] double best_ratio() const { return finalists_.front().ratio; }

 private:
  struct Finalist {
    Parents parents;
    Chains chains;
    double ratio;
    /// The work spent on attacking it as the leader.
    double examination = 0;
  };

  // Each of these returns the work that it took.
  double play_bout(double progress, RivalImprovers& improvers, Run& run);
  double defend(SwapTree& tree, RivalPool& pool, double progress, std::vector<Vertex>& changed);
  double examine_leader(double work, RivalImprovers& improvers, Run& run);

  [[nodiscard]] Vertex vertex_near_a_rival(const SwapTree& tree);
  void rank_finalists();

  const Instance* instance_;
  const Objective* objective_;
  Random random_;
  Adversary adversary_;
  /// Lowest ratio first.
  std::vector<Finalist> finalists_;
  double first_objective_;
};

}  // namespace onetree
