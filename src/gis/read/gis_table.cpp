#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "gis/read/gis_file.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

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
  bool wants_lines;
  std::string_view advice;
  std::array<std::string_view, 3> usual_names;
};

constexpr std::array<RoleTraits, 4> role_traits{{
    {"streets", true, "name one with --layer", {"streets", "roads", "edges"}},
    {"buildings", false, "name one with --buildings-layer", {"buildings", "sinks", "addresses"}},
    {"source", false, "name one with --source-layer", {"source", "sources", "plant"}},
    {"tree", true, "the one that onetree wrote is called network", {"network", "network", "network"}},
}};

std::string choose_layer(const std::vector<LayerSummary>& layers, const LayerFile& file,
                         const RoleTraits& role, std::vector<std::string>& notices) {
  if (file.layer) {
    for (const LayerSummary& layer : layers) {
      if (same_word(layer.name, *file.layer)) return layer.name;
    }
    throw InputError(
        fmt::format("there is no layer '{}'; its layers are {}", *file.layer, listed_names(layers)));
  }
  std::vector<LayerSummary> fitting;
  for (const LayerSummary& layer : layers) {
    const bool fits = layer.shape == Shape::mixed || (layer.shape == Shape::line) == role.wants_lines;
    if (fits && layer.shape != Shape::none) fitting.push_back(layer);
  }
  if (fitting.empty()) {
    throw InputError(fmt::format("there is no layer of {} for the {}",
                                 role.wants_lines ? "lines" : "points or polygons", role.word));
  }
  if (fitting.size() == 1) return fitting.front().name;
  for (const std::string_view usual : role.usual_names) {
    for (const LayerSummary& layer : fitting) {
      if (!same_word(layer.name, usual)) continue;
      notices.push_back(fmt::format("{}: of the layers {}, '{}' is taken as the {}", file.path,
                                    listed_names(fitting), layer.name, role.word));
      return layer.name;
    }
  }
  throw InputError(
      fmt::format("any of the layers {} could be the {}; {}", listed_names(fitting), role.word, role.advice));
}

GisFormat require_gis_format(const std::string& path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(local_path(path), ignored))
    throw InputError(path + ": there is no such file");
  if (const auto format = gis_format_of(path)) return *format;
  throw InputError(path + ": this is no GeoPackage, Shapefile, GeoJSON or OpenStreetMap file");
}

/// Text, and whatever is compressed, is decoded as every other input is. GDAL streams the rest itself.
std::optional<std::string> text_content(const std::string& path, GisFormat format) {
  if (format == GisFormat::geojson) return load_text(path).content;
  if (!has_compressed_name(path)) return std::nullopt;
  if (format != GisFormat::osm) throw InputError(path + ": unpack it first");
  InputText input = load_bytes(path);
  decompress(input);
  return std::move(input.content);
}

}  // namespace

GisTable::GisTable(const LayerFile& file, LayerRole role, std::vector<std::string>& notices)
    : path(file.path), format(require_gis_format(file.path)) {
  const GdalBridge& gdal = gdal_bridge(path);
  std::optional<std::string> content = text_content(path, format);
  table = naming_file(path, [&] {
    const auto dataset = gdal.open(local_path(path), format, std::move(content));
    const RoleTraits& traits = role_traits[static_cast<std::size_t>(role)];
    if (format != GisFormat::osm)
      return dataset->read(choose_layer(dataset->layers(), file, traits, notices), {});
    if (file.layer || (role != LayerRole::streets && role != LayerRole::buildings)) {
      throw InputError(
          "an OpenStreetMap file gives only its highways and its buildings, and has no layers to name");
    }
    return role == LayerRole::streets ? dataset->read("lines", "highway")
                                      : dataset->read("multipolygons", "building");
  });
}

std::optional<std::size_t> GisTable::find_column(std::initializer_list<std::string_view> names) const {
  constexpr std::size_t longest_shapefile_name = 10;
  for (std::string_view name : names) {
    if (format == GisFormat::shapefile) name = name.substr(0, longest_shapefile_name);
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
      if (same_word(table.columns[column].name, name)) return column;
    }
  }
  return std::nullopt;
}

std::size_t GisTable::require_column(std::string_view name) const {
  if (const auto column = find_column({name})) return *column;
  throw InputError(fmt::format("{}: there is no column '{}'; its columns are {}", path, name,
                               listed_names(table.columns)));
}

const std::string& GisTable::text(const Feature& feature, std::size_t column) const {
  const std::optional<std::string>& value = feature.values[column];
  if (!value || value->empty()) fail(feature, fmt::format("'{}' is empty", table.columns[column].name));
  return *value;
}

double GisTable::number(const Feature& feature, std::size_t column) const {
  const std::string& written = text(feature, column);
  NumberColumn cell;
  const auto value = cell.parse(trimmed(written), 0);
  cell.finish(InputText{fmt::format("{}: feature {}", path, feature.number)});
  if (!value)
    fail(feature, fmt::format("'{}' is '{}', which is not a number", table.columns[column].name, written));
  return *value;
}

void GisTable::fail(const Feature& feature, std::string_view cause) const {
  throw InputError(fmt::format("{}: feature {}: {}", path, feature.number, cause));
}

}  // namespace onetree
