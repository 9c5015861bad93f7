// Two proofs are sought side by side, and the lower stands. One prices every load by one straight line, and
// has a linear program to tighten it. The other minds every size.
#include "business/profit_proof.hpp"

#include <tbb/parallel_invoke.h>

#include <algorithm>

#include "bounds/verify.hpp"
#include "business/feeders.hpp"
#include "business/load_ascent.hpp"
#include "business/relaxation.hpp"
#include "steiner/cut_packing.hpp"
#include "steiner/solve.hpp"
#include "steiner/whole_units.hpp"
#include "tuning/constants.hpp"
#include "tuning/presets.hpp"

namespace onetree {
namespace {

Certificate::Profit by_one_line(const Relaxation& relaxation, const Tree& guide, double packing_steps,
                                Run& run) {
  double total = std::numeric_limits<double>::min();
  for (const Arc& arc : relaxation.graph.arcs()) total += arc.weight;
  const WholeUnits units(total);
  const Graph feeders =
      feeders_of(relaxation.graph, guide.root(), [&](const Arc& arc) { return units.of(arc.weight); });
  std::vector<double> prizes = relaxation.prizes;
  for (double& prize : prizes) prize = prize > 0 ? units.of_prize(prize) + 1 : 0;
  const auto size = static_cast<double>(feeders.arcs().size()) + 1000;
  Work work(tuning::proof::ascent.steps(size), run, tuning::proof::least_ascent);
  Dual dual = dual_ascent(feeders, prizes, guide.root(), {.keeps_potentials = true, .guide = &guide}, work);
  Work packing(run.should_stop() ? 0 : packing_steps, run);
  pack_cuts(feeders, prizes, dual, packing);
  Certificate::Profit proof = relaxation.prices;
  proof.groups = std::move(dual.groups);
  for (Certificate::Profit::Group& group : proof.groups) {
    for (Certificate::Potential& potential : group.potentials)
      potential.value = units.to_weight(potential.value);
  }
  return proof;
}

// The limits' prices are a guess from one tree. The bound is about convex in each, so each is moved while
// that helps, in ever smaller steps.
Certificate::Profit by_every_size(const Books& books, const Books::Served& served, Certificate::Profit prices,
                                  double potentials, Run& run) {
  using namespace tuning::proof;
  prices.pipe_slope = 0;
  const double all_steps = steps_for_a_potential * potentials;
  Work work(all_steps, run);
  LoadDual best = load_ascent(books, served, prices, potentials, work);
  const double steps_of_one = all_steps - work.left();
  std::array changes{std::pair{&Certificate::Profit::budget_price, -first_change},
                     std::pair{&Certificate::Profit::capacity_price, first_change / 4}};
  for (int trial = 0; trial < price_trials; ++trial) {
    for (auto& [price, change] : changes) {
      if (prices.*price == 0 || work.left() < all_steps / 2 + steps_of_one) continue;
      Certificate::Profit other = prices;
      other.*price *= 1 + change;
      LoadDual found = load_ascent(books, served, other, potentials, work);
      if (found.estimate < best.estimate) {
        std::tie(best, prices) = std::pair(std::move(found), other);
      } else {
        change *= -0.6;
      }
    }
  }
  return std::move(best.proof);
}

bool cost_depends_on_load(const Ledger& ledger) {
  double load = 0;
  for (const Ledger::Entry& entry : ledger.entries) load += entry.load;
  return ledger.has_unequal_plant_rates() ||
         (ledger.prices &&
          (ledger.prices->sizes().front().capacity < load || !ledger.problem.parts().laid.empty()));
}

}  // namespace

ProfitProof prove_profit(const Ledger& ledger, const Tree& tree, const Account& part, Run& run) {
  const Effort& effort = effort_for(ledger.problem.choices().preset);
  const Books books(ledger, tree);
  const Relaxation relaxation(books);
  const auto customers =
      static_cast<double>(std::ranges::count_if(ledger.entries, &Ledger::Entry::is_customer));
  const bool depends_on_load = cost_depends_on_load(ledger);
  const bool minds_sizes =
      depends_on_load && customers * tuning::proof::least_ball <= effort.proof.potentials;
  double revenues = 0;
  for (const Ledger::Entry& entry : ledger.entries) revenues += std::abs(entry.revenue);
  const double enough = part.profit() + 1e-9 * std::max(revenues, std::abs(part.profit()));

  std::array<Certificate::Profit, 2> proofs{{{}, {.upper = HUGE_VAL}}};
  bool is_optimal = false;
  tbb::parallel_invoke(
      [&] {
        const double packing = effort.proof.packing_steps / (depends_on_load ? 20 : 1);
        proofs[0] = by_one_line(relaxation, tree.subtree(part.served), packing, run);
        proofs[0].upper = proven_profit(ledger, proofs[0]);
      },
      [&] {
        if (minds_sizes) {
          proofs[1] = by_every_size(books, books.serving(part.served), relaxation.prices,
                                    effort.proof.potentials, run);
          proofs[1].upper = proven_profit(ledger, proofs[1]);
        } else if (!depends_on_load &&
                   relaxation.prices.budget_price + relaxation.prices.capacity_price == 0) {
          is_optimal = proves_no_objective_below(relaxation.all - enough, relaxation.graph, ledger.root,
                                                 relaxation.prizes, effort.steiner.proof, run);
        }
      });
  Certificate::Profit& best = proofs[proofs[1].upper < proofs[0].upper ? 1 : 0];
  // The part's own sums round to nearest.
  best.upper = std::max(best.upper, part.profit());
  is_optimal = (is_optimal && (part.profit() >= 0 || books.lines[0].holds_signed)) || best.upper <= enough;
  return {std::move(best), is_optimal};
}

}  // namespace onetree
