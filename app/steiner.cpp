#include "onetree/steiner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "onetree/error.hpp"
#include "onetree/output.hpp"
#include "onetree/text.hpp"
#include "outputs.hpp"

namespace onetree::app {
namespace {

/// A benchmark's figures keep their digits, to be compared with known optima.
std::string cost_text(const Problem& problem, double cost, std::optional<Rounding> rounding = {}) {
  if (!problem.links().empty()) return weight_text(problem, cost, rounding);
  return rounding ? fmt::format("{}", cost) : fmt::format("{:.12g}", cost);
}

std::string verdict(const Problem& problem, const PrizeResult& found, bool has_prizes) {
  const char* const best = has_prizes ? "best" : "cheapest";
  if (found.optimal) return fmt::format("this tree is the {}", best);
  std::string text = fmt::format("no tree {} than {}", has_prizes ? "has an objective lower" : "costs less",
                                 cost_text(problem, found.lower, Rounding::down));
  if (found.lower == 0) return text;
  return fmt::format("{}, so this is at most {:.2f}% above the {}", text,
                     round_to_decimals(100 * (found.objective / found.lower - 1), 2, Rounding::up), best);
}

void run_steiner(Session& session) {
  require_known_formats(session.spec);
  const Problem problem = session.load();
  Console& console = session.console;
  const auto given = session.terminals(problem.network());
  if (given && given->empty()) throw InputError("the list of terminals is empty");
  const auto [terminals, prizes, warnings] = steiner_task(problem, given);
  std::vector<Vertex> all = terminals;
  for (const Prize& prize : prizes) {
    if (terminals.empty() || prize.vertex != terminals.front()) all.push_back(prize.vertex);
  }
  if (all.empty())
    throw InputError(session.arguments.front() + " lists no terminals; give --terminals or --terminals-file");
  for (const std::string& warning : warnings) console.warn(warning);
  require_fitting_outputs(session.spec, problem, all.front(), Demand{all});
  const PrizeResult found =
      prize_steiner(problem.graph(), terminals, prizes, problem.choices().preset, session.run_options());
  const Tree& tree = found.tree;
  if (const auto path = session.spec.text("output")) write_plan(*path, problem, tree);

  const std::size_t edges = tree.preorder().size() - 1;
  std::string text =
      fmt::format("Terminals  {}, with the root {}\nEdges      {}\nCost       {}\n", all.size(),
                  tree.name(tree.root()), edges, cost_text(problem, tree.weight()));
  if (!prizes.empty()) {
    text += fmt::format("Objective  {:.12g}, with the prizes of the {} left out\n", found.objective,
                        std::ranges::count_if(all, [&](Vertex v) { return !tree.contains(v); }));
  }
  console.result({{"cost", tree.weight()},
                  {"objective", found.objective},
                  {"lower", found.lower},
                  {"optimal", found.optimal},
                  {"edges", edges},
                  {"terminals", all.size()},
                  {"root", tree.name(tree.root())},
                  {"seconds", console.seconds()}},
                 fmt::format("{}Proven     {}\n", text, verdict(problem, found, !prizes.empty())));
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
