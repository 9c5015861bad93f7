#include "graph_input.hpp"

#include <fmt/format.h>

#include "gis/read/gis_file.hpp"
#include "io/text/words.hpp"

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
  gis_.add_options(command);
}

void GraphInput::add_root_option(Command& command) {
  command.heading("Input");
  command.option("--root", root_, "ID", "The root's id, or its label if no other vertex has it");
}

const Network& GraphInput::load(Console& console) {
  options_.coordinates = coordinates_;
  options_.threads = console.threads();
  std::optional<Plan> streets = gis_.load(path_, options_);
  plan_ = streets ? std::move(*streets) : Plan{read_network(path_, options_)};
  const Network& network = plan_.network;
  console.note("weights: " + network.weight_source);
  for (const std::string& notice : network.notices) console.note(notice);
  for (const std::string& warning : network.warnings) console.warn(warning);
  return network;
}

Tree GraphInput::load_tree(const std::string& path) const {
  if (!is_gis_file(path)) return read_tree(path, network(), given_root());
  const Layer layer = read_layer(path);
  Tree tree = naming_file(path, [&] { return layer_tree(layer, network()); });
  if (given_root().value_or(tree.root()) != tree.root()) {
    throw InputError(fmt::format("{}: this tree's root is {}", path, shown(tree.name(tree.root()))));
  }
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
