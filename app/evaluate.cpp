#include "outputs.hpp"

namespace onetree::app {
namespace {

void run_evaluate(Session& session) {
  require_known_formats(session.spec);
  OpenedPlan plan = session.open_plan(session.arguments[1]);
  require_fitting_outputs(session.spec, plan.problem, plan.tree.root(), plan.problem.network().demand);
  present(session, plan.problem,
          evaluate_stored(plan.problem, std::move(plan.tree), plan.design, session.run_options()));
}

}  // namespace

Command evaluate_command() {
  using enum Option::Group;
  return {.name = "evaluate",
          .summary = "Price and bound any spanning tree, with the inputs of build",
          .examples =
              "  onetree evaluate town.graphml tree.csv --certificate tree.cert\n"
              "  onetree evaluate town.toml plan.gpkg --as-planned --take-up 50\n"
              "  onetree evaluate graph.txt my-edges.txt --root 1 --preset strong --witness worst.txt",
          .arguments = {graph_argument,
                        {"TREE", "A tree file, any layer of lines, or a plain edge list with --root"}},
          .first = "buildings source root take-up as-planned preset report certificate witness details",
          .more = "part bill customers cabinet-points left-out gaps title",
          .groups = {input, root, streets, routes, laid, customers, money, goal, effort, run},
          .takes_choices_of_build = true,
          .run = run_evaluate};
}

}  // namespace onetree::app
