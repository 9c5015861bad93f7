#include "gis/plain_bridge.hpp"

#include <fmt/format.h>

#include "gis/read/geojson.hpp"
#include "gis/read/gis_table.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

class OneLayer final : public GisDataset {
 public:
  explicit OneLayer(FeatureTable table) : table_(std::move(table)) {}

  std::vector<LayerSummary> layers() override { return {{table_.name, Shape::mixed}}; }
  FeatureTable read(std::size_t /*layer*/) override { return std::move(table_); }

 private:
  FeatureTable table_;
};

/// As GDAL prints a column of them, which is how the first rules named buildings.
void rewrite_dates(FeatureTable& table) {
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    const auto is_date = [&](const Feature& feature) {
      std::string pattern = feature.value(column).value_or("0000-00-00");
      std::ranges::replace_if(pattern, is_digit, '0');
      return pattern == "0000-00-00" || pattern == "0000-00-00T00:00:00";
    };
    if (!std::ranges::all_of(table.features, is_date)) continue;
    for (Feature& feature : table.features) {
      const auto place = std::ranges::find(feature.columns, column);
      if (place != feature.columns.end()) {
        std::optional<std::string>& date = feature.values[place - feature.columns.begin()];
        std::ranges::replace(*date, '-', '/');
        std::ranges::replace(*date, 'T', ' ');
      }
    }
  }
}

constexpr const char* other_systems = "coordinate systems other than longitude and latitude";

}  // namespace

const Host& PlainBridge::host_for(std::string_view what) const {
  if (&embedding_host != nullptr) return embedding_host();
  throw InputError(fmt::format("{} need GDAL, but {}", what, why_no_gdal_));
}

std::unique_ptr<GisDataset> PlainBridge::open(const std::string& path, GisFormat format,
                                              std::optional<std::string> content, Rules rules) const {
  if (format != GisFormat::geojson || !content)
    return host_for(gis_format_name(format) + " files").open(path, format, content);
  FeatureTable table = parse_geojson(*content);
  if (rules.are_first) rewrite_dates(table);
  return std::make_unique<OneLayer>(std::move(table));
}

std::map<std::string, std::string> PlainBridge::encode(GisFormat format, const FeatureTable& table) const {
  if (format != GisFormat::geojson) return host_for(gis_format_name(format) + " files").encode(format, table);
  const std::string& crs = table.crs;
  const bool is_code = crs.starts_with("EPSG:") && std::ranges::all_of(crs.substr(5), is_digit);
  return {
      {".geojson", geojson_text(table, crs.empty() || is_code ? crs : host_for(other_systems).code_of(crs))}};
}

CrsSummary PlainBridge::describe(const std::string& crs) const {
  return host_for(other_systems).describe(crs);
}

void PlainBridge::transform(const std::string& from, const std::string& to, std::span<Point> points) const {
  if (from != to) host_for(other_systems).transform(from, to, points);
}

}  // namespace onetree
