// Greedy packing, then rounds of tightening. Each round sets up the linear program around the best
// certificate so far and iterates on it. An iterate is a certificate too, but a few very light arcs spoil its
// bound, so greedy packing repairs it.
#include "bounds/tightening.hpp"

#include <tbb/parallel_for.h>

#include <array>

#include "bounds/packer.hpp"
#include "bounds/primal_dual.hpp"

namespace onetree {

Potentials tightest_potentials(const Instance& instance, const Chains& tree, double lower, double patience,
                               double work, Run& run) {
  Potentials best;
  const auto try_plans = [&](const std::array<PackingPlan, 2>& plans) {
    std::array<Potentials, 2> packed;
    tbb::parallel_for(0, 2, [&](int i) { packed[i] = pack(instance, tree, plans[i], run); });
    for (Potentials& potentials : packed) {
      if (potentials.ratio < best.ratio || best.raised.empty()) best = std::move(potentials);
    }
  };
  try_plans({{{1.12 * lower, 0.02, patience}, {1.3 * lower, 0.04, patience}}});
  // Ample room leaves the shares as they are. That is tight for a comb, and exact for a graph that is a tree.
  const PackingPlan ample{4 * best.ratio, 0.1, patience};
  if (best.ratio > 2 * lower) try_plans({{{1.2 * best.ratio, 0.1, patience}, ample}});
  if (lower < 1.001)
    try_plans({{{.guess = lower, .raise = 1e-9, .patience = patience, .part_of_room = 1}, ample}});

  constexpr double close_enough = 1.005;
  constexpr double least_dijkstras = 20;
  constexpr double most_terms = 1e8;
  const int rounds = work < 1000 * instance.size() ? 1 : 3;
  const double round_work = work / rounds;
  const auto is_done = [&] { return best.ratio <= close_enough * lower || run.should_stop(); };
  for (int round = 0; round < rounds && work > least_dijkstras * instance.size() && !is_done(); ++round) {
    auto program = program_around(instance, tree, best, std::min(round_work / 10, most_terms));
    if (!program || program->terms.empty()) break;
    PrimalDual solver(std::move(*program));
    for (int half = 1; half <= 2 && !is_done(); ++half) {
      const double gap = best.ratio - lower;
      const double target = lower + 0.2 * gap;
      while (solver.steps() < round_work * half / 2 && !run.should_stop() && solver.advance(target)) {
        run.report("tightening the certificate", (round + solver.steps() / round_work) / rounds);
      }
      if (run.should_stop()) break;
      const Potentials guide = solver.potentials(tree.chains.size());
      const double raise = 0.04 * gap / lower;
      try_plans(
          {{{target + 0.1 * gap, raise, patience, &guide}, {target + 0.35 * gap, raise, patience, &guide}}});
    }
  }
  return best;
}

}  // namespace onetree
