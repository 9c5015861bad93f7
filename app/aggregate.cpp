#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "onetree/error.hpp"
#include "onetree/io.hpp"
#include "onetree/output.hpp"
#include "paper_step.hpp"

namespace onetree::app {
namespace {

void run_aggregate(Session& session) {
  const std::string clusters_path = session.required("clusters");
  const std::string portals_path = session.required("portals");
  const Problem problem = load_for_step(session, "proven");
  const Graph& graph = problem.graph();
  const std::vector<Vertex> clusters = read_clusters(clusters_path, problem.network());
  const std::vector<Vertex> portals = read_vertices(portals_path, problem.network());
  const PartitionOptions& options = problem.choices().partition;
  Aggregation result;
  try {
    result = aggregate(graph, clusters, portals, options, session.run_options());
  } catch (const InputError& error) {
    throw InputError(fmt::format("{} with {} and {}: {}", session.arguments.front(), clusters_path,
                                 portals_path, error.what()));
  }
  if (session.spec.has("check")) check_aggregation(graph, clusters, portals, result);
  if (const auto output = session.spec.text("output")) {
    CsvWriter csv(*output, {"vertex", "portal"});
    for (Vertex v = 0; v < graph.vertex_count(); ++v)
      csv.text(graph.name(v)).text(graph.name(result.portal_of[v])).end_row();
    csv.commit();
  }
  const auto used =
      std::ranges::count_if(portals, [&](Vertex portal) { return result.portal_of[portal] == portal; });
  const Vertex cluster_count = std::ranges::max(clusters) + 1;
  print_step(
      session, result.choice,
      {{"clusters", cluster_count},
       {"portals", portals.size()},
       {"portals_used", used},
       {"delta", result.delta},
       {"delta_is_exact", result.delta_is_exact},
       {"distortion", result.distortion},
       {"bound", result.bound}},
      fmt::format("Clusters: {}, whose largest strong diameter (delta) is {}{}. Portals used: {} of {}.\n",
                  cluster_count, result.delta_is_exact ? "" : "at most ", claim_text(result.delta), used,
                  portals.size()) +
          promise_heading() + promise_row("longest detour / delta (beta)", result.bound, result.distortion));
}

}  // namespace

Command aggregate_command() {
  return paper_step(
      {.name = "aggregate",
       .summary = "Give each cluster to a portal: a step of the paper's construction",
       .examples = "  onetree generate tight-tree -o tree.txt --clusters clusters.csv --portals portals.txt\n"
                   "  onetree aggregate tree.txt --clusters clusters.csv --portals portals.txt -o parts.csv",
       .first = "clusters portals family constants check output",
       .run = run_aggregate},
      "vertex,portal");
}

}  // namespace onetree::app
