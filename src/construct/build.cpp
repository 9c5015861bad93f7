#include <fmt/format.h>
#include <tbb/parallel_for_each.h>
#include <tbb/parallel_invoke.h>

#include <algorithm>

#include "business/best_part.hpp"
#include "business/business_case.hpp"
#include "business/site_search.hpp"
#include "construct/best_tree.hpp"
#include "construct/capacity_search.hpp"
#include "construct/fewer_cabinets.hpp"
#include "construct/named_trees.hpp"
#include "construct/plan_search.hpp"
#include "construct/profit_plan.hpp"
#include "construct/search.hpp"
#include "construct/selection.hpp"
#include "construct/solve.hpp"
#include "demand/take_up_sets.hpp"
#include "graph/span_from.hpp"
#include "graph/validate.hpp"
#include "onetree/error.hpp"
#include "problem/cabinets/stand_ins.hpp"
#include "problem/reach.hpp"
#include "problem/sites.hpp"
#include "problem/use.hpp"
#include "steiner/solve.hpp"
#include "tuning/constants.hpp"

namespace onetree {
namespace {

class Builder {
 public:
  /// `searched` is the tree that the choice of sites ended with.
  Builder(const Problem& problem, Vertex root, Run& run, const Tree* searched = nullptr)
      : problem_(problem),
        searched_(searched),
        graph_(problem.graph()),
        options_(problem.choices()),
        demand_(problem.network().demand),
        run_(run),
        space_(problem, root, SearchSpace::Weights::own),
        aim_(problem, customers_, result_.warnings) {
    warn_of_idle_choices(problem, result_.warnings);
    if (has_limits(problem) || has_revenues(problem) || has_other_costs(problem))
      ledger_.emplace(problem, root);
  }

  /// `cabled` is the problem with cabinets that this one stands in for.
  Solution build(const Problem* cabled = nullptr) && {
    warn_of_islands();
    result_.take_up = options_.take_up;
    result_.max_ratio = options_.max_ratio;
    std::vector<Tree> trees =
        options_.method == Method::automatic ? searched_trees() : std::vector{fit_for_a_layer(named_tree())};
    if (cabled != nullptr && result_.goal && aim_.goal != Goal::profit && aim_.goal != Goal::worst)
      trees.front() = regrown(with_fewer_cabinets({*cabled, kernel_.root()}, std::move(trees.front()), run_));
    if (options_.bounds) {
      bound_and_select(std::move(trees));
    } else {
      result_.tree = std::move(trees.front());
    }
    if (!result_.meets_max_ratio()) {
      result_.warnings.push_back(
          fmt::format("no plan was found whose certificate is at most {}", *options_.max_ratio));
    }
    if (result_.evaluation) result_.evaluation->certificate.built_with = problem_.network().built_with;
    return std::move(result_);
  }

 private:
  void warn_of_islands() {
    std::vector<Vertex> cut_off;
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      if (kernel_.is_possible(v) && !kernel_.reaches(v)) cut_off.push_back(v);
    }
    const std::size_t missed = cut_off.size();
    const std::size_t possible = customers_.count() + missed;
    if (missed == 0) return;
    const std::string names = first_names(graph_, cut_off);
    if (missed == possible) {
      throw InputError(
          fmt::format("the plan would serve no building, as none is connected to the root '{}': {}",
                      graph_.name(kernel_.root()), names));
    }
    result_.warnings.push_back(
        fmt::format("{} of {} vertices{} {} not connected to the root, and left out: {}", missed, possible,
                    demand_ ? " of the demand" : "", missed == 1 ? "is" : "are", names));
  }

  Tree named_tree() {
    if (options_.method == Method::steiner && demand_) return planners_tree(options_.preset);
    // A minimum spanning tree of the kernel is none of the whole.
    if (options_.method != Method::paper) return UsualTrees(graph_, kernel_.root()).tree(options_.method);
    auto [tree, summary] = papers_spanning_tree(graph_, kernel_.root(), options_.partition, run_);
    std::ranges::copy(summary.broken_premises, std::back_inserter(result_.warnings));
    result_.paper = std::move(summary);
    return std::move(tree);
  }

