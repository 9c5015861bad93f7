#include "construct/selection.hpp"

#include <tbb/parallel_for_each.h>
#include <tbb/parallel_invoke.h>

#include <algorithm>

#include "graph/span_from.hpp"
#include "tuning/constants.hpp"

namespace onetree {
namespace {

/// The first baseline with the same tree as this one.
Baseline& first_twin(std::vector<Baseline>& baselines, const Baseline& baseline) {
  return *std::ranges::find_if(
      baselines, [&](const Baseline& other) { return have_same_edges(other.tree, baseline.tree); });
}

}  // namespace

Selection::Selection(const Evaluator& evaluator, Preset preset, Rule rule, std::vector<Tree> searched,
                     BuildResult& result, const LateWork& late_work)
    : evaluator_(evaluator), effort_(effort_for(preset).bounds), rule_(std::move(rule)), result_(result) {
  std::vector<Baseline*> distinct;
  const auto bound_briefly = [&](Baseline* baseline) {
    const Chains chains = evaluator.chains_of(baseline->tree);
    evaluator.find_witness(baseline->tree, chains, effort_.brief(), baseline->evaluation);
    if (is_large()) return evaluator.bound_plainly(chains, baseline->evaluation);
    evaluator.certify(baseline->tree, chains, effort_.brief(), baseline->evaluation);
    baseline->evaluation.certificate.chains = std::vector<Certificate::Chain>();
  };
  // A packing has work for one thread only.
  offer(std::move(searched.front()), [&] {
    if (late_work) std::ranges::move(late_work(), std::back_inserter(searched));
    for (Baseline& baseline : result.baselines) {
      if (&first_twin(result.baselines, baseline) == &baseline) distinct.push_back(&baseline);
    }
    std::ranges::for_each(distinct, bound_briefly);
    typical_sets_.emplace(evaluator.solve_typical_sets(effort_));
  });
  for (Tree& tree : std::span(searched).subspan(1)) offer(std::move(tree));
  // A baseline that may matter gets the bounds that `evaluate` would give it, so the result is never
  // certified worse than that.
  std::vector<Baseline*> close;
  std::ranges::copy_if(distinct, std::back_inserter(close),
                       [&](Baseline* baseline) { return may_matter(*baseline); });
  tbb::parallel_for_each(close, [&](Baseline* baseline) {
    baseline->evaluation = evaluator.bound(baseline->tree, evaluator.chains_of(baseline->tree), effort_);
  });
  if (std::ranges::any_of(close, [&](Baseline* baseline) { return wins_by_certificate_alone(*baseline); }))
    tighten_best();
  for (Baseline* baseline : distinct) weigh(*baseline);
  for (Baseline& baseline : result.baselines) {
    const Baseline& twin = first_twin(result.baselines, baseline);
    if (&twin != &baseline) baseline.evaluation = twin.evaluation;
  }
}

bool Selection::is_large() const { return evaluator_.kernel_size() > tuning::build::large_graph; }

bool Selection::may_matter(const Baseline& baseline) const {
  const WorstCase& best = result_.evaluation->worst_case;
  if (!carries(result_.tree) && carries(baseline.tree)) return true;
  if (is_within_limit(*result_.evaluation)) return false;
  const auto [lower, upper, exact] = baseline.evaluation.worst_case;
  if (!is_large() || upper < best.upper) return lower < best.upper;
  return lower < std::min(best.upper, tuning::build::clearly_higher * best.lower) &&
         evaluator_.packs_within(evaluator_.chains_of(baseline.tree), effort_,
                                 tuning::build::quick_packing_excess * best.upper);
}

bool Selection::wins_by_certificate_alone(const Baseline& baseline) const {
  const WorstCase& best = result_.evaluation->worst_case;
  const WorstCase& other = baseline.evaluation.worst_case;
  return !rule_.cost && other.upper < best.upper && other.lower > tuning::build::clearly_higher * best.lower;
}

void Selection::tighten_best() {
  BoundsEffort more = effort_;
  for (Budget* budget : {&more.witness, &more.bottlenecks, &more.tightening})
    budget->when_small *= tuning::build::work_when_passed_over;
  Evaluation again = evaluator_.bound(result_.tree, evaluator_.chains_of(result_.tree), more);
  if (again.worst_case.upper < result_.evaluation->worst_case.upper) result_.evaluation = std::move(again);
}

void Selection::weigh(Baseline& baseline) {
  // The search has already weighed the baselines' costs against their worst cases.
  if (!is_settled() && !baseline.evaluation.certificate.chains.empty() &&
      beats_best(baseline.tree, baseline.evaluation)) {
    result_.evaluation = baseline.evaluation;
    result_.tree = baseline.tree;
    baseline_leads_ = true;
  }
  baseline.evaluation.certificate.chains = std::vector<Certificate::Chain>();
}

bool Selection::beats_best(const Tree& tree, const Evaluation& evaluation) const {
  const std::optional<Evaluation>& best = result_.evaluation;
  if (!best) return true;
  const bool is_no_worse =
      evaluation.worst_case.exact && evaluation.worst_case.lower <= best->worst_case.lower;
  if (result_.worst_case_is_optimal && !is_no_worse) return false;
  if (carries(tree) != carries(result_.tree)) return carries(tree);
  if (!is_within_limit(evaluation) || !is_within_limit(*best) || have_same_edges(tree, result_.tree))
    return evaluation.worst_case.upper < best->worst_case.upper;
  return rule_.cost(tree) < rule_.cost(result_.tree);
}

bool Selection::offer(Tree tree, const std::function<void()>& beside) {
  Evaluation evaluation;
  {
    const Chains chains = evaluator_.chains_of(tree);
    evaluator_.find_witness(tree, chains, effort_, evaluation);
    tbb::parallel_invoke([&] { evaluator_.certify(tree, chains, effort_, evaluation); }, beside);
  }
  const bool is_within = is_within_limit(evaluation) && carries(tree);
  if (!result_.evaluation && rule_.cost) {
    first_cost_ = rule_.cost(tree);
    first_upper_ = evaluation.worst_case.upper;
  }
  if (beats_best(tree, evaluation)) {
    result_.evaluation = std::move(evaluation);
    result_.tree = std::move(tree);
    baseline_leads_ = false;
  }
  return is_within;
}

void Selection::finish() {
  if (first_cost_ > 0 && first_upper_ > rule_.limit) {
    const double saving = 1 - first_cost_ / rule_.cost(result_.tree);
    if (saving >= tuning::build::least_saving_to_tell) result_.passed_over = {saving, first_upper_};
  }
  evaluator_.bound_regret(result_.tree, effort_, *result_.evaluation);
  const auto typical_of = [&](const Tree& tree) { return typical_sets_->ratios(evaluator_.chains_of(tree)); };
  tbb::parallel_invoke([&] { result_.evaluation->typical = typical_of(result_.tree); },
                       [&] {
                         for (Baseline& baseline : result_.baselines) {
                           const Baseline& twin = first_twin(result_.baselines, baseline);
                           baseline.evaluation.typical =
                               &twin == &baseline ? typical_of(baseline.tree) : twin.evaluation.typical;
                         }
                       });
}

}  // namespace onetree
