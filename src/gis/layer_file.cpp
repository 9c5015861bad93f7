#include <fmt/format.h>

#include <filesystem>
#include <list>

#include "gis/layer.hpp"
#include "gis/layer_table.hpp"
#include "gis/point_tables.hpp"
#include "gis/read/read_site.hpp"
#include "gis/read/shape_table.hpp"
#include "graph/leaves.hpp"
#include "graph/plane.hpp"
#include "graph/validate.hpp"
#include "io/graphs/vertex_places.hpp"
#include "io/text/file_parts.hpp"
#include "io/text/numbers.hpp"
#include "io/text/output_file.hpp"
#include "io/text/sheets.hpp"
#include "io/text/words.hpp"
#include "onetree/output.hpp"
#include "problem/use.hpp"
#include "system/paths.hpp"

namespace onetree {
namespace {

namespace fs = std::filesystem;

GisFormat format_to_write(const std::string& path) {
  local_path(path);
  if (!is_layer_name(path)) throw InputError(path + ": a layer's name must end in .gpkg, .shp or .geojson");
  return *gis_format_by_name(path);
}

/// A link's companions lie beside what it points to.
std::vector<fs::path> parts_to_write(const std::string& path) {
  std::error_code ignored;
  return parts_of(fs::is_symlink(path, ignored) ? fs::weakly_canonical(path, ignored) : fs::path(path));
}

std::map<std::string, std::string> encode_layer(const std::string& path, const FeatureTable& table) {
  const GisFormat format = format_to_write(path);
  const GdalBridge& gdal = gdal_bridge();
  return naming_file(path, [&] { return gdal.encode(format, table); });
}

// Every part is on the disk before the first takes its place.
void write_features(const std::string& path, const FeatureTable& table) {
  std::map<std::string, std::string> encoded = encode_layer(path, table);
  const std::vector<fs::path> parts = parts_to_write(path);
  std::list<OutputFile> files;
  std::vector<fs::path> stale;
  for (const fs::path& part : parts) {
    const auto bytes = encoded.find(extension_of(&part == parts.data() ? fs::path(path) : part));
    if (bytes == encoded.end()) {
      require_writable(stale.emplace_back(part));
      continue;
    }
    files.emplace_back(part).write(bytes->second);
    files.back().finish();
  }
  for (OutputFile& file : files) file.commit();
  // Companions of an earlier file would describe the new one wrongly.
  for (const fs::path& part : stale) platform::remove_file(part);
}

Point place_of(const std::string& path, const Network& network, Vertex v) {
  if (v < network.coordinates.size() && is_finite(network.coordinates[v])) return network.coordinates[v];
  throw InputError(
      fmt::format("{}: a map layer needs coordinates, and {} has none", path, network.graph.name(v)));
}

void write_as_csv(const std::string& path, const FeatureTable& table) {
  std::vector<std::string> header;
  for (const Column& column : table.columns) header.push_back(column.name);
  CsvWriter csv(path, header);
  for (const Feature& feature : table.features) {
    for (std::size_t i = 0; i < header.size(); ++i) {
      const std::string cell = feature.values[i].value_or("");
      const auto number = table.columns[i].type == Column::Type::text
                              ? std::nullopt
                              : NumberColumn(Marks::no_thousands).parse(cell, 0);
      number ? csv.number(*number) : csv.text(cell);
    }
    csv.end_row();
  }
  csv.commit();
}

void write_credited(const std::string& path, FeatureTable table, const Network& network) {
  if (!network.credit.empty()) {
    table.columns.push_back({"credit"});
    for (Feature& feature : table.features) feature.values.emplace_back(network.credit);
  }
  write_features(path, table);
}

template <class Items>
std::vector<Vertex> vertices_of(const Items& items) {
  std::vector<Vertex> vertices;
  vertices.reserve(items.size());
  for (const auto& item : items) vertices.push_back(item.vertex);
  return vertices;
}

void require_customers(const Problem& problem) {
  if (!problem.parts().customers)
    throw InputError("--customers needs customers: give --buildings or --demand");
}

void require_points_fit(const std::string& path, const Network& network, std::span<const Vertex> vertices) {
  if (!is_layer_name(path)) return require_no_foreign_extension(path, ".csv");
  require_writable_layer(path);
  for (const Vertex v : vertices) place_of(path, network, v);
}

/// `vertices` has each row's.
void write_points(const std::string& path, FeatureTable table, const Network& network,
                  std::span<const Vertex> vertices) {
  if (!is_layer_name(path)) return write_as_csv(path, table);
  for (std::size_t i = 0; i < vertices.size(); ++i)
    table.features[i].parts = {{place_of(path, network, vertices[i])}};
  write_credited(path, std::move(table), network);
}

}  // namespace

void require_writable_layer(const std::string& path) {
  encode_layer(path, layer_table({}));
  for (const fs::path& part : parts_to_write(path)) require_writable(part);
}

// A layer of one line, with the longest name, meets every objection that the whole would.
void require_layer_fits(const std::string& path, const Problem& problem, Vertex root,
                        const std::optional<Demand>& demand) {
  const Network& network = problem.network();
  const Graph& graph = network.graph;
  if (network.coordinates.size() != graph.vertex_count())
    throw InputError(path + ": a map layer needs the coordinates of the graph's vertices");
  const std::vector<bool> is_drawn = possible_terminals(*graph.names(), demand);
  LayerRow row{.line = {network.coordinates.at(root), network.coordinates[root]}};
  const std::vector<bool> is_reached = reached_from(graph, root);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (!is_reached[v] || !(is_drawn[v] || v == root)) continue;
    place_of(path, network, v);
    if (graph.name(v).size() > row.child.size()) row.child = graph.name(v);
  }
  encode_layer(path, layer_table({{row}, system_of(problem.network())}));
}