  // Branches that serve no demand are regrown in one fixed way, so that a file without them names the same
  // tree.
  [[nodiscard]] Tree regrown(Tree tree) const {
    return demand_ ? span_from(graph_, served_part(tree, *demand_)) : std::move(tree);
  }
  // Without coordinates there is no such file, and a named tree stays as its algorithm made it.
  [[nodiscard]] Tree fit_for_a_layer(Tree tree) const {
    return problem_.network().coordinates.empty() ? std::move(tree) : regrown(std::move(tree));
  }

  Tree planners_tree(Preset preset) {
    if (!demand_) return UsualTrees(graph_, kernel_.root()).tree(Method::minimum_spanning);
    std::vector<Vertex> feet{kernel_.root()};
    feet.insert(feet.end(), customers_.vertices.begin(), customers_.vertices.end());
    kernel_.fold(feet);
    return regrown(kernel_.lift(parents_of(
        solve_steiner(kernel_.core(), feet, effort_for(preset).steiner.planners_tree, run_).tree)));
  }

  [[nodiscard]] Preset baseline_preset() const {
    const bool is_large = kernel_.core().vertex_count() > tuning::build::large_core;
    return is_large && options_.preset == Preset::standard ? Preset::fast : options_.preset;
  }

  [[nodiscard]] std::vector<Tree> finished(const std::vector<Parents>& found) const {
    std::vector<Tree> trees;
    trees.reserve(found.size());
    for (const Parents& parents : found) trees.push_back(regrown(search_.lift(parents)));
    return trees;
  }

  std::vector<Tree> trees_of_lowest_ratio(LateChallenge* late = nullptr) {
    return finished(search_trees(search_, space_.instance(), options_, run_, late));
  }

  /// Whether the search needs no other tree, so that those can be made while the first is certified.
  [[nodiscard]] bool puts_off_baselines() const {
    return options_.bounds && aim_.goal == Goal::worst && !ledger_ && !demand_ &&
           kernel_.core().vertex_count() > tuning::build::large_graph;
  }

  std::vector<Tree> late_work() {
    if (options_.method != Method::automatic || !puts_off_baselines()) return {};
    const UsualTrees usual(graph_, kernel_.root());
    add_baselines(usual);
    return late_challenge_ ? finished(std::exchange(late_challenge_, {})(usual)) : std::vector<Tree>();
  }

  SearchSpace& space_with(SearchSpace::Weights weights) {
    return weights == SearchSpace::Weights::own ? space_
                                                : priced_space_.emplace(problem_, kernel_.root(), weights);
  }

  std::vector<Tree> searched_trees() {
    if (options_.partition.constants == Constants::proven) {
      result_.warnings.emplace_back(
          "the paper's tree is only a start here; the method 'paper' keeps it and its proven bound");
    }
    result_.goal = aim_.goal;
    if (puts_off_baselines()) {
      run_.limit_time_to(tuning::build::part_of_time_for_search);
      std::vector<Tree> trees = trees_of_lowest_ratio(&late_challenge_);
      run_.limit_time_to(1);
      return trees;
    }
    const bool is_for_profit = aim_.goal == Goal::profit;
    SearchSpace& plan_space =
        is_for_profit || aim_.goal == Goal::worst ? space_ : space_with(weights_for_plans(problem_));
    const bool weighs_costs =
        is_for_profit || (aim_.goal != Goal::worst && plan_space.instance().offers_choice());
    run_.limit_time_to(tuning::build::part_of_time_for_planner);
    std::optional<Tree> planners;
    tbb::parallel_invoke(
        [&] {
          if (weighs_costs || (options_.bounds && demand_)) planners = planners_tree(baseline_preset());
        },
        [&] {
          if (options_.bounds || weighs_costs) add_baselines(UsualTrees(graph_, kernel_.root()));
        });
    run_.limit_time_to(options_.bounds ? tuning::build::part_of_time_for_search : 1);
    std::vector<Tree> trees;
    std::vector<const Tree*> known;
    if (planners) known.push_back(&*planners);
    for (const Baseline& baseline : result_.baselines) known.push_back(&baseline.tree);
    if (options_.compare) known.push_back(&*options_.compare);
    if (searched_ != nullptr) known.push_back(searched_);
    if (is_for_profit) {
      const bool is_city = kernel_.core().vertex_count() > tuning::profit::city_core;
      trees.push_back(regrown(tree_for_profit(ledger_.value(), known, is_city, searched_ != nullptr, run_)));
    } else if (weighs_costs) {
      plans_.emplace(aim_, plan_space, known, options_.preset, run_);
      trees.push_back(
          regrown(plans_->best_tree_within_known(is_balanced() ? tuning::plans::balanced_exponent : 0)));
    } else {
      trees = trees_of_lowest_ratio();
      if (aim_.goal == Goal::worst) settle_exactly(trees);
    }
    if (!is_for_profit && !fits(trees.front())) trees.front() = tree_within_limits(trees.front(), known);
    if (searched_ != nullptr && !fits(trees.front()) && fits(*searched_)) trees.front() = regrown(*searched_);
    if (!is_for_profit && aim_.goal != Goal::worst) spare_second_lines(trees.front(), known);
    if (!options_.bounds) result_.baselines.clear();
    run_.limit_time_to(1);
    if (options_.bounds && demand_) result_.baselines.push_back({Method::steiner, std::move(*planners), {}});
    return trees;
  }

