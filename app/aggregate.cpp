#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "onetree/error.hpp"
#include "onetree/io.hpp"
#include "paper_step.hpp"

namespace onetree::app {
namespace {

void run_aggregate(Session& session) {
  const std::string clusters_path = session.required("clusters");
  const bool has_net = session.spec.has("net");
  if (has_net && session.spec.has("portals")) throw InputError("give --portals or --net, not both");
  if (!has_net && !session.spec.has("portals"))
    throw InputError("--portals is required, or --net in its place");
  const std::string portals_path = session.required(has_net ? "net" : "portals");
  const Problem problem = load_for_step(session, "proven");
  const Network& network = problem.network();
  const Graph& graph = network.graph;
  const auto level = session.spec.whole_number("level");
  const std::vector<Vertex> clusters =
      level ? read_level(clusters_path, network, *level) : read_clusters(clusters_path, network);
  std::vector<std::string> warnings;
  const std::vector<Centre> centres = has_net ? read_net(portals_path, network) : std::vector<Centre>();
  std::vector<Vertex> portals =
      has_net ? std::vector<Vertex>() : read_portals(portals_path, network, warnings);
  std::ranges::transform(centres, std::back_inserter(portals), &Centre::vertex);
  for (const std::string& warning : warnings) session.console.warn(warning);
  const PartitionOptions& options = problem.choices().partition;
  const auto from = session.spec.text("from");
  const std::vector<Vertex> given = from ? read_parts(*from, network) : std::vector<Vertex>();
  const auto measure = [&] {
    const bool check = session.spec.has("check");
    return has_net ? measure_net_aggregation(graph, clusters, centres, given, session.run_options(), check)
                   : measure_aggregation(graph, clusters, portals, given, session.run_options(), check);
  };
  const auto make = [&] {
    return has_net ? aggregate_to_net(graph, clusters, centres, options, session.run_options())
                   : aggregate(graph, clusters, portals, options, session.run_options());
  };
  const Aggregation result =
      naming_file(fmt::format("{} with {} and {}", session.arguments.front(), clusters_path, portals_path),
                  [&] { return from ? measuring_given(session, measure) : make(); });
  if (session.spec.has("check") && has_net) check_net_aggregation(graph, clusters, centres, result);
  if (session.spec.has("check") && !has_net) check_aggregation(graph, clusters, portals, result);
  if (const auto output = session.spec.text("output")) write_parts(*output, result.portal_of, *graph.names());
  const auto used =
      std::ranges::count_if(portals, [&](Vertex portal) { return result.portal_of[portal] == portal; });
  const Vertex cluster_count = std::ranges::max(clusters) + 1;
  Json object{{"clusters", cluster_count},
              {"portals", portals.size()},
              {"portals_used", used},
              {"delta", result.delta},
              {"delta_is_exact", result.delta_is_exact},
              {"distortion", result.distortion},
              {"bound", result.bound}};
  if (!from) object["algorithm"] = session.required("algorithm");
  print_step(
      session, result.choice, std::move(object),
      fmt::format("Clusters: {}, whose largest strong diameter (delta) is {}{}. Portals used: {} of {}.\n",
                  cluster_count, result.delta_is_exact ? "" : "at most ", claim_text(result.delta), used,
                  portals.size()) +
          promise_heading() + promise_row("longest detour / delta (beta)", result.bound, result.distortion));
}

}  // namespace

Command aggregate_command() {
  return paper_step(
      {.name = "aggregate",
       .summary = "Give each cluster to a portal, or measure that: a step of the paper's construction",
       .examples =
           "  onetree generate tight-tree -o tree.txt --clusters clusters.csv --portals portals.txt\n"
           "  onetree aggregate tree.txt --clusters clusters.csv --portals portals.txt -o parts.csv\n"
           "  onetree aggregate graph.txt --clusters levels.csv --level 1 --net net.csv --algorithm best\n"
           "  onetree aggregate tree.txt --clusters clusters.csv --portals portals.txt --from mine.csv "
           "--check",
       .first = "clusters level portals net algorithm family constants from check output",
       .run = run_aggregate},
      "vertex,portal");
}

}  // namespace onetree::app
