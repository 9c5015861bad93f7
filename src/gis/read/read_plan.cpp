#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "gis/read/feature_ids.hpp"
#include "gis/read/site_layers.hpp"
#include "gis/read/site_system.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

/// From OpenStreetMap's tags, as columns or as GDAL packs them into one.
class LevelColumns {
 public:
  explicit LevelColumns(const GisTable& layer)
      : layer_(layer),
        packed_(layer.find_column("other_tags")),
        bridge_(key("bridge")),
        tunnel_(key("tunnel")),
        stated_(key("layer")) {}

  int operator()(const Feature& feature) const {
    const auto is_set = [&](const Key& key) {
      const std::string value = tag(feature, key);
      return !value.empty() && parse_number(value) != 0.0 && value != "building_passage" &&
             std::string_view("nNfF").find(value[0]) == std::string_view::npos;
    };
    const int side = static_cast<int>(is_set(bridge_)) - static_cast<int>(is_set(tunnel_));
    const int stated =
        side == 0 ? 0 : static_cast<int>(std::strtol(tag(feature, stated_).c_str(), nullptr, 10));
    return stated != 0 ? stated : side;
  }

 private:
  struct Key {
    std::string_view name;
    std::optional<std::size_t> column;
  };
  [[nodiscard]] Key key(std::string_view name) const { return {name, layer_.find_column(name)}; }

  [[nodiscard]] std::string tag(const Feature& feature, const Key& key) const {
    if (key.column) return layer_.value(feature, *key.column);
    const std::string tags = packed_ ? layer_.value(feature, *packed_) : "";
    const std::string opening = fmt::format("\"{}\"=>\"", key.name);
    const std::size_t found = tags.find(opening);
    if (found == std::string::npos) return {};
    const std::size_t start = found + opening.size();
    return tags.substr(start, tags.find('"', start) - start);
  }

  const GisTable& layer_;
  std::optional<std::size_t> packed_;
  Key bridge_;
  Key tunnel_;
  Key stated_;
};

class SiteReader {
 public:
  SiteReader(const PlanFiles& choices, const JoinOptions& options)
      : choices_(choices), options_(options), rules_(options.rules) {}

  Plan read(SiteLayers sources) {
    if (choices_.cost_column && choices_.weight_column)
      throw InputError("give a cost per metre or a weight, not both");
    if (!sources.buildings && (choices_.id_column || choices_.probability_column))
      throw InputError("a column of the buildings is named, but no buildings are given");
    GisTable streets = open(std::move(sources.streets), LayerRole::streets, "the streets");
    std::optional<GisTable> buildings;
    std::optional<GisTable> source;
    std::vector layers{&streets};
    if (sources.buildings)
      layers.push_back(
          &buildings.emplace(open(std::move(*sources.buildings), LayerRole::buildings, "the buildings")));
    if (sources.source)
      layers.push_back(&source.emplace(open(std::move(*sources.source), LayerRole::source, "the source")));
    const SiteSystem system(sources.systems, choices_.crs, rules_);
    const std::string system_name = system.settle(layers, site_);
    for (const GisTable* layer : layers) pass_on_notices(*layer);

    read_streets(streets);
    if (buildings) read_buildings(*buildings);
    if (source) read_source(*source);
    if (!sources.source_shape.empty()) site_.source = std::move(sources.source_shape);
    const std::string inputs =
        buildings ? fmt::format("{} with {}", streets.path, buildings->path) : streets.path;
    Plan plan = naming_file(inputs, [&] { return join_streets(site_, options_); });
    plan.network.format = fmt::format("{} ({})", gis_format_name(streets.table.format), system_name);
    describe(plan.network, buildings.has_value());
    return plan;
  }

 private:
  /// Keeps the features whose geometry suits the role.
  GisTable open(LayerSource source, LayerRole role, const char* frame_name) {
    const LayerFile* const file = std::get_if<LayerFile>(&source);
    GisTable layer(
        file != nullptr ? file->path : frame_name,
        file != nullptr ? read_features(*file, role, rules_) : std::move(std::get<FeatureTable>(source)),
        rules_);
    const bool wants_lines = role == LayerRole::streets;
    const auto is_unfit = [&](const Feature& feature) {
      return wants_lines ? feature.shape != Shape::line
                         : feature.shape == Shape::none || feature.shape == Shape::line;
    };
    std::vector<Feature>& features = layer.table.features;
    const auto unfit = std::ranges::find_if(features, is_unfit);
    const std::string first = unfit == features.end() ? "" : layer.label(*unfit);
    const std::size_t dropped = std::erase_if(features, is_unfit);
    const std::string_view wanted = wants_lines ? "lines" : "points or polygons";
    if (features.empty()) throw InputError(fmt::format("{}: the layer has no {}", layer.path, wanted));
    if (dropped > 0) {
      (role == LayerRole::buildings || file == nullptr ? warnings_ : notices_)
          .push_back(fmt::format("{}: features left out as they are no {}: {}, such as feature {}",
                                 layer.path, wanted, dropped, first));
    }
    return layer;
  }

