#include <algorithm>

#include "io/graphs/draft.hpp"
#include "io/graphs/listing.hpp"
#include "io/results/plan_record.hpp"
#include "io/results/tree_file.hpp"
#include "io/text/words.hpp"
#include "onetree/error.hpp"
#include "onetree/io.hpp"
#include "onetree/output.hpp"

namespace onetree {
namespace {

using ListingWriter = void (*)(OutputFile&, const Listing&);

ListingWriter listing_writer(const std::string& extension) {
  if (extension == ".graphml") return write_graphml;
  if (extension == ".json") return write_json;
  return extension == ".dot" || extension == ".gv" ? write_dot : nullptr;
}

// Without the root, and each after its parent. It stays close to the numbering, where preorder would miss the
// cache at every row.
std::vector<Vertex> children_in_order(const Tree& tree) {
  std::vector<Vertex> order;
  order.reserve(tree.preorder().size());
  std::vector<bool> is_placed(tree.vertex_count());
  for (Vertex start = 0; start < tree.vertex_count(); ++start) {
    const auto first = std::ssize(order);
    for (Vertex v = start; tree.parent(v) != no_vertex && !is_placed[v]; v = tree.parent(v)) {
      is_placed[v] = true;
      order.push_back(v);
    }
    std::reverse(order.begin() + first, order.end());
  }
  return order;
}

void write_tree_csv(const std::filesystem::path& path, const Tree& tree, const Network* network,
                    std::span<const std::optional<double>> capacities) {
  const bool has_labels = network != nullptr && !network->labels.empty();
  std::vector<std::string> header{"parent", "child", "weight", "edge"};
  if (has_labels) header.insert(header.end(), {"parent_label", "child_label"});
  if (!capacities.empty()) header.emplace_back("capacity");
  // No row would name the root of a tree without edges.
  if (tree.preorder().size() == 1) header.push_back("root=" + tree.name(tree.root()));
  if (network != nullptr && !network->built_with.empty())
    header.push_back(std::string(built_with_cell) + network->built_with);
  CsvWriter csv(path, header);
  for (const Vertex v : children_in_order(tree)) {
    const Tree::Link& link = tree.links()[v];
    csv.text(tree.name(link.parent)).text(tree.name(v)).number(link.weight);
    link.edge == no_edge ? csv.text("") : csv.number(link.edge + 1);
    if (has_labels) csv.text(network->labels.at(link.parent)).text(network->labels.at(v));
    if (!capacities.empty()) capacities[v] ? csv.number(capacities[v].value_or(0)) : csv.text("");
    csv.end_row();
  }
  csv.commit();
}

void write_plain_edge(OutputFile& file, const Names& names, Vertex u, Vertex v,
                      std::optional<double> weight) {
  file.write_field(names[u]);
  file.write(" ");
  file.write_field(names[v]);
  if (weight) {
    file.write(" ");
    file.write_number(*weight);
  }
  file.write("\n");
}

void write_pace_solution(OutputFile& file, const Tree& tree) {
  file.print("VALUE {}\n", tree.weight());
  for (const Vertex v : tree.preorder().subspan(1))
    write_plain_edge(file, *tree.names(), tree.parent(v), v, {});
}

// An edge list holds a vertex that no edge touches as a loop.
std::vector<Edge> loops_for_lone_vertices(const Network& network) {
  std::vector<bool> is_touched(network.graph.vertex_count());
  for (const Edge& edge : network.edges) is_touched.at(edge.u) = is_touched.at(edge.v) = true;
  std::vector<Edge> loops;
  for (Vertex v = 0; v < is_touched.size(); ++v) {
    if (!is_touched[v]) loops.push_back({v, v, 0});
  }
  return loops;
}

template <class Write>
void for_each_listed_edge(const Network& network, const Write& write) {
  std::ranges::for_each(network.edges, write);
  std::ranges::for_each(loops_for_lone_vertices(network), write);
}

void require_numbered_names(const OutputFile& file, const Names& names) {
  for (Vertex v = 0; v < names.size(); ++v) {
    if (names.find(std::to_string(v + 1))) continue;
    file.refuse(fmt::format("STP numbers the vertices from 1 to {}, but none is called {}; use .graphml",
                            names.size(), v + 1));
  }
}

}  // namespace

void require_no_foreign_extension(const std::filesystem::path& path, std::string_view choices) {
  const std::string extension = extension_of(path);
  if (is_among(extension,
               ".gz .bz2 .xz .zst .zip .xlsx .xls .gml .gexf .mtx .stp .ost .html .svg .png .pdf .gpkg .shp "
               ".geojson .kml .kmz .fgb .gdb .dxf .osm .pbf")) {
    throw InputError(fmt::format("{}: cannot write this as {}; use {}", path.string(), extension, choices));
  }
}

void require_tree_extension(const std::filesystem::path& path) {
  if (extension_of(path) != ".ost") require_no_foreign_extension(path, ".csv, .graphml, .json, .dot or .ost");
}

void write_tree(const std::filesystem::path& path, const Tree& tree, const Network* network) {
  write_sized_tree(path, tree, network, 1);
}

void write_sized_tree(const std::filesystem::path& path, const Tree& tree, const Network* network,
                      double diversity, std::span<const std::optional<double>> capacities) {
  if (network != nullptr && diversity < 1) {
    Network own = *network;
    own.built_with = with_diversity(own.built_with, diversity);
    return write_sized_tree(path, tree, &own, 1, capacities);
  }
  require_tree_extension(path);
  if (tree.preorder().empty()) throw InputError("the tree to write has no root");
  if (network != nullptr && network->graph.vertex_count() != tree.vertex_count()) {
    throw InputError("the tree to write is not in the network's numbering");
  }
  const std::string extension = extension_of(path);
  const ListingWriter writer = listing_writer(extension);
  const bool is_solution = is_among(extension, ".ost .sol .pace");
  if (writer == nullptr && !is_solution) return write_tree_csv(path, tree, network, capacities);
  OutputFile file(path);
  is_solution ? write_pace_solution(file, tree) : writer(file, Listing(tree, network));
  file.commit();
}

void write_network(const std::filesystem::path& path, const Network& network) {
  const std::string extension = extension_of(path);
  const Names& names = *network.graph.names();
  if (extension == ".csv") {
    CsvWriter csv(path, {"source", "target", "weight"});
    for_each_listed_edge(network, [&](const Edge& edge) {
      csv.text(names[edge.u]).text(names[edge.v]).number(edge.weight).end_row();
    });
    return csv.commit();
  }
  OutputFile file(path);
  if (const ListingWriter writer = listing_writer(extension)) {
    writer(file, Listing(network));
  } else if (extension == ".stp") {
    require_numbered_names(file, names);
    write_stp(file, network);
  } else {
    require_no_foreign_extension(path, ".txt, .csv, .graphml, .stp, .json or .dot");
    for_each_listed_edge(
        network, [&](const Edge& edge) { write_plain_edge(file, names, edge.u, edge.v, edge.weight); });
  }
  file.commit();
}

void write_vertices(const std::filesystem::path& path, std::span<const Vertex> vertices, const Names& names) {
  CsvWriter csv(path, {});
  for (const Vertex v : vertices) csv.text(names[v]).end_row();
  csv.commit();
}

}  // namespace onetree
