#include <fmt/format.h>

#include "onetree/io.hpp"
#include "onetree/text.hpp"
#include "outputs.hpp"

namespace onetree::app {
namespace {

/// A note tells of a root that the user did not name.
Problem with_root(const Problem& problem, Console& console) {
  if (problem.choices().root || !problem.parts().sources.empty()) return problem;
  const auto [vertex, reason] = choose_root(problem.network());
  if (problem.links().empty() || problem.customers().empty()) {
    console.note(
        fmt::format("root: {}, {}; --root names another", shown(problem.graph().name(vertex)), reason));
  } else if (!problem.network().root) {
    console.note("no plant is given, so the plan starts amid the buildings; --source places it");
  }
  Choices choices = problem.choices();
  choices.root = vertex;
  return problem.with(std::move(choices));
}

void run_build(Session& session) {
  require_known_formats(session.spec);
  const Problem problem = with_root(session.load(), session.console);
  require_fitting_outputs(session.spec, problem, problem.root(), problem.network().demand);
  present(session, problem, solve(problem, session.run_options()));
}

}  // namespace

Command build_command() {
  using enum Option::Group;
  return {
      .name = "build",
      .summary = "Plan a heat or fibre network, or any tree that is cheap for every set of terminals",
      .examples =
          "  onetree build map.osm --buildings map.osm --take-up 20-60 -o plan.gpkg --report plan.html\n"
          "  onetree build town.toml --load '$area * 0.1' --diversity 0.62 --pipes heat.csv -o plan.gpkg\n"
          "  onetree build edges.csv --root depot --demand odds.csv --preset strong -o tree.csv",
      .arguments = {graph_argument},
      .first =
          "buildings source root take-up existing load pipes revenue preset output part "
          "report certificate details "
          "save-project",
      .more = "witness bill customers cabinet-points left-out gaps title",
      .groups = {input, root, streets, routes, laid, customers, money, goal, effort, search, paper, run},
      .run = run_build};
}

}  // namespace onetree::app
