#include "onetree/steiner.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "onetree/error.hpp"
#include "onetree/output.hpp"
#include "onetree/text.hpp"
#include "outputs.hpp"

namespace onetree::app {
namespace {

void run_steiner(Session& session) {
  require_known_formats(session.spec);
  const Problem problem = session.load();
  Console& console = session.console;
  const auto given = session.terminals(problem.network());
  if (given && given->empty()) throw InputError("the list of terminals is empty");
  const std::vector<Vertex> joined = terminals_with_root(problem, given);
  if (joined.empty())
    throw InputError(session.arguments.front() + " lists no terminals; give --terminals or --terminals-file");
  require_fitting_outputs(session.spec, problem, joined.front(), Demand{joined});
  const auto [tree, lower, optimal] =
      steiner(problem.graph(), joined, problem.choices().preset, session.run_options());
  if (const auto path = session.spec.text("output")) write_plan(*path, problem, tree);

  const std::size_t edges = tree.preorder().size() - 1;
  std::string verdict = "this tree is the cheapest";
  if (!optimal) verdict = fmt::format("no tree costs less than {}", lower);
  if (!optimal && lower > 0) {
    verdict += fmt::format(", so this is at most {:.2f}% above the cheapest",
                           round_to_decimals(100 * (tree.weight() / lower - 1), 2, Rounding::up));
  }
  console.result(
      {{"cost", tree.weight()},
       {"lower", lower},
       {"optimal", optimal},
       {"edges", edges},
       {"terminals", joined.size()},
       {"root", tree.name(tree.root())},
       {"seconds", console.seconds()}},
      fmt::format("Terminals  {}, with the root {}\nEdges      {}\nCost       {:.12g}\nProven     {}\n",
                  joined.size(), tree.name(tree.root()), edges, tree.weight(), verdict));
}

}  // namespace

Command steiner_command() {
  using enum Option::Group;
  return {.name = "steiner",
          .summary = "Join one set of terminals cheaply, with a lower bound",
          .examples =
              "  onetree steiner instance.stp -o solution.ost\n"
              "  onetree steiner town.graphml --terminals 17,230,512 --preset strong\n"
              "  onetree steiner streets.gpkg --buildings buildings.gpkg -o all.gpkg",
          .arguments = {graph_argument},
          .first = "root terminals terminals-file preset time-limit output",
          .more = "buildings source existing demand leaves",
          .groups = {input, run},
          .unlisted_groups = {streets, routes, laid},
          .run = run_steiner};
}

}  // namespace onetree::app
