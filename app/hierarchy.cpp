#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "onetree/error.hpp"
#include "onetree/io.hpp"
#include "paper_step.hpp"

namespace onetree::app {
namespace {

Json parameters_object(const HierarchyParameters& parameters) {
  return {{"alpha", parameters.alpha},
          {"tau", parameters.tau},
          {"beta", parameters.beta},
          {"gamma", parameters.gamma}};
}

Json hierarchy_object(const Graph& graph, const Hierarchy& result) {
  Json object{{"levels", Json::array()}};
  for (const HierarchyLevel& level : result.levels) {
    object["levels"].push_back({{"clusters", level.clusters},
                                {"diameter_bound", level.diameter_bound},
                                {"ball_radius", level.ball_radius},
                                {"tau", level.tau},
                                {"measured_diameter", level.measured_diameter},
                                {"measured_tau", level.measured_tau}});
  }
  object["root"] = result.root ? Json(graph.name(*result.root)) : Json();
  object["promised"] = result.promised ? parameters_object(*result.promised) : Json();
  object["measured"] = parameters_object(result.measured);
  if (result.gamma_condition)
    object["gamma_condition"] = Json::parse(condition_json(*result.gamma_condition));
  return object;
}

std::string hierarchy_text(const Hierarchy& result) {
  const auto line = [](const auto&... cells) {
    return fmt::format("{:>5}{:>10}{:>14}{:>14}{:>14}{:>10}{:>10}\n", cells...);
  };
  std::string text = line("", "", "promised", "measured", "ball", "promised", "measured") +
                     line("level", "clusters", "diameter", "diameter", "radius", "tau", "tau");
  for (std::size_t index = 0; index < result.levels.size(); ++index) {
    const HierarchyLevel& level = result.levels[index];
    text += line(index, level.clusters, result.promised ? claim_text(level.diameter_bound) : "-",
                 claim_text(level.measured_diameter), claim_text(level.ball_radius, false),
                 result.promised ? std::to_string(level.tau) : "-", level.measured_tau);
  }
  const auto row = [&](const char* what, auto member) {
    return promise_row(what,
                       result.promised ? std::optional<double>((*result.promised).*member) : std::nullopt,
                       static_cast<double>(result.measured.*member));
  };
  return text + "\n" + promise_heading() +
         row("diameter / ball radius (alpha)", &HierarchyParameters::alpha) +
         row("clusters that a ball meets (tau)", &HierarchyParameters::tau) +
         row("distortion (beta)", &HierarchyParameters::beta) +
         row("growth of diameters (gamma)", &HierarchyParameters::gamma) +
         (result.gamma_condition ? condition_text(*result.gamma_condition) + "\n" : "");
}

Hierarchy given_hierarchy(Session& session, const Network& network, std::optional<Vertex> root) {
  const Partitions levels = read_levels(session.required("from"), network);
  return measuring_given(session, [&] {
    return measure_hierarchy(network.graph, levels, root, session.spec.number("alpha"), session.run_options(),
                             session.spec.has("check"));
  });
}

void run_hierarchy(Session& session) {
  // Here the root is no source, and may be any vertex of a map that has several.
  const std::optional<std::string> root = session.spec.text("root");
  if (session.spec.values("root").size() > 1) throw InputError("a hierarchy has one --root at most");
  session.spec.erase("root");
  const Problem problem = load_for_step(session, "tuned");
  const Network& network = problem.network();
  const auto padded = root ? std::optional(find_vertex(network, *root, "root")) : std::nullopt;
  const Hierarchy result =
      session.spec.has("from")
          ? given_hierarchy(session, network, padded)
          : hierarchy(network.graph, padded, problem.choices().partition, session.run_options());
  if (session.spec.has("check")) check_hierarchy(network.graph, result);
  if (const auto output = session.spec.text("output")) write_levels(*output, result, *network.graph.names());
  if (const Vertex components = result.levels.back().clusters; components > 1 && !session.spec.has("from")) {
    session.console.note(
        fmt::format("the graph has {} components; the top level has a cluster for each", components));
  }
  Json object = hierarchy_object(network.graph, result);
  if (!session.spec.has("from")) object["algorithm"] = session.required("algorithm");
  print_step(session, result.choice, std::move(object), hierarchy_text(result));
}

}  // namespace

Command hierarchy_command() {
  return paper_step(
      {.name = "hierarchy",
       .summary =
           "Make or measure a hierarchy of strong sparse partitions: a step of the paper's construction",
       .examples =
           "  onetree hierarchy graph.txt -o levels.csv\n"
           "  onetree hierarchy graph.txt --root 1   # each level's ball around it lies in one cluster\n"
           "  onetree hierarchy graph.txt --family pathwidth --constants proven --check\n"
           "  onetree hierarchy graph.txt --from mine.csv --check",
       .first = "root gamma algorithm family constants from alpha check output",
       .run = run_hierarchy},
      "vertex,level0,level1,...");
}

}  // namespace onetree::app
