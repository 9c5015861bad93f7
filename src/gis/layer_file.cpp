#include <fmt/format.h>

#include <filesystem>
#include <list>
#include <tuple>

#include "gis/layer.hpp"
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

namespace onetree {
namespace {

namespace fs = std::filesystem;

using Cell = std::optional<std::string>;

Cell cell_of(const std::string& text) { return text.empty() ? Cell() : text; }
template <class Number>
Cell cell_of(const std::optional<Number>& number) {
  return number ? fmt::format("{}", *number) : Cell();
}

FeatureTable layer_table(const Layer& layer) {
  using enum Column::Type;
  FeatureTable table{"network", layer.crs};
  for (const LayerRow& row : layer.rows) table.features.push_back({0, Shape::line, {row.line}});
  const auto add = [&](const char* name, Column::Type type, const auto& cell) {
    table.columns.push_back({name, type});
    for (std::size_t i = 0; i < layer.rows.size(); ++i)
      table.features[i].values.push_back(cell(layer.rows[i]));
  };
  const auto add_if_known = [&](const char* name, Column::Type type, auto field) {
    const auto cell = [&](const LayerRow& row) { return cell_of(row.*field); };
    if (std::ranges::any_of(layer.rows, [&](const LayerRow& row) { return cell(row).has_value(); }))
      add(name, type, cell);
  };
  for (const auto& [name, field] : {std::pair{"id", &LayerRow::id},
                                    {"parent", &LayerRow::parent},
                                    {"child", &LayerRow::child},
                                    {"kind", &LayerRow::kind},
                                    {"street", &LayerRow::street}})
    add(name, text, std::mem_fn(field));
  add("length", real, [](const LayerRow& row) { return fmt::format("{}", row.length); });
  add("cost", real, [](const LayerRow& row) { return fmt::format("{}", row.cost); });
  add("buildings", integer, [](const LayerRow& row) { return cell_of(row.buildings); });
  add("probability", real, [](const LayerRow& row) { return cell_of(row.probability); });
  add("flag", text, [](const LayerRow& row) { return cell_of(row.flag); });
  add_if_known("source", text, &LayerRow::source);
  add_if_known("phase", integer, &LayerRow::phase);
  add_if_known("load", real, &LayerRow::load);
  add_if_known("design_load", real, &LayerRow::design_load);
  add_if_known("size", text, &LayerRow::size);
  add_if_known("price", real, &LayerRow::price);
  add_if_known("laid_cost", real, &LayerRow::laid_cost);
  add_if_known("energy", real, &LayerRow::energy);
  add_if_known("density", real, &LayerRow::density);
  if (std::ranges::any_of(layer.rows, [](const LayerRow& row) { return row.pays.has_value(); })) {
    add("pays", integer, [](const LayerRow& row) { return cell_of(std::optional<int>(row.pays)); });
    add("break_even", real, [](const LayerRow& row) { return cell_of(row.break_even); });
  }
  // In each row, so that it outlasts whatever a GIS does to the layer.
  if (!layer.built_with.empty()) add("built_with", text, [&](const LayerRow&) { return layer.built_with; });
  return table;
}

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
  std::error_code ignored;
  for (const fs::path& part : stale) fs::remove(part, ignored);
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
    if (!is_finite(network.coordinates[v]))
      throw InputError(
          fmt::format("{}: a map layer needs coordinates, and {} has none", path, graph.name(v)));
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
  for (const Vertex v : left_out(problem, tree)) {
    if (v >= network.coordinates.size() || !is_finite(network.coordinates[v]))
      throw InputError(fmt::format("{}: a map layer needs coordinates, and {} has none", path, tree.name(v)));
    table.features.push_back({0, Shape::point, {{network.coordinates[v]}}, {tree.name(v)}});
  }
  write_features(path, table);
}

void write_gaps(const std::string& path, const Problem& problem) {
  FeatureTable table{.name = "gaps",
                     .crs = system_of(problem.network()),
                     .columns = {{"width", Column::Type::real}, {"buildings", Column::Type::integer}},
                     .shape = Shape::point};
  for (const auto& [middle, width, buildings] : problem.parts().gaps)
    table.features.push_back(
        {0, Shape::point, {{middle}}, {fmt::format("{}", width), std::to_string(buildings)}});
  write_features(path, table);
}

namespace {

Layer layer_of(GisTable file, bool has_lines = true) {
  const std::string& path = file.path;
  Layer layer{{}, file.table.crs};
  if (file.table.features.empty()) return layer;
  const auto parent = file.find_column("parent");
  const auto child = file.find_column("child");
  if (!parent || !child)
    throw InputError(path + ": this layer holds no tree: it lacks the columns 'parent' and 'child'");
  const std::vector<double> costs = file.numbers(file.require_column("cost"));
  const auto id = file.find_column("id");
  const auto kind = file.find_column("kind");
  const auto street = file.find_column("street");
  const auto length = file.find_column("length");
  const auto buildings = file.find_column("buildings");
  const auto probability = file.find_column("probability");
  const auto flag = file.find_column("flag");
  const auto source = file.find_column("source");
  const auto phase = file.find_column("phase");
  const auto load = file.find_column("load");
  const auto size = file.find_column("size");
  const auto price = file.find_column("price");
  // The first format had none of these. Its users may have added columns of those names.
  const auto laid_cost = file.find_column("laid_cost");
  const auto built_with = file.find_column("built_with");
  // A user's own column may have one of these names, but hardly both.
  const auto break_even = file.find_column("break_even");
  const auto pays = break_even ? file.find_column("pays") : std::nullopt;
  // Nothing is worked out from these, so a user's own column of such a name does no harm.
  const std::array later_numbers{std::pair{file.find_column("design_load"), &LayerRow::design_load},
                                 std::pair{file.find_column("energy"), &LayerRow::energy},
                                 std::pair{file.find_column("density"), &LayerRow::density}};
  layer.version = flag ? (built_with ? 3 : 2) : 1;
  for (Feature& feature : file.table.features) {
    using Found = std::optional<std::size_t>;
    const auto text = [&](Found column) { return column ? file.value(feature, *column) : ""; };
    const auto number = [&](Found column) {
      const std::optional<double> parsed = NumberColumn(Marks::no_thousands).parse(trimmed(text(column)), 0);
      if (!parsed && !text(column).empty())
        file.fail(feature, fmt::format("{} is not a number", shown(text(column))));
      return parsed;
    };
    if (has_lines && (feature.shape != Shape::line || feature.parts.size() != 1))
      file.fail(feature, "it is not one line");
    const auto count = [&](Found column, const char* name) {
      const auto counted = number(column);
      if (counted && !(*counted >= 0 && *counted <= no_vertex))
        file.fail(feature, fmt::format("'{}' is no count", name));
      return std::optional<unsigned>(counted);
    };
    layer.rows.push_back({text(id), file.text(feature, *parent), file.text(feature, *child), text(kind),
                          text(street), number(length).value_or(0), costs[layer.rows.size()],
                          count(buildings, "buildings"), number(probability),
                          has_lines ? std::move(feature.parts.front()) : Line(), text(flag)});
    if (layer.version == 1) continue;
    if (layer.built_with.empty()) layer.built_with = text(built_with);
    LayerRow& row = layer.rows.back();
    row.laid_cost = number(laid_cost);
    for (const auto& [column, field] : later_numbers)
      row.*field = NumberColumn(Marks::no_thousands).parse(trimmed(text(column)), 0);
    if (const auto mark = number(pays))
      std::tie(row.pays, row.break_even) = std::pair(*mark != 0, number(break_even));
    std::tie(row.source, row.phase, row.load, row.size, row.price) =
        std::tuple(text(source), count(phase, "phase"), number(load), text(size), number(price));
  }
  return layer;
}

}  // namespace

Layer read_layer(const std::string& path) {
  return layer_of(open_layer({path}, LayerRole::tree, "", Rules(newest_map_rules)));
}

StoredLines read_stored_lines(const std::string& path) {
  const Rules rules(newest_map_rules);
  if (!has_shapes(path)) {
    InputText text = read_table(path, [](InputText sheet) { return sheet; });
    std::optional<FeatureTable> rows = read_plan_table(text);
    if (!rows) return {.text = std::move(text)};
    return {layer_of({path, std::move(*rows), rules}, false)};
  }
  GisTable file = open_layer({path}, LayerRole::drawing, "", rules);
  const bool is_ours = file.find_column("parent") && file.find_column("child") && file.find_column("cost");
  return {is_ours || file.table.features.empty() ? std::optional(layer_of(std::move(file))) : std::nullopt};
}

}  // namespace onetree
