#include "gis/read/feature_choice.hpp"

#include <fmt/format.h>

#include "gis/read/condition.hpp"
#include "gis/read/map_tags.hpp"

namespace onetree {

void FeatureChoice::leave_out(GisTable& layer, const Kind& kind, const std::vector<bool>& is_kept,
                              std::string_view cause) {
  MapTags tags(layer);
  std::vector<Feature> kept;
  for (std::size_t i = 0; i < is_kept.size(); ++i) {
    Feature& feature = layer.table.features[i];
    if (is_kept[i]) {
      kept.push_back(std::move(feature));
    } else if (kind.role == LayerRole::buildings && feature.shape != Shape::point &&
               tags.of(feature)("building") != "no") {
      obstacles.push_back({std::move(feature.parts), Obstacle::Kind::building});
    }
  }
  if (kept.empty())
    throw InputError(
        fmt::format("{}: none of its {} {} is left: {}", layer.path, is_kept.size(), kind.plural, cause));
  layer.table.features = std::move(kept);
}

void FeatureChoice::apply_defaults(GisTable& layer, const Kind& kind, const Reason& reason) {
  std::map<std::string, std::size_t> counts;
  std::vector<bool> is_kept;
  for (const Feature& feature : layer.table.features) {
    const std::string why = reason(feature);
    is_kept.push_back(why.empty());
    if (!why.empty()) ++counts[why];
  }
  if (counts.empty()) return;
  std::vector<std::pair<std::string, std::size_t>> ranked(counts.begin(), counts.end());
  std::ranges::stable_sort(ranked, std::greater(), [](const auto& entry) { return entry.second; });
  std::string text;
  for (const auto& [why, count] : ranked)
    text += fmt::format("{}{} {}", text.empty() ? "" : ", ", why, count);
  text = fmt::format("{} left out by their tags: {}; --no-map-defaults keeps them", kind.plural, text);
  leave_out(layer, kind, is_kept, text);
  layer.table.notices.push_back(text);
}

void FeatureChoice::apply_condition(GisTable& layer, const Kind& kind,
                                    const std::optional<std::string>& condition) {
  if (!condition) return;
  const auto [holds, unknown, doubt] = match_features(layer, *condition, kind.option);
  const std::string missing = unknown > 0 ? fmt::format(", {} of them for a missing value", unknown) : "";
  const std::string text = fmt::format("{} leaves out {} {}{}", kind.option, std::ranges::count(holds, false),
                                       kind.plural, missing);
  // The defaults may have taken just what the condition asks for.
  leave_out(layer, kind, holds,
            fmt::format("{}{}{}", text, layer.table.notices.empty() ? "" : "; ",
                        fmt::join(layer.table.notices, "; ")));
  notices.push_back(fmt::format("{}: {}", layer.path, text));
  if (!doubt.empty()) warnings.push_back(doubt);
}

void FeatureChoice::apply_area(GisTable& layer, const Kind& kind) {
  if (area_ == nullptr) return;
  std::vector<bool> is_inside;
  for (const Feature& feature : layer.table.features) {
    is_inside.push_back(kind.role == LayerRole::streets ? !area_->clipped(feature.parts).empty()
                                                        : area_->contains(extent_of(feature.parts).centre()));
  }
  leave_out(layer, kind, is_inside,
            "they lie outside --area; a box is in the streets' system, with x or longitude first");
  notices.push_back(fmt::format("{}: --area leaves out {} {}", layer.path,
                                std::ranges::count(is_inside, false), kind.plural));
}

void FeatureChoice::choose_streets(GisTable& layer) {
  constexpr Kind streets{LayerRole::streets, "streets", "--streets-where"};
  MapTags tags(layer);
  const bool is_tagged = has_defaults_ && tags.has("highway");
  if (is_tagged || layer.table.format == GisFormat::osm) {
    std::erase_if(layer.table.features, [&](const Feature& feature) {
      const TagOf tag = tags.of(feature);
      if (!is_obstacle(tag)) return false;
      obstacles.push_back({feature.parts});
      return tag("highway").empty();
    });
    if (layer.table.features.empty()) throw InputError(layer.path + ": it has no streets");
  }
  if (is_tagged)
    apply_defaults(layer, streets,
                   [&](const Feature& feature) { return std::string(why_no_route(tags.of(feature))); });
  apply_condition(layer, streets, spec_.text("streets-where"));
  apply_area(layer, streets);
}

void FeatureChoice::choose_buildings(GisTable& layer) {
  constexpr Kind buildings{LayerRole::buildings, "buildings", "--buildings-where"};
  MapTags tags(layer);
  if (has_defaults_ && tags.has("building"))
    apply_defaults(layer, buildings,
                   [&](const Feature& feature) { return why_no_customer(tags.of(feature)); });
  apply_condition(layer, buildings, spec_.text("buildings-where"));
  apply_area(layer, buildings);
}

void FeatureChoice::add_obstacles(GisTable& layer) {
  MapTags tags(layer);
  for (Feature& feature : layer.table.features) {
    if (layer.table.format == GisFormat::osm && !is_obstacle(tags.of(feature))) continue;
    obstacles.push_back({std::move(feature.parts),
                         feature.shape == Shape::polygon ? Obstacle::Kind::area : Obstacle::Kind::line});
  }
}

}  // namespace onetree
