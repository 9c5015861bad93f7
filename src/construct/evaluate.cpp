#include <fmt/format.h>
#include <tbb/parallel_invoke.h>

#include "bounds/evaluator.hpp"
#include "business/business_case.hpp"
#include "construct/solve.hpp"
#include "demand/aim.hpp"
#include "demand/take_up_sets.hpp"
#include "graph/validate.hpp"
#include "onetree/error.hpp"
#include "problem/sites.hpp"
#include "problem/stored_design.hpp"

namespace onetree {
namespace {

/// Runs `beside(kernel, instance)` while the tree is bounded.
template <class Beside>
Evaluation bounds_of(const Problem& problem, const Tree& tree, Run& run, Beside beside) {
  const std::optional<Demand>& demand = problem.network().demand;
  const Kernel kernel(problem.graph(), tree.root(), possible_terminals(*problem.graph().names(), demand),
                      &tree);
  const Instance instance = instance_of(kernel);
  const Evaluator evaluator(kernel, instance, demand, run);
  const Chains chains = evaluator.chains_of(tree);
  const BoundsEffort effort = effort_for(problem.choices().preset).bounds;
  Evaluation evaluation;
  std::vector<TypicalRatio> typical;
  tbb::parallel_invoke(
      [&] {
        evaluation = evaluator.bound(tree, chains, effort);
        evaluator.bound_regret(tree, effort, evaluation);
      },
      [&] { typical = evaluator.solve_typical_sets(effort).ratios(chains); },
      [&] { beside(kernel, instance); });
  evaluation.typical = std::move(typical);
  return evaluation;
}

Baseline drawing_as_baseline(const Problem& problem, const Tree& drawn, Run& run) {
  Evaluation evaluation = bounds_of(problem, drawn, run, [](const Kernel&, const Instance&) {});
  evaluation.certificate = {evaluation.certificate.upper};
  return {Method::compared, drawn, std::move(evaluation)};
}

void add_bounds(const Problem& problem, Solution& solution, Run& run) {
  const Choices& choices = problem.choices();
  std::vector<const Tree*> trees{&solution.tree};
  if (choices.compare) trees.push_back(&*choices.compare);
  std::vector<std::vector<TakeUpCost>> costs(trees.size());
  solution.evaluation =
      bounds_of(problem, solution.tree, run, [&](const Kernel& kernel, const Instance& instance) {
        if (!shows_take_ups(problem)) return;
        const Customers customers(kernel, problem.customers());
        const Aim aim(problem, customers, solution.warnings);
        const double count = effort_for(choices.preset).bounds.take_up.dijkstras(instance.size());
        costs = TakeUpSets(customers, aim.take_up, aim.scenarios, count,
                           effort_for(choices.preset).steiner.hindsight, run)
                    .costs(trees, problem);
      });
  solution.evaluation->certificate.built_with = problem.network().built_with;
  solution.evaluation->take_up = std::move(costs.front());
  if (choices.compare) {
    solution.baselines.push_back(drawing_as_baseline(problem, *choices.compare, run));
    solution.baselines.back().evaluation.take_up = std::move(costs.back());
  }
  solution.stopped = solution.evaluation->stopped = run.was_stopped();
}

}  // namespace

void add_drawing_of_other_sites(const Problem& problem, const Problem& opened, Solution& solution, Run& run) {
  const std::optional<Tree>& compare = problem.choices().compare;
  if (!compare || opened.choices().compare) return;
  const Tree drawn = without_idle_sources(problem, *compare);
  solution.baselines.push_back(drawing_as_baseline(with_opened_sources(problem, drawn), drawn, run));
}

Solution bound_given_tree(const Problem& problem, Tree tree, const RunOptions& run_options,
                          const StoredDesign& stored) {
  const Choices& choices = problem.choices();
  if (choices.compare && choices.compare->root() != tree.root())
    throw InputError("the tree to compare has another root");
  Run run(run_options);
  return run.execute([&] {
    Solution solution{.tree = without_idle_sources(problem, std::move(tree)),
                      .take_up = choices.take_up,
                      .max_ratio = choices.max_ratio};
    if (choices.bounds) {
      const Problem opened = with_opened_sources(problem, solution.tree);
      add_bounds(opened, solution, run);
      add_drawing_of_other_sites(problem, opened, solution, run);
    }
    if (has_cabinets(problem)) solution.areas = areas_as_planned(problem, solution.tree, stored.plan, false);
    add_cabinets(problem, solution);
    add_profit(problem, solution, run, stored.part ? &*stored.part : nullptr);
    solution.accounts = accounts_of(problem, solution);
    if (!solution.meets_max_ratio())
      solution.warnings.push_back(fmt::format("the tree's certificate is above {}", *choices.max_ratio));
    return solution;
  });
}

}  // namespace onetree
