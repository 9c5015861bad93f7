#include "io/graphs/listing.hpp"

namespace onetree {
namespace {

// Graphviz reads \\ in an id as it stands, and draws it as one backslash. In a label it also reads entities.
std::string dot_string(std::string_view text, bool is_label) {
  std::string quoted = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += c;
    if (c == '&' && is_label) quoted += "amp;";
  }
  return quoted + '"';
}

}  // namespace

void write_dot(OutputFile& file, const Listing& listing) {
  const auto id = [&](Vertex v) { return dot_string(listing.names[v], false); };
  file.write(listing.is_tree ? "digraph tree {\n" : "graph network {\n");
  for (const Vertex v : listing.vertices) {
    const std::string name = listing.names[v];
    file.print("  {} [label={}", id(v), dot_string(listing.label(v).empty() ? name : listing.label(v), true));
    if (const auto point = listing.point(v)) file.print(", pos=\"{},{}\"", point->x, point->y);
    file.write(v == listing.root ? ", shape=doublecircle];\n" : "];\n");
  }
  // To Graphviz, `weight` is a whole number that pulls ends together, and `edge` is a keyword.
  for (std::size_t i = 0; i < listing.edges.size(); ++i) {
    const Edge& edge = listing.edges[i];
    file.print("  {} {} {} [label=\"{}\"", id(edge.u), listing.is_tree ? "->" : "--", id(edge.v),
               edge.weight);
    if (listing.graph_edges[i] != no_edge) file.print(", id=\"edge{}\"", listing.graph_edges[i] + 1);
    file.write("];\n");
  }
  file.write("}\n");
}

}  // namespace onetree
