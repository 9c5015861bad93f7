#include "io/graphs/listing.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

std::string xml_escaped(const OutputFile& file, std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '&' || c == '<' || c == '>' || c == '"' || c == '\t' || is_line_end(c)) {
      escaped += fmt::format("&#{};", static_cast<int>(c));
    } else if (static_cast<unsigned char>(c) < 0x20) {
      file.refuse(fmt::format("XML cannot hold the control character in {}; use .csv or .json", shown(text)));
    } else {
      escaped += c;
    }
  }
  return escaped;
}

void write_graphml_keys(OutputFile& file, const Listing& listing) {
  const auto declare = [&](bool is_used, std::string_view owner, std::string_view name,
                           std::string_view type) {
    if (is_used)
      file.print("  <key id=\"{1}\" for=\"{0}\" attr.name=\"{1}\" attr.type=\"{2}\"/>\n", owner, name, type);
  };
  const Network* const network = listing.network;
  const bool has_points = network != nullptr && !network->coordinates.empty();
  const bool has_demand = !listing.is_tree && network->demand;
  declare(listing.root.has_value(), "graph", "root", "string");
  declare(listing.is_in_metres(), "graph", "unit", "string");
  declare(!listing.crs().empty(), "graph", "crs", "string");
  declare(!listing.built_with().empty(), "graph", "built_with", "string");
  declare(network != nullptr && !network->labels.empty(), "node", "label", "string");
  declare(has_points, "node", "x", "double");
  declare(has_points, "node", "y", "double");
  declare(!listing.is_tree && !network->terminals.empty(), "node", "terminal", "boolean");
  declare(has_demand && network->demand->probabilities.empty(), "node", "may_connect", "boolean");
  declare(has_demand && !network->demand->probabilities.empty(), "node", "probability", "double");
  declare(true, "edge", "weight", "double");
  declare(listing.is_tree, "edge", "edge", "long");
  declare(!listing.is_tree && !network->shapes.empty(), "edge", "geometry", "string");
}

// For each vertex, the <data> of its part in the demand and the terminals.
std::vector<std::string> graphml_roles(const Listing& listing) {
  if (listing.is_tree) return {};
  const Network& network = *listing.network;
  std::vector<std::string> roles(network.terminals.empty() && !network.demand ? 0 : listing.names.size());
  for (const Vertex v : network.terminals) roles.at(v) = R"(<data key="terminal">true</data>)";
  for (std::size_t i = 0; network.demand && i < network.demand->vertices.size(); ++i) {
    const std::vector<double>& chances = network.demand->probabilities;
    roles.at(network.demand->vertices[i]) +=
        chances.empty() ? R"(<data key="may_connect">true</data>)"
                        : fmt::format(R"(<data key="probability">{}</data>)", chances.at(i));
  }
  return roles;
}

void write_graphml_shape(OutputFile& file, const std::vector<Point>& shape) {
  if (shape.size() <= 2) return;
  file.write(R"(<data key="geometry">LINESTRING ()");
  for (const Point& point : shape)
    file.print("{}{} {}", &point == shape.data() ? "" : ", ", point.x, point.y);
  file.write(")</data>");
}

}  // namespace

void write_graphml(OutputFile& file, const Listing& listing) {
  const auto id = [&](Vertex v) { return xml_escaped(file, listing.names[v]); };
  const Network* const network = listing.network;
  file.write(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml "
      "xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
  write_graphml_keys(file, listing);
  file.print("  <graph edgedefault=\"{}\">\n", listing.is_tree ? "directed" : "undirected");
  if (listing.root) file.print("    <data key=\"root\">{}</data>\n", id(*listing.root));
  if (!listing.crs().empty())
    file.print("    <data key=\"crs\">{}</data>\n", xml_escaped(file, listing.crs()));
  if (!listing.built_with().empty())
    file.print("    <data key=\"built_with\">{}</data>\n", xml_escaped(file, listing.built_with()));
  if (listing.is_in_metres()) file.write("    <data key=\"unit\">m</data>\n");
  const std::vector<std::string> roles = graphml_roles(listing);
  for (const Vertex v : listing.vertices) {
    file.print("    <node id=\"{}\">", id(v));
    if (!listing.label(v).empty())
      file.print(R"(<data key="label">{}</data>)", xml_escaped(file, listing.label(v)));
    if (const auto point = listing.point(v))
      file.print(R"(<data key="x">{}</data><data key="y">{}</data>)", point->x, point->y);
    if (!roles.empty()) file.write(roles[v]);
    file.write("</node>\n");
  }
  for (std::size_t i = 0; i < listing.edges.size(); ++i) {
    const Edge& edge = listing.edges[i];
    file.print(R"(    <edge source="{}" target="{}"><data key="weight">{}</data>)", id(edge.u), id(edge.v),
               edge.weight);
    if (listing.graph_edges[i] != no_edge)
      file.print(R"(<data key="edge">{}</data>)", listing.graph_edges[i] + 1);
    if (!listing.is_tree && i < network->shapes.size()) write_graphml_shape(file, network->shapes[i]);
    file.write("</edge>\n");
  }
  file.write("  </graph>\n</graphml>\n");
}

}  // namespace onetree
