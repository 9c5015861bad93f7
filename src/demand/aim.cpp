#include "demand/aim.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "problem/use.hpp"

namespace onetree {
namespace {

bool gives_probabilities(const Problem& problem) {
  return has_column(problem.customers(), &Customer::probability);
}

Goal goal_of(const Problem& problem) {
  const Choices& options = problem.choices();
  if (options.goal != Goal::automatic) return options.goal;
  if (has_column(problem.customers(), &Customer::revenue)) return Goal::profit;
  if (!options.scenarios.empty()) return Goal::balanced;
  if (gives_probabilities(problem)) return Goal::expected;
  return problem.network().demand || options.take_up || options.max_ratio ? Goal::balanced : Goal::worst;
}

}  // namespace

void warn_of_idle_choices(const Problem& problem, std::vector<std::string>& warnings) {
  const Choices& options = problem.choices();
  const bool has_sets = options.take_up || !options.scenarios.empty();
  if (options.partition.hierarchy && options.method != Method::paper)
    warnings.emplace_back("a given hierarchy shapes the tree only with the method 'paper'");
  if (options.partition.algorithm != Algorithm::paper && options.method != Method::paper)
    warnings.emplace_back("an algorithm of aggregation shapes the tree only with the method 'paper'");
  if (options.method != Method::automatic) {
    if (has_sets || options.goal != Goal::automatic)
      warnings.emplace_back("a goal, a take-up and scenarios shape the tree only with the automatic method");
  } else if (goal_of(problem) == Goal::worst) {
    if (has_sets)
      warnings.emplace_back("the goal 'worst' plans for every set, not for a take-up or scenarios");
  } else if (options.take_up && gives_probabilities(problem)) {
    warnings.emplace_back("the tree is planned for the demand's probabilities, not for the take-up");
  }
}

bool shows_take_ups(const Problem& problem) {
  return problem.network().demand || goal_of(problem) != Goal::worst;
}

std::string_view method_name(Method method) {
  constexpr std::array names{"auto", "paper", "spt", "mst", "steiner", "compare", "last"};
  return names.at(static_cast<std::size_t>(method));
}

std::string_view goal_name(Goal goal) {
  constexpr std::array names{"auto", "balanced", "worst", "expected", "profit"};
  return names.at(static_cast<std::size_t>(goal));
}

Aim::Aim(const Problem& problem, const Customers& customers, std::vector<std::string>& warnings)
    : goal(goal_of(problem)),
      take_up(problem.choices().take_up),
      scenarios(problem.choices().scenarios),
      diversity(problem.parts().diversity) {
  if (take_up && take_up->most > 0 && take_up->most < 1) {
    warnings.push_back(fmt::format("the take-up is in percent, so {0:g} means {0:g}%, not {1:g}%",
                                   take_up->most, 100 * take_up->most));
  }
  if (!problem.pipes().empty()) prices.emplace(problem.pipes());
  const auto is_cut_off = [&](Vertex v) { return customers.place_of[v] == no_vertex; };
  Vertex cut_off = no_vertex;
  for (Scenario& scenario : scenarios) {
    if (const auto found = std::ranges::find_if(scenario, is_cut_off); found != scenario.end())
      cut_off = *found;
    std::erase_if(scenario, is_cut_off);
    std::ranges::sort(scenario);
    scenario.erase(std::unique(scenario.begin(), scenario.end()), scenario.end());
  }
  if (cut_off != no_vertex) {
    warnings.push_back(
        fmt::format("the scenarios are priced without those that the root does not reach, such as {}",
                    customers.graph.name(cut_off)));
  }
}

}  // namespace onetree
