// Greedy packing, then rounds of tightening. Each round sets up the linear program around the best
// certificate so far and iterates on it. An iterate is a certificate too, but a few very light arcs spoil its
// bound, so greedy packing repairs it.
#include "bounds/certificate/tightening.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <optional>

#include "bounds/certificate/packer.hpp"
#include "bounds/certificate/primal_dual.hpp"

#include "tuning/constants.hpp"

namespace onetree {
namespace {

class Tightener {
 public:
  Tightener(const Instance& instance, const Chains& tree, double lower, const CertificateEffort& effort,
            const WitnessFromPaths& witness_from, Run& run)
      : instance_(instance),
        tree_(tree),
        lower_(lower),
        effort_(effort),
        witness_from_(witness_from),
        run_(run) {}

  Potentials tightest() && {
    const bool affords_program = effort_.work > tuning::program::least_useful_dijkstras * instance_.size();
    if (affords_program) {
      try_afresh(tuning::packing::before_program, 0, lower_);
    } else if (effort_.packings == Packings::twice) {
      pack_twice();
    } else {
      pack_in_turn();
    }
    // Ample room leaves the shares as they are. That is tight for a comb, and exact for a graph that is a
    // tree.
    const PackingPlan ample{tuning::packing::ample_guess * best_.ratio, tuning::packing::roomy_raise,
                            effort_.patience};
    if (best_.ratio > tuning::packing::loose * lower_)
      try_plans({{tuning::packing::roomy_guess * best_.ratio, tuning::packing::roomy_raise, effort_.patience},
                 ample});
    if (lower_ < 1.001)
      try_plans({{.guess = lower_, .raise = 1e-9, .patience = effort_.patience, .part_of_room = 1}, ample});
    if (affords_program) tighten();
    return std::move(best_);
  }

 private:
  [[nodiscard]] bool is_done() const {
    return best_.ratio <= tuning::program::close_enough * lower_ || run_.should_stop();
  }
  void improve_witness() { lower_ = witness_from_(std::exchange(bottlenecks_, {})); }

  void try_plans(const std::vector<PackingPlan>& plans) {
    std::vector<Potentials> packed(plans.size());
    tbb::parallel_for(std::size_t{0}, plans.size(),
                      [&](std::size_t i) { packed[i] = pack(instance_, tree_, plans[i], run_); });
    for (Potentials& potentials : packed) {
      std::ranges::move(std::exchange(potentials.bottlenecks, {}), std::back_inserter(bottlenecks_));
      if (potentials.ratio < best_.ratio || best_.raised.empty()) best_ = std::move(potentials);
    }
  }

  /// Each attempt's guess counts in `unit` from `base`.
  void try_afresh(std::span<const tuning::packing::Attempt> attempts, double base, double unit) {
    std::vector<PackingPlan> plans;
    for (const auto [guess, part_of_room] : attempts)
      plans.push_back(
          {base + guess * unit, tuning::packing::first_raise, effort_.patience, nullptr, part_of_room});
    try_plans(plans);
    improve_witness();
  }

  void pack_in_turn() {
    using namespace tuning::packing;
    if (effort_.packings == Packings::brief) return try_afresh({&brief, 1}, 0, lower_);
    const double guess = without_program.front().guess * lower_;
    try_afresh(without_program, 0, lower_);
    if (best_.ratio >= worth_retrying * guess && !is_done()) try_afresh(retries, guess, best_.ratio - guess);
  }

  // A gentle packing spreads each chain's load evenly, which makes it a good measure of the room that it
  // needs.
  void pack_twice() {
    using namespace tuning::packing;
    PackingPlan first{.guess = gentle.guess * lower_,
                      .raise = first_raise,
                      .patience = patience_of_first * effort_.patience,
                      .part_of_room = gentle.part_of_room,
                      .keeps_loads = true};
    try_plans({first});
    improve_witness();
    // Where a better witness explains why the guess failed, a higher guess ends no lower.
    if (const double ratio = best_.ratio; ratio >= worth_retrying * gentle.guess * lower_ && !is_done()) {
      PackingPlan retry = first;
      retry.guess = std::lerp(first.guess, ratio, retries.back().guess);
      try_plans({retry});
      if (best_.ratio < ratio) first = retry;
    }
    const double ratio = best_.ratio;
    if (is_done() || std::isinf(ratio)) return;
    const PackingPlan second{
        .guess = std::max(std::lerp(lower_, ratio, second_guess), least_second_guess * ratio),
        .raise = second_raise,
        .patience = patience_of_second * effort_.patience,
        .part_of_room = 1};
    best_ = repack(instance_, tree_, second, std::move(best_), run_);
    bottlenecks_ = std::move(best_.bottlenecks);
    if (best_.ratio > ratio && !run_.should_stop()) try_plans({first});
    improve_witness();
  }

  void tighten() {
    const int rounds = effort_.work < tuning::program::dijkstras_for_three_rounds * instance_.size() ? 2 : 3;
    const double round_work = effort_.work / rounds;
    std::optional<PrimalDual> solver;
    const auto deserves = [&](int round) {
      using namespace tuning::program;
      return round < rounds ||
             (rounds == 2 && round < most_rounds_when_loose && best_.ratio > loose * lower_);
    };
    for (int round = 0; deserves(round) && !is_done(); ++round) {
      if (round > 0) improve_witness();
      if (!solver) {
        auto program = program_around(instance_, tree_, best_,
                                      std::min((round + 1) * round_work / 10, tuning::program::most_terms));
        if (!program) continue;
        solver.emplace(std::move(*program));
      }
      const double target = lower_ + tuning::program::target_part * (best_.ratio - lower_);
      const double first_step = solver->steps();
      for (double part = 0; part < 1 && !run_.should_stop() && solver->advance(target);) {
        part = (solver->steps() - first_step) / round_work;
        run_.report("tightening the certificate", std::min(1.0, (round + part) / rounds));
      }
      if (is_done()) return;
      const Potentials guide = solver->potentials(tree_.chains.size());
      const double before = best_.ratio;
      const double gap = before - lower_;
      const double raise = tuning::program::repair_raise * gap / lower_;
      try_plans({{target + tuning::program::repair_parts[0] * gap, raise, effort_.patience, &guide},
                 {target + tuning::program::repair_parts[1] * gap, raise, effort_.patience, &guide}});
      if (best_.ratio < before && rounds > 2) solver.reset();
    }
  }

  const Instance& instance_;
  const Chains& tree_;
  double lower_;
  CertificateEffort effort_;
  const WitnessFromPaths& witness_from_;
  Run& run_;
  Potentials best_;
  std::vector<std::vector<Vertex>> bottlenecks_;
};

}  // namespace

Potentials tightest_potentials(const Instance& instance, const Chains& tree, double lower,
                               const CertificateEffort& effort, const WitnessFromPaths& witness_from,
                               Run& run) {
  return Tightener(instance, tree, lower, effort, witness_from, run).tightest();
}

}  // namespace onetree