  /// With the zero-weight edges, as the best tree need not hold them.
  const Instance& full_instance() {
    if (!search_.is_contracted()) return space_.instance();
    return uncontracted_ ? *uncontracted_ : uncontracted_.emplace(instance_of(kernel_));
  }

  /// Absent unless all trees can be tried. It is the given one if none is better.
  std::optional<Tree> best_of_all_trees(const Tree& good) {
    if (!full_instance().offers_choice()) return good;
    const Parents known = kernel_.lower(good);
    const std::optional<Parents> parents = tree_of_least_ratio(full_instance(), known, run_);
    if (!parents) return std::nullopt;
    return *parents == known ? good : regrown(kernel_.lift(*parents));
  }

  /// Where all trees can be tried, leaves only a best one.
  void settle_exactly(std::vector<Tree>& trees) {
    std::optional<Tree> best = best_of_all_trees(trees.front());
    result_.worst_case_is_optimal = best && fits(*best);
    if (best && result_.worst_case_is_optimal) trees = {std::move(*best)};
  }

  /// Whether it keeps to the limits: for those whom it must serve, and else for all whom the plants could.
  [[nodiscard]] bool fits(const Tree& tree) const {
    if (!ledger_) return true;
    if (aim_.goal == Goal::profit)
      return std::ranges::none_of(ledger_->entries, &Ledger::Entry::is_signed) ||
             best_part(*ledger_, tree).breaches.empty();
    return std::ranges::all_of(account(*ledger_, tree).breaches, [&](const Breach& breach) {
      return breach.limit == Breach::Limit::plant && plant_shortfall(*ledger_);
    });
  }

  // The search for the lowest ratio knows no limits, and no search so far could leave out a free edge, such
  // as a plant's. This one can, and once a tree fits, it keeps it so.
  Tree tree_within_limits(const Tree& broken, std::vector<const Tree*> known) {
    Tree start = regrown(tree_for_all(problem_, broken, {}, options_.preset, run_));
    // With revenues, only the part that pays must fit.
    if (!fits(start)) return has_revenues(problem_) ? regrown(within_runs(problem_, broken)) : start;
    known.insert(known.begin(), &start);
    plans_.reset();
    SearchSpace& space = space_with(SearchSpace::Weights::priced_and_apart);
    if (!space.instance().offers_choice()) return start;
    const PlanSearch& plans = plans_.emplace(aim_, space, known, options_.preset, run_);
    const bool minds_ratio = aim_.goal == Goal::worst && plans.affords_duel();
    Tree tree = regrown(
        minds_ratio ? plans.best_tree(tuning::plans::most_exponent)
                    : plans.best_tree_within_known(is_balanced() ? tuning::plans::balanced_exponent : 0));
    if (!fits(tree)) tree = regrown(plans.best_tree(0));
    if (aim_.goal == Goal::worst) plans_.reset();
    return fits(tree) ? tree : start;
  }

  // To the search of plans, a line in the ground is free whatever it carries.
  void spare_second_lines(Tree& tree, std::span<const Tree* const> known) {
    if (!ledger_ || problem_.parts().laid.empty()) return;
    Account best = account(*ledger_, tree);
    const auto offer = [&](const Tree& other) {
      Account own = account(*ledger_, other);
      if (own.second_cost < best.second_cost && own.cost < best.cost && fits(other))
        std::tie(tree, best) = std::pair(other, std::move(own));
    };
    for (const Tree* other : known) offer(*other);
    if (best.second_cost > 0) offer(regrown(tree_for_all(problem_, tree, {}, options_.preset, run_)));
  }

