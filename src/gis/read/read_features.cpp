#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <set>

#include "gis/read/geojson.hpp"
#include "gis/read/gis_table.hpp"
#include "gis/read/osm.hpp"
#include "gis/read/shape_table.hpp"
#include "graph/plane.hpp"
#include "io/graphs/draft.hpp"
#include "io/text/sheets.hpp"
#include "io/text/words.hpp"
#include "system/paths.hpp"

namespace onetree {
namespace {

bool same_word(std::string_view a, std::string_view b) {
  return a.size() == b.size() && lower_case(a) == lower_case(b);
}

template <class Named>
std::string listed_names(const std::vector<Named>& items) {
  std::string text;
  for (const Named& item : items) text += (text.empty() ? "" : ", ") + item.name;
  return text.empty() ? "none" : text;
}

struct RoleTraits {
  std::string_view word;
  std::string_view shapes;
  std::string_view advice;
  std::array<std::string_view, 3> usual_names;
};

constexpr std::array<RoleTraits, 9> role_traits{{
    {"streets", "lines", "name one with --layer", {"streets", "roads", "edges"}},
    {"buildings",
     "points or polygons",
     "name one with --buildings-layer",
     {"buildings", "sinks", "addresses"}},
    {"source", "points or polygons", "name one with --source-layer", {"source", "sources", "plant"}},
    {"tree", "lines", "the one that onetree wrote is called network", {"network"}},
    {"obstacles", "lines or polygons", "name one with --obstacles-layer", {"obstacles"}},
    {"area", "polygons", "name one with --area-layer", {"area", "boundary"}},
    {"existing lines", "lines", "name one with --existing-layer", {"existing", "network", "pipes"}},
    {"drawing", "lines", "save it on its own, or call it network", {"network", "pipes", "drawing"}},
    {"ducts", "lines", "name one with --ducts-layer", {"ducts", "duct"}},
}};

const RoleTraits& traits_of(LayerRole role) { return role_traits[static_cast<std::size_t>(role)]; }

bool is_called_buildings(const LayerSummary& layer) {
  return std::ranges::any_of(traits_of(LayerRole::buildings).usual_names,
                             [&](std::string_view usual) { return same_word(layer.name, usual); });
}

std::size_t choose_layer(const std::vector<LayerSummary>& layers, const LayerFile& file, LayerRole wanted,
                         std::vector<std::string>& notices) {
  const RoleTraits& role = traits_of(wanted);
  const auto place_of = [&](const std::string& name) {
    return std::ranges::find(layers, name, &LayerSummary::name) - layers.begin();
  };
  if (file.layer) {
    for (const LayerSummary& layer : layers) {
      if (!same_word(layer.name, *file.layer)) continue;
      if (std::ranges::count(layers, layer.name, &LayerSummary::name) > 1)
        throw InputError(
            fmt::format("several layers are called '{}'; save the one that is meant on its own", layer.name));
      return place_of(layer.name);
    }
    throw InputError(
        fmt::format("there is no layer '{}'; its layers are {}", *file.layer, listed_names(layers)));
  }
  const auto fits = [&](const LayerSummary& layer) {
    return layer.shape == Shape::mixed || suits(wanted, layer.shape);
  };
  std::vector<LayerSummary> fitting;
  std::ranges::copy_if(layers, std::back_inserter(fitting), fits);
  if (fitting.empty()) {
    throw InputError(fmt::format("there is no layer of {} for the {}", role.shapes, role.word));
  }
  if (fitting.size() == 1) return std::ranges::find_if(layers, fits) - layers.begin();
  for (const std::string_view usual : role.usual_names) {
    for (const LayerSummary& layer : fitting) {
      if (!same_word(layer.name, usual) || std::ranges::count(layers, layer.name, &LayerSummary::name) > 1)
        continue;
      notices.push_back(fmt::format("of the layers {}, '{}' is taken as the {}", listed_names(fitting),
                                    layer.name, role.word));
      return place_of(layer.name);
    }
  }
  throw InputError(
      fmt::format("any of the layers {} could be the {}; {}", listed_names(fitting), role.word, role.advice));
}

// What is in no format of a map may be a table with coordinates.
GisFormat format_to_read(const std::string& path) {
  std::error_code ignored;
  const std::filesystem::file_status status = platform::status(local_path(path), ignored);
  const GisFormat format = gis_format_of(path).value_or(GisFormat::csv);
  if (!std::filesystem::is_regular_file(status) &&
      !(std::filesystem::is_directory(status) && format == GisFormat::geodatabase))
    throw InputError(path + ": there is no such file");
  return format;
}

/// Text is decoded as every other input is. What may refer to other files is opened in memory, where there
/// are none. GDAL streams the rest itself.
std::optional<std::string> content_for_gdal(const std::string& path, GisFormat format) {
  using enum GisFormat;
  if (format == geojson) {
    // GDAL looks for the type only near the start.
    std::string json = load_text(path).content;
    naming_file(path, [&] { require_few_columns(json); });
    const std::string type = geojson_type(json);
    if (!type.empty() && trimmed(json).starts_with('{'))
      json.insert(json.find('{') + 1, fmt::format(R"("type": "{}",)", type));
    return json;
  }
  if (format == kml || format == dxf || format == zip || format == xlsx) {
    InputText input = load_bytes(path);
    decompress(input);
    constexpr std::size_t tail = 64;
    if (format == dxf &&
        input.content.find("EOF", std::max(input.content.size(), tail) - tail) == std::string::npos)
      input.fail(0, "the drawing is cut short");
    return std::move(input.content);
  }
  if (has_compressed_name(path)) throw InputError(path + ": unpack it first");
  return std::nullopt;
}

// A Shapefile that names no code page, or only "ANSI", is nearly always in Windows-1252. For the second GDAL
// takes Latin-1, which has control characters where the other has letters.
void mend_texts(FeatureTable& table, Rules rules) {
  bool was_mended = false;
  const auto mend = [&](std::string& text) {
    for (std::size_t at = 0; table.format == GisFormat::shapefile && !rules.are_first &&
                             (at = text.find('\xC2', at)) < text.size() - 1;
         ++at) {
      if ((text[at + 1] & 0xE0) == 0x80) text.erase(at, 1);
    }
    was_mended = mend_text(text) || was_mended;
  };
  for (Column& column : table.columns) mend(column.name);
  for (Feature& feature : table.features) {
    for (std::optional<std::string>& value : feature.values) {
      if (value) mend(*value);
    }
  }
  if (was_mended) table.notices.emplace_back("some text is not UTF-8, and was read as Windows-1252");
}

// A drawing is one list of entities, with its layers in a column. An outline is a closed line, and a caption
// a point.
void sort_out_drawing(FeatureTable& table, const LayerFile& file, LayerRole role) {
  const auto value = [&](const Feature& feature, std::string_view column) {
    const auto found = std::ranges::find(table.columns, column, &Column::name);
    return found == table.columns.end() ? "" : feature.value(found - table.columns.begin()).value_or("");
  };
  std::erase_if(table.features, [&](const Feature& feature) { return !value(feature, "Text").empty(); });
  std::set<std::string> layers;
  for (Feature& feature : table.features) {
    if (suits(role, Shape::polygon) && feature.shape == Shape::line &&
        std::ranges::all_of(feature.parts, is_ring))
      feature.shape = Shape::polygon;
    layers.insert(value(feature, "Layer"));
  }
  if (file.layer) {
    std::erase_if(table.features,
                  [&](const Feature& feature) { return !same_word(value(feature, "Layer"), *file.layer); });
    if (table.features.empty())
      throw InputError(
          fmt::format("there is no layer '{}'; its layers are {}", *file.layer, fmt::join(layers, ", ")));
  } else if (layers.size() > 1) {
    const RoleTraits& traits = traits_of(role);
    throw InputError(fmt::format("any of the layers {} could be the {}; {}", fmt::join(layers, ", "),
                                 traits.word, traits.advice));
  }
}

FeatureTable read_through_gdal(const LayerFile& file, GisFormat format, LayerRole role, Rules rules) {
  const GdalBridge& gdal = gdal_bridge();
  std::optional<std::string> content = content_for_gdal(file.path, format);
  return naming_file(file.path, [&] {
    const auto dataset = gdal.open(local_path(file.path), format, std::move(content), rules);
    std::vector<std::string> notices;
    const std::vector<LayerSummary> layers =
        format == GisFormat::dxf ? std::vector<LayerSummary>() : dataset->layers();
    FeatureTable table =
        dataset->read(format == GisFormat::dxf ? 0 : choose_layer(layers, file, role, notices));
    table.has_buildings_beside = layers.size() > 1 && std::ranges::any_of(layers, is_called_buildings);
    table.notices = std::move(notices);
    mend_texts(table, rules);
    if (table.format == GisFormat::dxf)
      sort_out_drawing(table, format == GisFormat::dxf ? file : LayerFile{file.path}, role);
    return table;
  });
}

std::string csv_of(const FeatureTable& sheet) {
  std::vector<std::vector<std::string>> rows;
  for (const Feature& row : sheet.features) {
    rows.resize(std::max<std::int64_t>(row.number, std::ssize(rows) + 1));
    for (std::size_t column = 0; column < sheet.columns.size(); ++column)
      rows.back().emplace_back(trimmed(row.value(column).value_or("")));
  }
  return csv_text(rows);
}

FeatureTable read_workbook(const LayerFile& file, LayerRole role) {
  const std::vector<Sheet> sheets = read_sheets(file.path);
  std::vector<LayerSummary> layers;
  layers.reserve(sheets.size());
  for (const auto& [name, text] : sheets)
    layers.push_back({name, has_places(text) ? Shape::mixed : Shape::none});
  const bool has_any = std::ranges::count(layers, Shape::mixed, &LayerSummary::shape) > 0;
  std::vector<std::string> notices;
  const std::size_t chosen =
      has_any || file.layer
          ? naming_file(file.path, [&] { return choose_layer(layers, file, role, notices); })
          : 0;
  FeatureTable table = read_shape_table(sheets[chosen].text);
  table.format = GisFormat::xlsx;
  table.notices = std::move(notices);
  return table;
}

}  // namespace

std::string_view shapes_for(LayerRole role) { return traits_of(role).shapes; }

bool suits(LayerRole role, Shape shape) {
  const auto takes = [&](std::string_view word) { return is_among(word, shapes_for(role)); };
  if (shape == Shape::mixed) return takes("or");
  return shape != Shape::none && takes(shape == Shape::point  ? "points"
                                       : shape == Shape::line ? "lines"
                                                              : "polygons");
}

FeatureTable read_features(const LayerFile& file, LayerRole role, Rules rules) {
  const GisFormat format = format_to_read(file.path);
  if (format == GisFormat::osm) {
    if (file.layer ||
        (role != LayerRole::streets && role != LayerRole::buildings && role != LayerRole::obstacles)) {
      throw InputError(file.path +
                       ": an OpenStreetMap file gives only its highways, buildings and obstacles, and has no "
                       "layers to name");
    }
    return read_osm(load_bytes(file.path), role != LayerRole::buildings, rules);
  }
  if (format == GisFormat::csv) {
    if (file.layer) throw InputError(file.path + ": a table has no layers to name");
    return read_shape_table(load_text(file.path));
  }
  return format == GisFormat::xlsx ? read_workbook(file, role) : read_through_gdal(file, format, role, rules);
}

std::vector<Sheet> read_sheets(const std::string& path) {
  const auto content = content_for_gdal(path, GisFormat::xlsx);
  return naming_file(path, [&] {
    const auto workbook =
        gdal_bridge().open(local_path(path), GisFormat::xlsx, content, Rules(newest_map_rules));
    const std::vector<LayerSummary> layers = workbook->layers();
    std::vector<Sheet> sheets;
    for (std::size_t i = 0; i < layers.size(); ++i) {
      std::string csv = csv_of(workbook->read(i));
      if (trimmed(csv).empty()) continue;
      sheets.push_back({layers[i].name,
                        {layers.size() > 1 ? fmt::format("{}: sheet {}", path, shown(layers[i].name)) : path,
                         std::move(csv)}});
    }
    if (sheets.empty()) throw InputError("the workbook is empty");
    return sheets;
  });
}

bool has_shapes(const std::string& path) {
  const std::optional<GisFormat> format = gis_format_of(path);
  if (format != GisFormat::xlsx) return format.has_value();
  return std::ranges::any_of(read_sheets(path),
                             [](const Sheet& sheet) { return looks_like_shape_table(sheet.text); });
}

}  // namespace onetree
