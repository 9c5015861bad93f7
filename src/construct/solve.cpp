// What a result must keep to before it is handed over, and the words for it if it does not.
#include "construct/solve.hpp"

#include <fmt/format.h>

#include "construct/capacity_search.hpp"
#include "graph/leaves.hpp"
#include "graph/validate.hpp"
#include "onetree/error.hpp"
#include "problem/laid.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

using Limit = Breach::Limit;

[[noreturn]] void refuse(const Problem& problem, const Tree& tree, const Breach& breach, bool was_searched) {
  const std::string text = breach_text(problem, tree, breach);
  if (breach.limit == Limit::run) throw InputError("in this tree, " + text);
  if (was_searched && has_cabinets(problem))
    throw InputError("no cabinets were found that keep to all limits: " + text);
  if (!was_searched) throw InputError(text);
  const char* const whose = breach.limit == Limit::pipe ? "pipes" : "sources";
  if (!search_within_capacity(Ledger(problem, tree.root()), tree).is_impossible) {
    throw InputError(fmt::format(
        "a plan within the {}' capacities may exist, but none was found: in the best one, {}", whose, text));
  }
  throw InputError(fmt::format("no plan fits the {}' capacities{}: in the best one, {}", whose,
                               problem.parts().reach ? " within --max-run" : "", text));
}

/// With revenues only those who are served are held to the limits, so the rest get a warning.
void mind_limits(const Problem& problem, const Account& whole, Solution& solution) {
  for (const Limit limit : {Limit::run, Limit::cabinet_run, Limit::cabinet, Limit::pipe, Limit::plant}) {
    const Breach* const breach = whole.breach_of(limit);
    if (breach == nullptr) continue;
    if (!has_revenues(problem)) refuse(problem, solution.tree, *breach, solution.goal.has_value());
    // A stored part may break it too, and then has a warning of its own.
    if (solution.planned_sizes && !solution.accounts->part.value().breaches.empty()) continue;
    solution.warnings.push_back(
        fmt::format("the part that pays is within the {}, but if all connect, {}",
                    limit == Limit::run || limit == Limit::cabinet_run ? "longest run" : "capacity",
                    breach_text(problem, solution.tree, *breach)));
  }
}

Solution handed_over(const Problem& problem, Solution solution) {
  if (const std::vector<Vertex> beyond = beyond_reach(problem); !beyond.empty()) {
    solution.warnings.push_back(fmt::format(
        "{} of {} customers {} beyond --max-run {:.10g} even by the shortest route, and left out: {}",
        beyond.size(), beyond.size() + problem.customers().size(), beyond.size() == 1 ? "is" : "are",
        problem.parts().reach.value().max_run, first_names(problem.graph(), beyond)));
  }
  if (auto warning = signed_left_out(problem, solution.tree))
    solution.warnings.push_back(std::move(*warning));
  if (!solution.accounts) return solution;
  mind_limits(problem, solution.accounts->whole, solution);
  if (auto warning = laid_overload(problem, solution.tree, solution.accounts->whole))
    solution.warnings.push_back(std::move(*warning));
  return solution;
}

}  // namespace

std::optional<std::string> plant_shortfall(const Ledger& ledger) {
  if (std::isinf(ledger.capacity)) return std::nullopt;
  const std::vector<bool> is_reached = reached_from(ledger.problem.graph(), ledger.root);
  // However they are shared out, the sources' design loads sum to no less than if all hung from one directly.
  Peaks all;
  for (const Customer& customer : ledger.problem.customers()) {
    if (is_reached[customer.vertex]) all = all + Peaks::of_one(customer.load.value_or(0));
  }
  const double load = all.design(ledger.diversity);
  if (load <= ledger.capacity * PriceList::rounding) return std::nullopt;
  return fmt::format("the customers draw {:.10g}, but the {} can carry {:.10g}, which is {:.6g} short", load,
                     ledger.problem.parts().sources.empty() ? "source" : "sources", ledger.capacity,
                     load - ledger.capacity);
}

Solution solve(const Problem& problem, const RunOptions& run) {
  return handed_over(problem, search_and_bound(problem, run));
}

Solution evaluate(const Problem& problem, Tree tree, const RunOptions& run) {
  return evaluate_stored(problem, std::move(tree), {}, run);
}

Solution evaluate_stored(const Problem& problem, Tree tree, const StoredDesign& design,
                         const RunOptions& run) {
  require_spanning_tree(problem.graph(), tree);
  require_whole_terms(problem);
  if (design.part && !has_revenues(problem))
    throw InputError("--as-planned needs a revenue: give --revenue or --revenue-column");
  // Before the bounds, which take a while.
  if (Solution unbounded{tree}; !has_revenues(problem) && has_limits(problem) && !has_cabinets(problem))
    mind_limits(problem, account(problem, tree), unbounded);
  return handed_over(problem, bound_given_tree(problem, std::move(tree), run, design));
}

}  // namespace onetree
