#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "gis/read/gis_file.hpp"

namespace onetree {
namespace {

template <class Visit>
void each_point(FeatureTable& table, Visit visit) {
  for (Feature& feature : table.features) {
    for (Line& line : feature.parts) {
      for (Point& point : line) visit(point);
    }
  }
}

/// The first of the usual id columns in which every feature has a value of its own.
std::optional<std::size_t> usual_id_column(const GisTable& layer) {
  for (const std::string_view name :
       {"id", "building_id", "uid", "osm_id", "osmid", "objectid", "gml_id", "fid"}) {
    const auto column = layer.find_column({name});
    if (!column) continue;
    std::unordered_set<std::string> seen;
    const auto has_own_value = [&](const Feature& feature) {
      std::string value = feature.values[*column].value_or("");
      return !value.empty() && seen.insert(std::move(value)).second;
    };
    if (std::ranges::all_of(layer.table.features, has_own_value)) return column;
  }
  return std::nullopt;
}

/// From OpenStreetMap's tags, as GDAL packs them or as exports spread them over columns.
class LevelColumns {
 public:
  explicit LevelColumns(const GisTable& layer) : layer_(layer), tags_(layer.find_column({"other_tags"})) {}

  int operator()(const Feature& feature) const {
    const auto is_set = [&](std::string_view key) {
      const std::string value = tag(feature, key);
      return !value.empty() && value != "0" && value != "building_passage" &&
             std::string_view("nNfF").find(value[0]) == std::string_view::npos;
    };
    const int side = static_cast<int>(is_set("bridge")) - static_cast<int>(is_set("tunnel"));
    const int stated =
        side == 0 ? 0 : static_cast<int>(std::strtol(tag(feature, "layer").c_str(), nullptr, 10));
    return stated != 0 ? stated : side;
  }

 private:
  [[nodiscard]] std::string tag(const Feature& feature, std::string_view key) const {
    if (const auto column = layer_.find_column({key})) return feature.values[*column].value_or("");
    const std::string tags = tags_ ? feature.values[*tags_].value_or("") : "";
    const std::string opening = fmt::format("\"{}\"=>\"", key);
    const std::size_t found = tags.find(opening);
    if (found == std::string::npos) return {};
    const std::size_t start = found + opening.size();
    return tags.substr(start, tags.find('"', start) - start);
  }

  const GisTable& layer_;
  std::optional<std::size_t> tags_;
};

class SiteReader {
 public:
  explicit SiteReader(const PlanFiles& files) : files_(files) {}

  Plan read(const JoinOptions& options) {
    if (files_.cost_column && files_.weight_column)
      throw InputError("give a cost per metre or a weight, not both");
    if (!files_.buildings && (files_.id_column || files_.probability_column)) {
      throw InputError("a column of the buildings is named, but no buildings are given");
    }
    GisTable streets = open(files_.streets, LayerRole::streets);
    const std::string system = adopt_system(streets);
    read_streets(streets);
    if (files_.buildings) read_buildings(open_beside_streets(*files_.buildings, LayerRole::buildings));
    if (files_.source) read_source(open_beside_streets(*files_.source, LayerRole::source));
    if (files_.source_point) site_.source = {{*files_.source_point}};

    const std::string inputs = streets.path + (files_.buildings ? " with " + files_.buildings->path : "");
    Plan plan = naming_file(inputs, [&] { return join_streets(site_, options); });
    Network& network = plan.network;
    network.format = fmt::format("{} ({})", gis_format_name(streets.format), system);
    if (files_.cost_column) network.weight_source = fmt::format("metres times '{}'", *files_.cost_column);
    if (files_.weight_column) network.weight_source = fmt::format("the streets' '{}'", *files_.weight_column);
    if ((files_.cost_column || files_.weight_column) && files_.buildings &&
        options.service_cost_per_metre == 1) {
      notices_.emplace_back("service lines cost 1 a metre; --service-cost sets another price");
    }
    network.notices.insert(network.notices.begin(), notices_.begin(), notices_.end());
    return plan;
  }

 private:
  /// Keeps the features whose geometry suits the role.
  GisTable open(const LayerFile& file, LayerRole role) {
    GisTable layer(file, role, notices_);
    const bool wants_lines = role == LayerRole::streets;
    const std::string_view wanted = wants_lines ? "lines" : "points or polygons";
    const std::size_t dropped = std::erase_if(layer.table.features, [&](const Feature& feature) {
      return wants_lines ? feature.shape != Shape::line
                         : feature.shape == Shape::none || feature.shape == Shape::line;
    });
    if (layer.table.features.empty())
      throw InputError(fmt::format("{}: the layer has no {}", file.path, wanted));
    if (dropped > 0)
      notices_.push_back(
          fmt::format("{}: features left out as they are no {}: {}", file.path, wanted, dropped));

    // GeoJSON that names no system is in degrees by its standard, but is often saved in metres all the same.
    if (layer.format == GisFormat::geojson && !layer.table.crs.empty() &&
        gdal_bridge(file.path).describe(layer.table.crs).kind == CrsSummary::Kind::degrees) {
      each_point(layer.table, [&](Point point) {
        if (std::abs(point.x) > 360 || std::abs(point.y) > 360) layer.table.crs.clear();
      });
    }
    return layer;
  }

