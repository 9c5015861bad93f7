#pragma once

#include "onetree/run.hpp"
#include "tuning/budget.hpp"

// How much work each preset gives each step. constants.hpp has what the presets share.
namespace onetree {

/// How a certificate is packed where there is no linear program.
enum class Packings {
  /// One quick packing.
  brief,
  /// Two guesses side by side.
  once,
  /// A gentle packing, and a second that learns from it.
  twice
};

struct BoundsEffort {
  Budget witness;
  /// For each packing, before its guess counts as too low.
  Budget packing;
  /// For each search for a witness where a packing ran out of room.
  Budget bottlenecks;
  /// For the linear program, which on a large graph gains less than a second packing.
  Budget tightening;
  Budget regret;
  Budget typical;
  /// In sets for each take-up.
  Budget take_up;
  Packings packings = Packings::twice;

  /// For a baseline, which is nearly always far behind the searched tree.
  [[nodiscard]] BoundsEffort brief() const {
    BoundsEffort less = *this;
    less.witness = {witness.when_small / 6, witness.when_large / 3};
    less.bottlenecks = {bottlenecks.when_small / 4, bottlenecks.when_large / 2};
    less.tightening = {0, 0};
    less.packings = Packings::brief;
    return less;
  }
};

/// For the goal `worst`.
struct WorstCaseEffort {
  /// In trees.
  Budget starts;
  /// In sweeps of annealing: for each start, and for the best one if there is no duel.
  Budget start_sweeps;
  Budget last_sweeps;
  Budget duels;
  /// Whether the result must stand against the starts and other simple trees.
  bool has_challengers = true;
};

/// For the goals `balanced` and `expected`.
struct PlanEffort {
  /// In batches of 256 neighbourhoods.
  Budget sets;
  /// In trees.
  Budget starts;
  Budget annealing;
  Budget duels;
};

/// For the exact solver, by what it serves.
struct SteinerEffort {
  SolverBudget alone;
  SolverBudget planners_tree;
  /// For each set.
  SolverBudget hindsight;
  SolverBudget profit;
  /// For showing that a plan earns most.
  SolverBudget proof;
};

/// For the certificate of profit.
struct ProofEffort {
  /// If it minds every size. Each takes 12 bytes of the file.
  double potentials;
  double packing_steps;
};

struct Effort {
  BoundsEffort bounds;
  WorstCaseEffort worst;
  PlanEffort plan;
  SteinerEffort steiner;
  ProofEffort proof;
  /// For all annealings of a tree and its customers together.
  Budget profit_annealing;
};

/// Little more than reading the graph: one start, and only such bounds as need no iteration.
inline constexpr Effort fast_effort{
    .bounds{.witness{100, 10},
            .packing{20, 6},
            .bottlenecks{30, 2},
            .tightening{0, 0},
            .regret{200, 40},
            .typical{100, 10},
            .take_up{8, 2},
            .packings = Packings::once},
    .worst{.starts{1, 1}, .start_sweeps{30, 10}, .last_sweeps{0, 0}, .duels{0, 0}, .has_challengers = false},
    .plan{.sets{1, 1}, .starts{2, 2}, .annealing{600, 40}, .duels{300, 0}},
    .steiner{.alone{1e6, 40, "improving the tree"},
             .planners_tree{3e5, 30},
             .hindsight{1e4, 10},
             .profit{2e6, 40, "choosing the customers"},
             .proof{1e6, 10}},
    .proof{2e5, 4e6},
    .profit_annealing{2000, 150}};

/// About a second for a town. More sets, starts or duels move a town's costs less than another seed does.
inline constexpr Effort default_effort{
    .bounds{.witness{130, 10},
            .packing{40, 10},
            .bottlenecks{50, 3},
            .tightening{400, 0},
            .regret{400, 60},
            .typical{200, 16},
            .take_up{24, 4}},
    .worst{.starts{8, 4}, .start_sweeps{30, 5}, .last_sweeps{150, 60}, .duels{2500, 0}},
    .plan{.sets{4, 1}, .starts{4, 2}, .annealing{1500, 100}, .duels{500, 0}},
    .steiner{.alone{2e7, 50, "improving the tree"},
             .planners_tree{3e6, 60},
             .hindsight{2.5e5, 20},
             .profit{6e7, 100, "choosing the customers"},
             .proof{3e7, 30}},
    .proof{1.4e6, 4e7},
    .profit_annealing{15000, 1500}};

/// About ten times that. It goes into many starts, whose large structure decides more than a long duel does.
inline constexpr Effort strong_effort{
    .bounds{.witness{4000, 300},
            .packing{60, 25},
            .bottlenecks{500, 30},
            .tightening{8000, 1000},
            .regret{30000, 5000},
            .typical{800, 100},
            .take_up{256, 32}},
    .worst{.starts{40, 4}, .start_sweeps{30, 30}, .last_sweeps{3000, 200}, .duels{30000, 1500}},
    .plan{.sets{16, 2}, .starts{16, 2}, .annealing{100000, 4000}, .duels{14000, 1500}},
    .steiner{.alone{1e9, 2000, "improving the tree"},
             .planners_tree{1e8, 500},
             .hindsight{1e6, 100},
             .profit{1e9, 1000, "choosing the customers"},
             .proof{5e8, 300}},
    .proof = default_effort.proof,
    .profit_annealing{200000, 10000}};

constexpr const Effort& effort_for(Preset preset) {
  if (preset == Preset::fast) return fast_effort;
  return preset == Preset::standard ? default_effort : strong_effort;
}

}  // namespace onetree
