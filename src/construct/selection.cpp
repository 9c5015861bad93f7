#include "construct/selection.hpp"

#include <tbb/parallel_invoke.h>

#include <algorithm>

namespace onetree {
namespace {

bool have_same_edges(const Tree& a, const Tree& b) {
  return std::ranges::equal(a.links(), b.links(), {}, &Tree::Link::edge, &Tree::Link::edge);
}

BoundsEffort brief_effort(BoundsEffort effort) {
  effort.witness = {effort.witness.when_small / 8, effort.witness.when_large / 4};
  effort.tightening = {0, 0};
  return effort;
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
  std::span distinct(result.baselines);
  if (distinct.size() == 2 && have_same_edges(distinct[0].tree, distinct[1].tree))
    distinct = distinct.first(1);

  // Bounding one tree has serial stretches, so each half has other work beside it.
  const auto bound_searched = [&] {
    for (Tree& tree : searched) {
      Evaluation evaluation = evaluator.bound(tree, evaluator.chains_of(tree), effort);
      if (best && evaluation.worst_case.upper >= best->worst_case.upper) continue;
      best = std::move(evaluation);
      result.tree = std::move(tree);
    }
  };
  const auto probe_baselines = [&] {
    for (Baseline& baseline : distinct) {
      evaluator.find_witness(baseline.tree, evaluator.chains_of(baseline.tree), brief_effort(effort),
                             baseline.evaluation);
    }
  };
  // A baseline that a brief search has shown to be worse than the best gets little more work. Any other gets
  // the bounds that `evaluate` would give it, so the result is never certified worse than that.
  std::vector<BoundsEffort> efforts;
  const auto search_close_baselines = [&] {
    for (Baseline& baseline : distinct) {
      const bool is_beaten =
          !by_certificate || baseline.evaluation.worst_case.lower >= best->worst_case.upper;
      efforts.push_back(is_beaten ? brief_effort(effort) : effort);
      if (!is_beaten)
        evaluator.find_witness(baseline.tree, evaluator.chains_of(baseline.tree), effort,
                               baseline.evaluation);
    }
  };
  const auto certify_baselines = [&] {
    for (std::size_t i = 0; i < distinct.size(); ++i) {
      Baseline& baseline = distinct[i];
      evaluator.certify(baseline.tree, evaluator.chains_of(baseline.tree), efforts[i], baseline.evaluation);
      if (by_certificate && baseline.evaluation.worst_case.upper < best->worst_case.upper) {
        best = baseline.evaluation;
        result.tree = baseline.tree;
      }
      baseline.evaluation.certificate.chains = std::vector<Certificate::Chain>();
    }
  };
  std::optional<TypicalSets> sets;
  const auto solve_sets = [&] { sets.emplace(evaluator.solve_typical_sets(effort)); };
  if (distinct.empty()) {
    tbb::parallel_invoke(bound_searched, solve_sets);
  } else {
    tbb::parallel_invoke(bound_searched, probe_baselines);
    search_close_baselines();
    tbb::parallel_invoke(certify_baselines, solve_sets);
    if (distinct.size() == 1) result.baselines.back().evaluation = distinct.front().evaluation;
  }
  best->typical = sets->ratios(evaluator.chains_of(result.tree));
  for (Baseline& baseline : result.baselines) {
    baseline.evaluation.typical = sets->ratios(evaluator.chains_of(baseline.tree));
  }
}

}  // namespace onetree