void write_layer(const std::string& path, const Layer& layer) {
  if (std::ranges::any_of(layer.rows, [](const LayerRow& row) { return row.line.empty(); }))
    throw InputError(path + ": a map layer needs the lines' shapes, which a plan in a table has lost");
  FeatureTable table = layer_table(layer);
  constexpr std::size_t longest_shapefile_text = 254;
  if (layer.built_with.size() > longest_shapefile_text && format_to_write(path) == GisFormat::shapefile) {
    const std::string first_choices =
        layer.built_with.substr(0, layer.built_with.rfind('&', longest_shapefile_text - 4));
    for (Feature& feature : table.features) feature.values.back() = first_choices + "&...";
  }
  write_features(path, table);
}

void write_left_out(const std::string& path, const Problem& problem, const Tree& tree) {
  const Network& network = problem.network();
  FeatureTable table{
      .name = "left_out", .crs = system_of(problem.network()), .columns = {{"id"}}, .shape = Shape::point};
  for (const Vertex v : left_out(problem, tree))
    table.features.push_back({0, Shape::point, {{place_of(path, network, v)}}, {tree.name(v)}});
  write_credited(path, std::move(table), network);
}

void require_customers_fit(const std::string& path, const Problem& problem) {
  require_customers(problem);
  require_points_fit(path, problem.network(), vertices_of(all_customers(problem)));
}

FeatureTable customer_table(const Problem& problem, const Solution& solution) {
  require_customers(problem);
  return customer_table(*accounts_of(problem, solution));
}

void write_customers(const std::string& path, const Problem& problem, const Solution& solution) {
  require_customers_fit(path, problem);
  write_points(path, customer_table(problem, solution), problem.network(),
               vertices_of(all_customers(problem)));
}

void require_cabinets_fit(const std::string& path, const Problem& problem) {
  if (!has_cabinets(problem)) throw InputError("--cabinet-points needs --cabinets");
  require_points_fit(path, problem.network(), vertices_of(problem.customers()));
}

void write_cabinets(const std::string& path, const Problem& problem, const Solution& solution) {
  require_cabinets_fit(path, problem);
  const std::vector<ServingArea> areas =
      serving_areas(problem, solution, accounts_of(problem, solution)->lays_part());
  write_points(path, cabinet_table(problem, solution.tree, areas), problem.network(), vertices_of(areas));
}

void write_gaps(const std::string& path, const Problem& problem) {
  FeatureTable table{.name = "gaps",
                     .crs = system_of(problem.network()),
                     .columns = {{"width", Column::Type::real}, {"buildings", Column::Type::integer}},
                     .shape = Shape::point};
  for (const auto& [middle, width, buildings] : problem.parts().gaps)
    table.features.push_back(
        {0, Shape::point, {{middle}}, {fmt::format("{}", width), std::to_string(buildings)}});
  write_credited(path, std::move(table), problem.network());
}

Layer read_layer(const std::string& path) {
  return layer_of(open_layer({path}, LayerRole::tree, "", Rules(newest_map_rules)));
}

StoredLines read_stored_lines(const std::string& path) {
  const Rules rules(newest_map_rules);
  if (!has_shapes(path)) {
    InputText text = read_table(path, [](InputText sheet) { return sheet; });
    std::optional<FeatureTable> rows = read_table_with(text, {"parent", "child", "kind", "cost"});
    if (!rows) return {.text = std::move(text)};
    return {layer_of({path, std::move(*rows), rules}, false)};
  }
  GisTable file = open_layer({path}, LayerRole::drawing, "", rules);
  const bool is_ours = file.find_column("parent") && file.find_column("child") && file.find_column("cost");
  return {is_ours || file.table.features.empty() ? std::optional(layer_of(std::move(file))) : std::nullopt};
}

}  // namespace onetree
