// What a search's result must keep to before it is handed over, and the words for it if it does not.
#include "construct/solve.hpp"

#include <fmt/format.h>

#include "construct/capacity_search.hpp"
#include "graph/leaves.hpp"
#include "onetree/error.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

std::string also_runs(const Problem& problem) { return problem.parts().reach ? " within --max-run" : ""; }

std::optional<std::string> broken(const Problem& problem, const Solution& solution, Breach::Limit limit) {
  const auto accounts = accounts_of(problem, solution);
  const Breach* const breach = accounts ? accounts->whole.breach_of(limit) : nullptr;
  return breach != nullptr ? std::optional(breach_text(problem, solution.tree, *breach)) : std::nullopt;
}

}  // namespace

std::optional<std::string> plant_shortfall(const Problem& problem, Vertex root) {
  if (!has_plant_capacity(problem)) return std::nullopt;
  const std::vector<bool> is_reached = reached_from(problem.graph(), root);
  // However they are shared out, the sources' design loads sum to no less than if all hung from one directly.
  Peaks all;
  for (const Customer& customer : problem.customers()) {
    if (is_reached[customer.vertex]) all = all + Peaks::of_one(customer.load.value_or(0));
  }
  const double load = all.design(problem.parts().diversity);
  const double capacity = Ledger(problem, root).capacity;
  if (load <= capacity * PriceList::rounding) return std::nullopt;
  return fmt::format("the customers draw {:.10g}, but the {} can carry {:.10g}, which is {:.6g} short", load,
                     problem.parts().sources.empty() ? "source" : "sources", capacity, load - capacity);
}

std::string first_names(const Graph& graph, std::span<const Vertex> vertices) {
  constexpr std::size_t most_named = 5;
  std::vector<std::string> names;
  for (const Vertex v : vertices.first(std::min(vertices.size(), most_named))) names.push_back(graph.name(v));
  return fmt::format("{}{}", fmt::join(names, ", "), vertices.size() > most_named ? ", ..." : "");
}

void mind_reach(const Problem& problem, Solution& solution) {
  if (const auto overlong = broken(problem, solution, Breach::Limit::run))
    throw InputError("in this tree, " + *overlong);
  const std::vector<Vertex> beyond = beyond_reach(problem);
  if (beyond.empty()) return;
  solution.warnings.push_back(fmt::format(
      "{} of {} customers {} beyond --max-run {:.10g} even by the shortest route, and left out: {}",
      beyond.size(), beyond.size() + problem.customers().size(), beyond.size() == 1 ? "is" : "are",
      problem.parts().reach.value().max_run, first_names(problem.graph(), beyond)));
}

void mind_plants(const Problem& problem, Solution& solution) {
  const std::optional<std::string> overload = broken(problem, solution, Breach::Limit::plant);
  if (!overload) return;
  if (has_revenues(problem)) {
    solution.warnings.push_back(
        fmt::format("the part that pays is within the capacity, but if all connect, {}", *overload));
    return;
  }
  if (!solution.goal) throw InputError(*overload);
  const bool is_proven = search_within_capacity(problem, solution.tree).is_impossible;
  throw InputError(fmt::format("{}: in the best one, {}",
                               is_proven
                                   ? "no plan fits the sources' capacities" + also_runs(problem)
                                   : "a plan within the sources' capacities may exist, but none was found",
                               *overload));
}

Solution solve(const Problem& problem, const RunOptions& run) {
  Solution solution = search_and_bound(problem, run);
  mind_reach(problem, solution);
  if (const auto overload = broken(problem, solution, Breach::Limit::pipe)) {
    if (problem.choices().method != Method::automatic) throw InputError(*overload);
    const bool is_proven = search_within_capacity(problem, solution.tree).is_impossible;
    throw InputError(fmt::format("{}: in the best one, {}",
                                 is_proven
                                     ? "no plan fits the pipes' capacities" + also_runs(problem)
                                     : "a plan within the pipes' capacities may exist, but none was found",
                                 *overload));
  }
  mind_plants(problem, solution);
  return solution;
}

}  // namespace onetree
