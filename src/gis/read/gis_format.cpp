#include <cstdio>
#include <filesystem>
#include <memory>
#include <nlohmann/json.hpp>

#include "gis/read/gis_table.hpp"
#include "gis/read/osm.hpp"
#include "io/graphs/draft.hpp"
#include "io/text/output_file.hpp"
#include "io/text/words.hpp"
#include "system/paths.hpp"
#include "system/system.hpp"

namespace onetree {
namespace {

constexpr std::size_t sampled_bytes = 1 << 16;

std::optional<GisFormat> binary_format_of(std::string_view head) {
  using namespace std::string_view_literals;
  if (head.starts_with("SQLite format 3\0"sv)) return GisFormat::geopackage;
  if (head.starts_with("\0\0\x27\x0a"sv)) return GisFormat::shapefile;
  if (head.starts_with("fgb\3fgb")) return GisFormat::flatgeobuf;
  if (head.starts_with("AutoCAD Binary DXF")) return GisFormat::dxf;
  if (looks_like_pbf(head)) return GisFormat::osm;
  if (!head.starts_with("PK\3\4")) return std::nullopt;
  const bool is_workbook = head.find("xl/work") != std::string_view::npos ||
                           head.find("[Content_Types].xml") != std::string_view::npos;
  return is_workbook ? GisFormat::xlsx : GisFormat::zip;
}

std::optional<GisFormat> text_format_of(InputText sample) {
  try {
    convert_to_utf8(sample);
  } catch (const InputError&) {
    return std::nullopt;
  }
  const std::string_view head = trimmed(sample.content);
  const auto opens = [&](std::string_view tag) {
    const std::string_view start = head.substr(0, 4096);
    return std::ranges::any_of(std::string_view(" >\r\n\t"), [&](char after) {
      return start.find(fmt::format("<{}{}", tag, after)) != std::string_view::npos;
    });
  };
  if (head.starts_with('<')) {
    if (opens("osm")) return GisFormat::osm;
    return opens("kml") ? std::optional(GisFormat::kml) : std::nullopt;
  }
  if (head.starts_with('{'))
    return !geojson_type(head).empty() ? std::optional(GisFormat::geojson) : std::nullopt;
  if (looks_like_dxf(sample)) return GisFormat::dxf;
  return looks_like_shape_table(sample) ? std::optional(GisFormat::csv) : std::nullopt;
}

std::string plain_name(const std::string& path) {
  return has_compressed_name(path) ? path.substr(0, path.rfind('.')) : path;
}

InputText sample_of_file(const std::string& path) {
  InputText sample{path, std::string(sampled_bytes, '\0')};
  if (has_compressed_name(path)) {
    sample = load_bytes(path);
    decompress(sample, sampled_bytes);
    sample.content.resize(std::min(sample.content.size(), sampled_bytes));
  } else {
    const auto close = [](std::FILE* opened) { return std::fclose(opened); };
    const std::unique_ptr<std::FILE, decltype(close)> file(platform::open_to_read(path));
    sample.content.resize(file ? std::fread(sample.content.data(), 1, sampled_bytes, file.get()) : 0);
  }
  // It must not end within a letter.
  while (sample.content.size() > sampled_bytes / 2 &&
         (sample.content.size() % 4 != 0 || (sample.content.back() & 0x80) != 0))
    sample.content.pop_back();
  return sample;
}

}  // namespace

// A graph's nodes may have "features" and "geometry" too, so only the outermost keys count.
std::string geojson_type(std::string_view json) {
  using Event = nlohmann::json::parse_event_t;
  std::optional<std::string> type;
  const auto watch = [&](int depth, Event event, const nlohmann::json& item) {
    if (type || depth != 1 || !item.is_string()) return true;
    const auto& word = item.get_ref<const std::string&>();
    const bool is_key = event == Event::key;
    if (word == (is_key ? "features" : "FeatureCollection")) type = "FeatureCollection";
    if (word == (is_key ? "geometry" : "Feature")) type = "Feature";
    if (is_key && is_among(word, "nodes edges links")) type = "";
    return true;
  };
  // The sample is cut short, so the parse itself fails.
  std::ignore = nlohmann::json::parse(json.substr(0, sampled_bytes), watch, false);
  return type.value_or("");
}

std::optional<GisFormat> gis_format_by_name(const std::string& path) {
  using enum GisFormat;
  const std::string extension = extension_of(path.ends_with('/') ? path.substr(0, path.size() - 1) : path);
  for (const auto& [extensions, format] : {std::pair{".gpkg", geopackage},
                                           {".shp", shapefile},
                                           {".geojson", geojson},
                                           {".osm .pbf", osm},
                                           {".kml", kml},
                                           {".fgb", flatgeobuf},
                                           {".gdb", geodatabase},
                                           {".dxf", dxf},
                                           {".xlsx", xlsx}}) {
    if (is_among(extension, extensions)) return format;
  }
  return std::nullopt;
}

std::optional<GisFormat> gis_format_of(const std::string& path) {
  std::error_code ignored;
  // A pipe can be read only once, so it is not sampled.
  if (std::filesystem::is_regular_file(platform::status(path, ignored))) {
    InputText sample = sample_of_file(path);
    if (const auto format = binary_format_of(sample.content))
      return format == GisFormat::zip && extension_of(path) == ".xlsx" ? GisFormat::xlsx : format;
    if (const auto format = text_format_of(std::move(sample))) return format;
  }
  return gis_format_by_name(plain_name(path));
}

bool has_compressed_name(const std::string& path) {
  return is_among(extension_of(path), ".gz .bz2 .xz .zst");
}

std::string gis_format_name(GisFormat format) {
  constexpr std::array names{"GeoPackage",  "Shapefile", "GeoJSON",    "OpenStreetMap",
                             "zip archive", "KML",       "FlatGeobuf", "File Geodatabase",
                             "DXF",         "XLSX",      "CSV",        "frame"};
  return names.at(static_cast<std::size_t>(format));
}

std::string local_path(const std::string& path) {
  if (path.empty()) throw InputError("a GIS file's name is empty");
  std::string absolute = platform::absolute(path).string();
  if (path.find("://") != std::string::npos || absolute.starts_with("/vsi")) {
    throw InputError(path +
                     ": only local files are used, and nothing is fetched; download or unpack it first");
  }
  if (const auto failure = platform::share_failure(path)) throw InputError(path + ": " + *failure);
  return absolute;
}

bool is_gis_file(const std::string& path) { return gis_format_of(path).has_value(); }

bool is_layer_name(const std::string& path) { return is_among(extension_of(path), ".gpkg .shp .geojson"); }

}  // namespace onetree
