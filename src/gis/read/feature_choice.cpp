#include "gis/read/feature_choice.hpp"

#include <fmt/format.h>

#include <array>
#include <map>
#include <set>

#include "gis/read/map_tags.hpp"
#include "gis/read/outline_area.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

// The middle of an L lies outside it, so the middle decides only where the corners do not agree.
bool holds_building(const ClipArea& area, const std::vector<Line>& shape, Rules rules) {
  std::array<bool, 2> has_corner{};
  for (const Line& line : rules.are_before_third ? std::span<const Line>() : shape) {
    for (const Point corner : line) has_corner[area.contains(corner) ? 1 : 0] = true;
  }
  return has_corner[0] != has_corner[1] ? has_corner[1] : area.contains(extent_of(shape).centre());
}

/// How many more values the second has. Absent if they differ in one that tells buildings apart.
std::optional<int> lead_in_tags(const GisTable& layer, const Feature& first, const Feature& second) {
  int lead = 0;
  for (std::size_t column = 0; column < layer.table.columns.size(); ++column) {
    const std::string a = layer.value(first, column);
    const std::string b = layer.value(second, column);
    const std::string key = column_key(layer.table.columns[column].name);
    if (is_among(key, "osmid osmwayid osmtype fullid @id id fid source createdby")) continue;
    if (a != b && !a.empty() && !b.empty() && key != "building") return std::nullopt;
    lead += static_cast<int>(!b.empty() && b != "yes") - static_cast<int>(!a.empty() && a != "yes");
  }
  return lead;
}

// Of two uploads of one house, that with more tags stays.
void drop_repeated_outlines(GisTable& layer) {
  std::vector<Feature>& features = layer.table.features;
  std::map<std::set<std::pair<double, double>>, std::size_t> with_corners;
  for (std::size_t i = 0; i < features.size(); ++i) {
    if (features[i].shape != Shape::polygon) continue;
    std::set<std::pair<double, double>> corners;
    for (const Line& ring : features[i].parts) {
      for (const auto [x, y] : ring) corners.emplace(x, y);
    }
    std::size_t& kept = with_corners.try_emplace(std::move(corners), i).first->second;
    if (const std::optional<int> lead =
            kept != i ? lead_in_tags(layer, features[kept], features[i]) : std::nullopt)
      features[*lead > 0 ? std::exchange(kept, i) : i].shape = Shape::none;
  }
  if (const std::size_t count =
          std::erase_if(features, [](const Feature& each) { return each.shape == Shape::none; }))
    layer.table.notices.push_back(fmt::format("buildings left out as the map has them twice: {}", count));
}

}  // namespace

void FeatureChoice::drop_other_kinds(GisTable& layer, std::string_view key) {
  MapTags tags(layer);
  const std::vector<bool> is_other = tags.of_other_kinds(key);
  std::vector<Feature> kept;
  for (std::size_t i = 0; i < is_other.size(); ++i) {
    Feature& feature = layer.table.features[i];
    if (!is_other[i]) {
      kept.push_back(std::move(feature));
    } else if (is_obstacle(tags.of(feature))) {
      obstacles.push_back({std::move(feature.parts)});
    }
  }
  layer.table.features = std::move(kept);
  if (const auto count = std::ranges::count(is_other, true); count > 0)
    layer.table.notices.push_back(
        fmt::format("features left out as they have no '{}': {}; --no-map-defaults keeps them", key, count));
}

void FeatureChoice::leave_out(GisTable& layer, const Kind& kind, const std::vector<bool>& is_kept,
                              std::string_view cause) {
  MapTags tags(layer);
  std::vector<Feature> kept;
  for (std::size_t i = 0; i < is_kept.size(); ++i) {
    Feature& feature = layer.table.features[i];
    if (is_kept[i]) {
      kept.push_back(std::move(feature));
    } else if (kind.role == LayerRole::buildings && feature.shape != Shape::point &&
               tags.of(feature)("building") != "no" &&
               (layer.rules().are_before_third || is_standing(tags.of(feature)))) {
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
  const auto [holds, unknown, doubts] =
      match_features(layer, *condition, kind.option, area_variable(layer, site_));
  const std::string missing = unknown > 0 ? fmt::format(", {} of them for a missing value", unknown) : "";
  const std::string text = fmt::format("{} leaves out {} {}{}", kind.option, std::ranges::count(holds, false),
                                       kind.plural, missing);
  // The defaults may have taken just what the condition asks for.
  std::vector<std::string> causes{text};
  for (const auto* more : {&doubts, &std::as_const(layer.table.notices)})
    causes.insert(causes.end(), more->begin(), more->end());
  leave_out(layer, kind, holds, fmt::format("{}", fmt::join(causes, "; ")));
  notices.push_back(fmt::format("{}: {}", layer.path, text));
  warnings.insert(warnings.end(), doubts.begin(), doubts.end());
}

void FeatureChoice::apply_area(GisTable& layer, const Kind& kind) {
  if (area_ == nullptr) return;
  std::vector<bool> is_inside;
  for (const Feature& feature : layer.table.features) {
    is_inside.push_back(kind.role == LayerRole::streets
                            ? !area_->clipped(feature.parts).empty()
                            : holds_building(*area_, feature.parts, layer.rules()));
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
  if (is_tagged) drop_other_kinds(layer, "highway");
  if (is_tagged)
    apply_defaults(layer, streets, [&](const Feature& feature) {
      return std::string(why_no_route(tags.of(feature), layer.rules()));
    });
  apply_condition(layer, streets, spec_.text("streets-where"));
  apply_area(layer, streets);
}

void FeatureChoice::choose_buildings(GisTable& layer) {
  constexpr Kind buildings{LayerRole::buildings, "buildings", "--buildings-where"};
  MapTags tags(layer);
  if (has_defaults_) drop_other_kinds(layer, "building");
  if (has_defaults_ && tags.has("building"))
    apply_defaults(layer, buildings,
                   [&](const Feature& feature) { return why_no_customer(tags.of(feature), layer.rules()); });
  if (tags.are_of_a_map() && !layer.rules().are_before_fourth) drop_repeated_outlines(layer);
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
