#include "construct/selection.hpp"

#include <tbb/parallel_invoke.h>

#include <algorithm>

namespace onetree {
namespace {

bool have_same_edges(const Tree& a, const Tree& b) {
  return std::ranges::equal(a.links(), b.links(), {}, &Tree::Link::edge, &Tree::Link::edge);
}

// A baseline that a short search already shows to be worse than `best_upper` gets no more work. Any other
// gets the bounds that `evaluate` would give it, so the result is never certified worse than that.
Evaluation bound_baseline(const Evaluator& evaluator, const Tree& tree, const BoundsEffort& effort,
                          double best_upper) {
  BoundsEffort brief = effort;
  brief.witness = {effort.witness.when_small / 4, effort.witness.when_large / 4};
  brief.tightening = {0, 0};
  const Chains chains = evaluator.chains_of(tree);
  Evaluation result;
  evaluator.find_witness(tree, chains, brief, result);
  const bool is_brief = result.worst_case.lower >= best_upper;
  if (!is_brief) evaluator.find_witness(tree, chains, effort, result);
  evaluator.certify(tree, chains, is_brief ? brief : effort, result);
  return result;
}

}  // namespace

const Tree& cheapest_in_expectation(const Tree& searched, const std::vector<Baseline>& baselines,
                                    const Demand& demand) {
  const Tree* cheapest = &searched;
  for (const Baseline& baseline : baselines) {
    if (expected_cost(baseline.tree, demand) < expected_cost(*cheapest, demand)) cheapest = &baseline.tree;
  }
  return *cheapest;
}

void select_with_bounds(const Evaluator& evaluator, const BuildOptions& options, std::vector<Tree> searched,
                        BuildResult& result) {
  const BoundsEffort effort = bounds_effort(options.preset);
  const bool by_certificate = !options.demand || options.demand->probabilities.empty();
  std::optional<Evaluation>& best = result.evaluation;
  const auto bound_all = [&] {
    for (Tree& tree : searched) {
      Evaluation evaluation = evaluator.bound(tree, evaluator.chains_of(tree), effort);
      if (best && evaluation.worst_case.upper >= best->worst_case.upper) continue;
      best = std::move(evaluation);
      result.tree = std::move(tree);
    }
    for (Baseline& baseline : result.baselines) {
      const Baseline& first = result.baselines.front();
      if (&baseline != &first && have_same_edges(baseline.tree, first.tree)) {
        baseline.evaluation = first.evaluation;
        continue;
      }
      baseline.evaluation =
          bound_baseline(evaluator, baseline.tree, effort, by_certificate ? best->worst_case.upper : 0);
      if (by_certificate && baseline.evaluation.worst_case.upper < best->worst_case.upper) {
        best = baseline.evaluation;
        result.tree = baseline.tree;
      }
      baseline.evaluation.certificate.chains = std::vector<Certificate::Chain>();
    }
  };
  std::optional<TypicalSets> sets;
  tbb::parallel_invoke(bound_all, [&] { sets.emplace(evaluator.solve_typical_sets(effort)); });
  best->typical = sets->ratios(evaluator.chains_of(result.tree));
  for (Baseline& baseline : result.baselines) {
    baseline.evaluation.typical = sets->ratios(evaluator.chains_of(baseline.tree));
  }
}

}  // namespace onetree