  void add_baselines(const UsualTrees& usual) {
    result_.baselines = {{Method::shortest_path, {}, {}}, {Method::minimum_spanning, {}, {}}};
    tbb::parallel_for_each(result_.baselines,
                           [&](Baseline& baseline) { baseline.tree = regrown(usual.tree(baseline.method)); });
  }

  /// A limit that the user sets takes the place of the balance.
  [[nodiscard]] bool is_balanced() const { return aim_.goal == Goal::balanced && !options_.max_ratio; }

  [[nodiscard]] double first_exponent() const {
    return is_balanced() && plans_->affords_duel() ? tuning::plans::balanced_exponent : 0;
  }

  [[nodiscard]] Selection::Rule selection_rule() const {
    Selection::Rule rule;
    if (ledger_) rule.carries = [this](const Tree& tree) { return fits(tree); };
    if (result_.goal == Goal::profit) {
      rule.limit = options_.max_ratio.value_or(infinity);
      rule.cost = [this](const Tree& tree) {
        return options_.max_ratio ? -best_part(ledger_.value(), tree).profit() : 0;
      };
    }
    if (!plans_) return rule;
    rule.limit = options_.max_ratio.value_or(infinity);
    rule.cost = [this](const Tree& tree) { return plans_->cost(tree); };
    return rule;
  }

  // The last resort is the goal `worst` itself, so a limit that it would meet is met.
  void search_within_limit(Selection& selection) {
    std::optional<PlansForPart> for_part;
    if (!plans_)
      for_part.emplace(ledger_.value(), best_part(*ledger_, result_.tree).served, result_.tree,
                       options_.preset, run_);
    const std::optional<PlanSearch>& plans = for_part ? for_part->plans : plans_;
    const auto suffices = [&](double exponent) {
      return selection.offer(regrown(plans->best_tree(exponent)));
    };
    if ((plans && find_least_exponent(first_exponent(), run_, suffices)) || run_.should_stop()) return;
    std::vector<Tree> trees = trees_of_lowest_ratio();
    if (std::optional<Tree> best = best_of_all_trees(trees.front())) trees.push_back(std::move(*best));
    for (Tree& tree : trees) {
      if (!fits(tree)) selection.offer(regrown(tree_for_all(problem_, tree, {}, options_.preset, run_)));
      selection.offer(std::move(tree));
    }
  }

  void bound_and_select(std::vector<Tree> trees) {
    const Instance& instance = full_instance();
    const Evaluator evaluator(kernel_, instance, demand_, run_);
    std::optional<TakeUpSets> sets;
    tbb::parallel_invoke(
        [&] {
          Selection selection(evaluator, options_.preset, selection_rule(), std::move(trees), result_,
                              [this] { return late_work(); });
          if ((plans_ || result_.goal == Goal::profit) && !selection.is_settled())
            search_within_limit(selection);
          if (const auto& tree = options_.compare) {
            Evaluation evaluation =
                evaluator.bound(*tree, evaluator.chains_of(*tree), effort_for(options_.preset).bounds);
            evaluator.bound_regret(*tree, effort_for(options_.preset).bounds, evaluation);
            evaluation.certificate.chains.clear();
            evaluation.certificate.regret.reset();
            result_.baselines.push_back({Method::compared, *tree, std::move(evaluation)});
          }
          selection.finish();
        },
        [&] {
          if (!shows_take_ups(problem_)) return;
          sets.emplace(customers_, aim_.take_up, aim_.scenarios,
                       effort_for(options_.preset).bounds.take_up.dijkstras(instance.size()),
                       effort_for(options_.preset).steiner.hindsight, run_);
        });
    if (sets) price_take_ups(*sets);
  }

  void price_take_ups(const TakeUpSets& sets) {
    std::vector<const Tree*> trees{&result_.tree};
    for (const Baseline& baseline : result_.baselines) trees.push_back(&baseline.tree);
    std::vector<std::vector<TakeUpCost>> costs = sets.costs(trees, problem_);
    result_.evaluation->take_up = std::move(costs.front());
    for (std::size_t i = 1; i < costs.size(); ++i)
      result_.baselines[i - 1].evaluation.take_up = std::move(costs[i]);
  }

