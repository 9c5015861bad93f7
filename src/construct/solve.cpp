// What a search's result must keep to before it is handed over, and the words for it if it does not.
#include "construct/solve.hpp"

#include <fmt/format.h>

#include "construct/capacity_search.hpp"
#include "onetree/error.hpp"
#include "problem/ledger.hpp"
#include "problem/plants.hpp"
#include "problem/reach.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

std::string also_runs(const Problem& problem) { return problem.parts().reach ? " within --max-run" : ""; }

}  // namespace

std::string first_names(const Graph& graph, std::span<const Vertex> vertices) {
  constexpr std::size_t most_named = 5;
  std::vector<std::string> names;
  for (const Vertex v : vertices.first(std::min(vertices.size(), most_named))) names.push_back(graph.name(v));
  return fmt::format("{}{}", fmt::join(names, ", "), vertices.size() > most_named ? ", ..." : "");
}

void mind_reach(const Problem& problem, Solution& solution) {
  if (const auto overlong = overlong_run(problem, solution.tree))
    throw InputError("in this tree, " + *overlong);
  const std::vector<Vertex> beyond = beyond_reach(problem);
  if (beyond.empty()) return;
  solution.warnings.push_back(fmt::format(
      "{} of {} customers {} beyond --max-run {:.10g} even by the shortest route, and left out: {}",
      beyond.size(), beyond.size() + problem.customers().size(), beyond.size() == 1 ? "is" : "are",
      problem.parts().reach.value().max_run, first_names(problem.graph(), beyond)));
}

void mind_plants(const Problem& problem, Solution& solution) {
  const std::optional<std::string> overload = plant_overload(problem, solution.tree);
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
  try {
    require_carried_loads(problem, solution.tree);
  } catch (const InputError& error) {
    if (problem.choices().method != Method::automatic) throw;
    const bool is_proven = search_within_capacity(problem, solution.tree).is_impossible;
    throw InputError(fmt::format("{}: in the best one, {}",
                                 is_proven
                                     ? "no plan fits the pipes' capacities" + also_runs(problem)
                                     : "a plan within the pipes' capacities may exist, but none was found",
                                 error.what()));
  }
  mind_plants(problem, solution);
  return solution;
}

}  // namespace onetree
