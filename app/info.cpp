#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "onetree/text.hpp"
#include "session.hpp"

namespace onetree::app {
namespace {

struct Description {
  Json object;
  std::string text;

  void add_line(std::string_view title, std::string_view value) {
    text += fmt::format("{:<12} {}\n", title, value);
  }
};

void describe_counts(const Network& network, Description& description) {
  const Graph& graph = network.graph;
  const std::size_t loops =
      std::ranges::count_if(network.edges, [](const Edge& edge) { return edge.u == edge.v; });
  const std::size_t parallel = network.edges.size() - loops - graph.edge_count();
  const std::vector<Vertex> sizes = component_sizes(graph);
  const Vertex largest = std::ranges::max(sizes);
  const std::size_t lone = std::ranges::count(sizes, 1U);
  description.object.update({{"vertices", graph.vertex_count()},
                             {"edges", graph.edge_count()},
                             {"records", network.edges.size()},
                             {"dropped", {{"loops", loops}, {"parallel_edges", parallel}}},
                             {"components", sizes.size()},
                             {"largest_component", largest},
                             {"lone_vertices", lone}});
  description.add_line("Vertices", std::to_string(graph.vertex_count()));
  description.add_line("Edges", fmt::format("{} of {} in the file", graph.edge_count(),
                                            counted(network.edges.size(), "record", "records")));
  description.add_line("Dropped", loops + parallel == 0
                                      ? "nothing"
                                      : counted(loops, "loop", "loops") + " and " +
                                            counted(parallel, "parallel edge", "parallel edges"));
  description.add_line(
      "Components", sizes.size() == 1
                        ? "1"
                        : fmt::format("{}; the largest has {}, and {} no edge", sizes.size(),
                                      counted(largest, "vertex", "vertices"), counted(lone, "has", "have")));
}

void describe_weights(const Network& network, Description& description) {
  const auto arcs = network.graph.arcs();
  description.object["weight_source"] = network.weight_source;
  description.object["weight_range"] = nullptr;
  description.add_line("Weights", network.weight_source);
  if (arcs.empty()) return;
  const auto [lightest, heaviest] = std::ranges::minmax(arcs, {}, &Arc::weight);
  description.object["weight_range"] = {{"min", lightest.weight}, {"max", heaviest.weight}};
  description.add_line("Range", fmt::format("{:.12g} to {:.12g}", lightest.weight, heaviest.weight));
}

void describe_vertices(const Network& network, std::optional<Vertex> root, Description& description) {
  const std::size_t placed =
      std::ranges::count_if(network.coordinates, [](Point point) { return !std::isnan(point.x); });
  const std::size_t demand = network.demand ? network.demand->vertices.size() : 0;
  description.object.update({{"coordinates", placed},
                             {"geographic", network.geographic},
                             {"root", root ? Json(network.graph.name(*root)) : Json()},
                             {"terminals", network.terminals.size()},
                             {"demand", demand}});
  description.add_line("Coordinates",
                       placed == 0
                           ? "none"
                           : fmt::format("for {}, {}", counted(placed, "vertex", "vertices"),
                                         network.geographic ? "as longitude and latitude" : "in a plane"));
  if (root) description.add_line("Root", shown(network.graph.name(*root)));
  if (!network.terminals.empty()) description.add_line("Terminals", std::to_string(network.terminals.size()));
  if (network.demand) description.add_line("Demand", "at " + counted(demand, "vertex", "vertices"));
}

void run_info(Session& session) {
  const Problem problem = session.load();
  const Network& network = problem.network();
  Description description{Json{{"format", network.format}}};
  description.add_line("Format", network.format);
  describe_counts(network, description);
  describe_weights(network, description);
  describe_vertices(network, problem.choices().root ? problem.choices().root : network.root, description);
  description.object.update({{"notices", network.notices}, {"warnings", network.warnings}});
  session.console.result(description.object, description.text);
}

}  // namespace

Command info_command() {
  using enum Option::Group;
  return {.name = "info",
          .summary = "Say how a graph's file is read: counts, weights, and what is dropped",
          .examples = "  onetree info roads.gr.xz\n  onetree info links.csv --weight km --json",
          .arguments = {graph_argument},
          .first = "format weight crs buildings source",
          .groups = {input, streets, routes, laid},
          .unlisted_groups = {root, customers},
          .takes_choices_of_build = true,
          .run = run_info};
}

}  // namespace onetree::app