  // A program is not shown notices, and all that is assumed of a frame is worth knowing.
  void pass_on_notices(const GisTable& layer) {
    for (const std::string& notice : layer.table.notices)
      (layer.table.format == GisFormat::frame ? warnings_ : notices_)
          .push_back(fmt::format("{}: {}", layer.path, notice));
  }

  void describe(Network& network, bool has_buildings) {
    if (choices_.cost_column) network.weight_source = fmt::format("metres times '{}'", *choices_.cost_column);
    if (choices_.weight_column)
      network.weight_source = fmt::format("the streets' '{}'", *choices_.weight_column);
    if ((choices_.cost_column || choices_.weight_column) && has_buildings &&
        options_.service_cost_per_metre == 1)
      notices_.emplace_back("service lines cost 1 a metre; --service-cost sets another price");
    network.notices.insert(network.notices.begin(), notices_.begin(), notices_.end());
    network.warnings.insert(network.warnings.begin(), warnings_.begin(), warnings_.end());
  }

  void read_streets(GisTable& layer) {
    const auto id = usual_id_column(layer, rules_).column;
    const auto& priced_by = choices_.cost_column ? choices_.cost_column : choices_.weight_column;
    const std::vector<double> prices =
        priced_by ? layer.numbers(layer.require_column(*priced_by)) : std::vector<double>();
    const LevelColumns level_of(layer);
    for (Feature& feature : layer.table.features) {
      const std::size_t index = site_.streets.size();
      Street& street = site_.streets.emplace_back();
      street.id = id ? layer.text(feature, *id) : layer.label(feature);
      street.lines = std::move(feature.parts);
      street.level = level_of(feature);
      if (choices_.cost_column) street.cost_per_metre = prices[index];
      if (choices_.weight_column) street.cost = prices[index];
    }
  }

  void read_buildings(GisTable& layer) {
    const bool is_map = layer.table.format == GisFormat::osm;
    const auto [id, doubt] = choices_.id_column ? IdChoice{layer.require_column(*choices_.id_column)}
                                                : usual_id_column(layer, rules_);
    std::optional<std::size_t> probability;
    if (choices_.probability_column) {
      probability = layer.require_column(*choices_.probability_column);
    } else if (!is_map) {
      probability = layer.find_column("probability");
    }
    const std::vector<double> chances =
        probability ? layer.numbers(*probability, true) : std::vector<double>();
    for (Feature& feature : layer.table.features) {
      Building building{id ? layer.text(feature, *id) : layer.label(feature), std::move(feature.parts)};
      if (probability) building.probability = chances[site_.buildings.size()];
      site_.buildings.push_back(std::move(building));
    }
    std::string named_by = is_map                       ? "OpenStreetMap id"
                           : layer.table.labels.empty() ? "feature number"
                                                        : "the index";
    if (id) named_by = fmt::format("'{}'", layer.table.columns[*id].name);
    const std::string notice = fmt::format(
        "{}: the buildings are named by {}, such as {}{}", layer.path, named_by, site_.buildings.front().id,
        probability ? fmt::format(", with probabilities from '{}'", layer.table.columns[*probability].name)
                    : "");
    if (doubt.empty()) return notices_.push_back(notice);
    warnings_.push_back(fmt::format("{}; {}. Mend that, or choose with --id-column", notice, doubt));
  }

  void read_source(GisTable& layer) {
    auto& features = layer.table.features;
    const std::size_t count = features.size() == 1 && features[0].shape == Shape::point
                                  ? features[0].parts.size()
                                  : features.size();
    if (count > 1) {
      throw InputError(fmt::format(
          "{}: a tree has one source, but this layer has {}; give one feature, or X,Y", layer.path, count));
    }
    site_.source = std::move(features.front().parts);
  }

  const PlanFiles& choices_;
  const JoinOptions& options_;
  Rules rules_;
  Site site_;
  std::vector<std::string> notices_;
  std::vector<std::string> warnings_;
};

}  // namespace

Plan plan_from_layers(SiteLayers layers, const PlanFiles& choices, const JoinOptions& options) {
  return SiteReader(choices, options).read(std::move(layers));
}

Plan read_plan(const PlanFiles& files, const JoinOptions& options) {
  SiteLayers layers{files.streets, files.buildings, files.source};
  if (files.source_point) layers.source_shape = {{*files.source_point}};
  return plan_from_layers(std::move(layers), files, options);
}

}  // namespace onetree
