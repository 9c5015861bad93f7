#include "graph_input.hpp"

#include <fmt/format.h>

#include "gis/rules.hpp"
#include "gis/stored.hpp"
#include "io/text/words.hpp"
#include "report/wording.hpp"

namespace onetree::app {

void GraphInput::add_argument(Command& command) {
  command.positional("GRAPH", path_, "The graph's file, plain or compressed; - is standard input");
  add_reading_options(command);
}

void GraphInput::add_option(Command& command, const std::string& help) {
  command.heading("Input");
  command.option("--graph", path_, "GRAPH", help);
  add_reading_options(command);
}

void GraphInput::add_reading_options(Command& command) {
  command.heading("Input");
  command.option("--format", options_.format, "NAME",
                 "edges, stp, dimacs, metis, mtx, gml, graphml or json (default: by content)");
  command.option("--weight", options_.weight, "NAME",
                 "The attribute or column with the weights, or hops, geodesic, euclidean or abs");
  command.option("--coordinates", coordinates_, "FILE", "Rows of vertex, x, y or of vertex, lon, lat");
  command.option("--crs", options_.crs, "SYSTEM",
                 "The coordinate system of inputs that name none, such as EPSG:25832, or planar");
  gis_.add_options(command);
}

void GraphInput::add_root_option(Command& command) {
  command.heading("Input");
  command.option("--root", root_, "ID", "The root's id, or its label if no other vertex has it");
}

void GraphInput::add_demand_option(Command& command, const std::string& help) {
  takes_demand_ = true;
  command.option("--demand", demand_, "FILE", help);
}

void GraphInput::read(const Console& console, unsigned rules) {
  options_.coordinates = coordinates_;
  options_.threads = console.threads();
  std::optional<Plan> streets = gis_.load(path_, options_, rules);
  plan_ = streets ? std::move(*streets) : Plan{read_network(path_, options_)};
  if (demand_) plan_.network.demand = read_demand(*demand_, network());
}

void GraphInput::tell_how_it_was_read(Console& console) const {
  console.note("weights: " + network().weight_source);
  for (const std::string& notice : network().notices) console.note(notice);
  for (const std::string& warning : network().warnings) console.warn(warning);
  if (!takes_demand_ || demand_ || !network().demand) return;
  console.note(fmt::format("demand: the input's {}; no other can connect",
                           Wording(plan_).counted(static_cast<double>(network().demand->vertices.size()))));
}

const Network& GraphInput::load(Console& console) {
  read(console, newest_map_rules);
  tell_how_it_was_read(console);
  return network();
}

void GraphInput::load_for(Console& console, const std::function<void()>& read_stored) {
  if (!gis_.applies_to(path_, options_)) {
    load(console);
    return read_stored();
  }
  const unsigned rules = with_fitting_rules([&](unsigned version) {
    read(console, version);
    read_stored();
    return version;
  });
  tell_how_it_was_read(console);
  if (rules < newest_map_rules) console.warn(older_rules_warning);
}

Tree GraphInput::load_with_tree(Console& console, const std::string& path) {
  Tree tree;
  const StoredTree stored(path);
  load_for(console, [&] { tree = stored.fitted(network(), given_root()); });
  return tree;
}

std::optional<Vertex> GraphInput::given_root() const {
  return root_ ? std::optional(find_vertex(network(), *root_, "root")) : std::nullopt;
}

Vertex GraphInput::choose_root(Console& console) const {
  if (const auto given = given_root()) return *given;
  const RootChoice choice = onetree::choose_root(network());
  console.note(fmt::format("root: {}, {}; --root names another", shown(network().graph.name(choice.vertex)),
                           choice.reason));
  return choice.vertex;
}

}  // namespace onetree::app
