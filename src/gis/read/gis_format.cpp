#include <filesystem>
#include <fstream>

#include "gis/read/gis_file.hpp"
#include "io/text/output_file.hpp"

namespace onetree {
namespace {

std::optional<GisFormat> gis_format_by_content(std::string_view head) {
  using namespace std::string_view_literals;
  const auto holds = [&](std::string_view text) { return head.find(text) != std::string_view::npos; };
  if (head.starts_with("SQLite format 3\0"sv)) return GisFormat::geopackage;
  if (head.starts_with("\0\0\x27\x0a"sv)) return GisFormat::shapefile;
  if (head.size() > 6 && head.front() == '\0' && head.substr(6).starts_with("OSMHeader"))
    return GisFormat::osm;
  const std::size_t start = head.find_first_not_of(" \t\r\n\xef\xbb\xbf");
  if (start == std::string_view::npos) return std::nullopt;
  if (head[start] == '<' && (holds("<osm ") || holds("<osm>"))) return GisFormat::osm;
  if (head[start] == '{' && holds("\"FeatureCollection\"")) return GisFormat::geojson;
  return std::nullopt;
}

}  // namespace

std::optional<GisFormat> gis_format_by_name(const std::string& path) {
  const std::string extension = extension_of(path);
  if (extension == ".gpkg") return GisFormat::geopackage;
  if (extension == ".shp") return GisFormat::shapefile;
  if (extension == ".geojson") return GisFormat::geojson;
  if (extension == ".osm" || extension == ".pbf") return GisFormat::osm;
  return std::nullopt;
}

std::optional<GisFormat> gis_format_of(const std::string& path) {
  std::error_code ignored;
  // A pipe can be read only once, so it is not sampled.
  if (std::filesystem::is_regular_file(path, ignored)) {
    std::string head(4096, '\0');
    std::ifstream file(path, std::ios::binary);
    head.resize(file.read(head.data(), std::ssize(head)).gcount());
    if (const auto format = gis_format_by_content(head)) return format;
  }
  return gis_format_by_name(has_compressed_name(path) ? path.substr(0, path.rfind('.')) : path);
}

bool has_compressed_name(const std::string& path) {
  const std::string extension = extension_of(path);
  return extension == ".gz" || extension == ".bz2" || extension == ".xz" || extension == ".zst";
}

std::string gis_format_name(GisFormat format) {
  switch (format) {
    case GisFormat::geopackage:
      return "GeoPackage";
    case GisFormat::shapefile:
      return "Shapefile";
    case GisFormat::geojson:
      return "GeoJSON";
    case GisFormat::osm:
      break;
  }
  return "OpenStreetMap";
}

std::string local_path(const std::string& path) {
  if (path.empty()) throw InputError("a GIS file's name is empty");
  std::string absolute = std::filesystem::absolute(path).string();
  if (path.find("://") != std::string::npos || absolute.starts_with("/vsi")) {
    throw InputError(path +
                     ": only local files are used, and nothing is fetched; download or unpack it first");
  }
  return absolute;
}

bool is_gis_file(const std::string& path) { return gis_format_of(path).has_value(); }

bool is_layer_name(const std::string& path) {
  return gis_format_by_name(path).value_or(GisFormat::osm) != GisFormat::osm;
}

}  // namespace onetree