  /// Returns the system's name.
  std::string adopt_system(const GisTable& streets) {
    site_.crs = streets.table.crs;
    if (site_.crs.empty()) {
      notices_.push_back(streets.path + " has no coordinate system; it is taken as planar, in metres");
      return "planar";
    }
    const GdalBridge& gdal = gdal_bridge(streets.path);
    const CrsSummary system = gdal.describe(site_.crs);
    site_.geographic = system.kind == CrsSummary::Kind::degrees;
    site_.metres_per_unit = system.metres_per_unit;
    if (system.kind == CrsSummary::Kind::on_globe) {
      site_.to_degrees = [&gdal, crs = site_.crs](std::span<Point> points) {
        gdal.transform(crs, "EPSG:4326", points);
      };
    }
    return system.name;
  }

  GisTable open_beside_streets(const LayerFile& file, LayerRole role) {
    GisTable layer = open(file, role);
    if (layer.table.crs == site_.crs) return layer;
    if (layer.table.crs.empty() || site_.crs.empty()) {
      notices_.push_back(
          fmt::format("only one of {} and {} has a coordinate system; their coordinates are taken as alike",
                      files_.streets.path, file.path));
      return layer;
    }
    Line points;
    each_point(layer.table, [&](Point point) { points.push_back(point); });
    const GdalBridge& gdal = gdal_bridge(file.path);
    naming_file(file.path, [&] { gdal.transform(layer.table.crs, site_.crs, points); });
    auto converted = points.begin();
    each_point(layer.table, [&](Point& point) { point = *converted++; });
    return layer;
  }

  void read_streets(GisTable& layer) {
    const auto id = usual_id_column(layer);
    const std::string priced_by = files_.cost_column.value_or(files_.weight_column.value_or(""));
    const std::size_t price =
        files_.cost_column || files_.weight_column ? layer.require_column(priced_by) : 0;
    const LevelColumns level_of(layer);
    for (Feature& feature : layer.table.features) {
      Street& street = site_.streets.emplace_back();
      street.id = id ? layer.text(feature, *id) : std::to_string(feature.number);
      street.lines = std::move(feature.parts);
      street.level = level_of(feature);
      if (files_.cost_column) street.cost_per_metre = layer.number(feature, price);
      if (files_.weight_column) street.cost = layer.number(feature, price);
    }
  }

  void read_buildings(GisTable layer) {
    const auto id = files_.id_column ? layer.require_column(*files_.id_column) : usual_id_column(layer);
    const auto probability = files_.probability_column ? layer.require_column(*files_.probability_column)
                                                       : layer.find_column({"probability"});
    const bool by_osm_id = layer.format == GisFormat::osm && !files_.id_column;
    const std::size_t way = by_osm_id ? layer.require_column("osm_way_id") : 0;
    for (Feature& feature : layer.table.features) {
      Building& building = site_.buildings.emplace_back();
      building.id = id ? layer.text(feature, *id) : std::to_string(feature.number);
      if (by_osm_id) building.id = feature.values[way].value_or(fmt::format("r{}", feature.number));
      building.shape = std::move(feature.parts);
      if (probability) building.probability = layer.number(feature, *probability);
    }
    const std::string named_by = id ? fmt::format("'{}'", layer.table.columns[*id].name) : "feature number";
    notices_.push_back(fmt::format(
        "{}: the buildings are named by {}, such as {}{}", layer.path,
        by_osm_id ? "OpenStreetMap id" : named_by, site_.buildings.front().id,
        probability ? fmt::format(", with probabilities from '{}'", layer.table.columns[*probability].name)
                    : ""));
  }

  void read_source(GisTable layer) {
    auto& features = layer.table.features;
    const std::size_t count = features.size() == 1 && features[0].shape == Shape::point
                                  ? features[0].parts.size()
                                  : features.size();
    if (count > 1)
      throw InputError(
          fmt::format("{}: a tree has one source, but this layer has {}; give it as X,Y", layer.path, count));
    site_.source = std::move(features.front().parts);
  }

  const PlanFiles& files_;
  Site site_;
  std::vector<std::string> notices_;
};

}  // namespace

Plan read_plan(const PlanFiles& files, const JoinOptions& options) { return SiteReader(files).read(options); }

}  // namespace onetree