  const Problem& problem_;
  const Tree* searched_;
  const Graph& graph_;
  const Choices& options_;
  const std::optional<Demand>& demand_;
  Run& run_;
  Solution result_;
  SearchSpace space_;
  const Kernel& kernel_ = space_.kernel;
  const SearchGraph& search_ = space_.search;
  const Customers& customers_ = space_.customers;
  Aim aim_;
  std::optional<SearchSpace> priced_space_;
  std::optional<Instance> uncontracted_;
  LateChallenge late_challenge_;
  /// Present if the tree is chosen by its expected cost.
  std::optional<PlanSearch> plans_;
  /// Absent if there are neither limits nor revenues.
  std::optional<Ledger> ledger_;
};

Solution built_on_best_sites(const Problem& problem, Run& run) {
  auto [opened, start, other] = choose_sites(problem, run);
  while (true) {
    Solution solution = Builder(opened, problem.root(), run, &start).build();
    start = without_idle_sources(problem, solution.tree);
    // The worst case is against the sources that the plan opens, and it may have left one of these idle.
    if (!have_same_edges(start, solution.tree)) {
      opened = with_opened_sources(problem, start);
      other.reset();
      continue;
    }
    solution.other_sites = std::move(other);
    add_drawing_of_other_sites(problem, opened, solution, run);
    return solution;
  }
}

/// They are those of the problem that stood in for one with cabinets.
void forget_prices_of_sets(Solution& solution) {
  const auto forget = [](Evaluation& evaluation) {
    for (TakeUpCost& row : evaluation.take_up) row.priced_cost = row.laid_cost = 0;
  };
  if (solution.evaluation) forget(*solution.evaluation);
  for (Baseline& baseline : solution.baselines) forget(baseline.evaluation);
}

Solution priced_plan(const Problem& problem, Run& run) {
  const Vertex root = problem.root();
  const Problem searched = with_cabinets_in_prices(problem);
  if (has_plant_capacity(problem) && !has_revenues(problem)) {
    if (const auto shortfall = plant_shortfall(Ledger(searched, root)))
      throw InputError(*shortfall + "; with a revenue, the plan would choose whom to serve");
  }
  Solution solution = has_candidates(problem)
                          ? built_on_best_sites(searched, run)
                          : Builder(searched, root, run).build(has_cabinets(problem) ? &problem : nullptr);
  if (has_cabinets(problem)) forget_prices_of_sets(solution);
  add_cabinets(problem, solution);
  add_profit(problem, solution, run);
  return solution;
}

// A plan guides the proof of the limit, and a better plan may guide it worse. The limit holds for any.
void take_limit_of_default(const Problem& problem, Solution& solution, Run& run) {
  if (!solution.profit || !solution.evaluation || run.should_stop()) return;
  Choices choices = problem.choices();
  choices.preset = Preset::standard;
  std::optional<Certificate::Profit> other;
  try {
    other = priced_plan(problem.with(std::move(choices)), run).evaluation.value().certificate.profit;
  } catch (const InputError&) {
    // Less work found no plan for the signed customers.
    return;
  }
  if (!other || other->upper >= solution.profit->upper) return;
  solution.profit->upper = other->upper = std::max(other->upper, solution.profit->lower);
  solution.evaluation->certificate.profit = std::move(other);
}

}  // namespace

Tree planned_tree(const Problem& problem, Run& run) {
  return Builder(problem, problem.root(), run).build().tree;
}

Solution search_and_bound(const Problem& problem, const RunOptions& run_options) {
  const Vertex root = problem.root();
  if (const auto& compare = problem.choices().compare; compare && compare->root() != root)
    throw InputError("the tree to compare has another root");
  require_whole_terms(problem);
  Run run(run_options);
  return run.execute([&] {
    Solution solution = priced_plan(problem, run);
    if (problem.choices().preset == Preset::strong) take_limit_of_default(problem, solution, run);
    solution.stopped = run.was_stopped();
    solution.accounts = accounts_of(problem, solution);
    return solution;
  });
}

}  // namespace onetree
