#include "gis/read/map_tags.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

struct TagRule {
  std::string_view key;
  /// With blanks between, or "*" for any that means yes.
  std::string_view values;
  std::string_view reason = {};
};

constexpr std::array<std::string_view, 6> columns_of_a_map{"osm_id",  "osm_way_id", "osmid",
                                                           "full_id", "@id",        "other_tags"};

// docs/routes.md has the same tables.
constexpr std::array<TagRule, 13> no_route{{
    {"highway", "motorway motorway_link", "motorway"},
    {"tunnel", "*", "tunnel"},
    {"location", "underground", "tunnel"},
    {"highway", "proposed planned", "proposed"},
    {"proposed", "yes", "proposed"},
    {"highway", "abandoned razed demolished no", "abandoned"},
    {"abandoned", "yes", "abandoned"},
    {"highway", "construction", "under construction"},
    {"highway", "corridor elevator", "indoors"},
    {"indoor", "*", "indoors"},
    {"highway", "platform", "platform"},
    {"railway", "platform", "platform"},
    {"public_transport", "platform", "platform"},
}};

constexpr std::array<TagRule, 5> no_customer{{
    {"building", "no roof canopy shelter shed outbuilding garage garages carport parking boathouse"},
    {"building", "barn cowshed silo storage_tank transformer_tower bridge bunker container ship"},
    {"building", "ruins collapsed demolished"},
    {"amenity", "shelter"},
    {"ruins", "yes", "ruins"},
}};

// Version 3 of the rules adds these three.
constexpr std::array<TagRule, 8> more_no_route{{
    {"motorroad", "yes", "motorway"},
    {"ice_road", "yes", "ice road"},
    {"highway", "ice_road", "ice road"},
    {"highway", "via_ferrata", "via ferrata"},
    {"conveying", "yes forward backward reversible", "escalator"},
    {"location", "indoor", "indoors"},
    {"highway", "dismantled removed destroyed", "abandoned"},
    {"dismantled", "yes", "abandoned"},
}};

constexpr std::array<TagRule, 1> more_no_customer{{
    {"building", "slurry_tank digester gasometer tank water_tower"},
}};

constexpr std::array<TagRule, 5> not_standing{{
    {"building", "proposed planned destroyed razed dismantled removed"},
    {"proposed", "yes", "proposed"},
    {"destroyed", "yes", "destroyed"},
    {"razed", "yes", "razed"},
    {"demolished", "yes", "demolished"},
}};

constexpr std::array<TagRule, 5> obstacle_rules{{
    {"highway", "motorway motorway_link"},
    {"railway", "rail light_rail narrow_gauge subway funicular preserved"},
    {"waterway", "river stream canal ditch drain riverbank dock"},
    {"natural", "water coastline"},
    {"landuse", "reservoir basin"},
}};

// Exports write T and F, or 1 and 0. A passage through a building is on the ground.
bool means_yes(const std::string& value) {
  return !value.empty() && parse_number(value) != 0.0 && value != "building_passage" &&
         std::string_view("nNfF").find(value[0]) == std::string_view::npos;
}

// OSMnx lists the values of the ways that it merged: "['residential', 'motorway_link']".
bool matches(const TagRule& rule, const std::string& value) {
  const auto is_match = [&](const std::string& word) {
    return rule.values == "*" ? means_yes(word) : is_among(word, rule.values);
  };
  if (!value.starts_with('[')) return is_match(value);
  for (std::size_t end = 0, start = 0; (start = value.find_first_not_of("[]'\", ", end)) < value.size();) {
    end = value.find_first_of("[]'\", ", start);
    if (is_match(value.substr(start, end - start))) return true;
  }
  return false;
}

const TagRule* first_match(std::span<const TagRule> rules, const TagOf& tag) {
  const auto found =
      std::ranges::find_if(rules, [&](const TagRule& rule) { return matches(rule, tag(rule.key)); });
  return found == rules.end() ? nullptr : &*found;
}

}  // namespace

std::optional<std::size_t> MapTags::column_of(std::string_view key) {
  if (const auto known = columns_.find(key); known != columns_.end()) return known->second;
  std::optional<std::size_t> column = layer_.find_column(key);
  // Geofabrik's Shapefiles have names of their own.
  if (!column && is_among(key, "highway building") && layer_.find_column("fclass") &&
      layer_.find_column("osm_id"))
    column = layer_.find_column(key == "highway" ? "fclass" : "type");
  return columns_[std::string(key)] = column;
}

std::vector<bool> MapTags::of_other_kinds(std::string_view key) {
  const std::vector<Feature>& features = layer_.table.features;
  std::vector<bool> is_other(features.size());
  const auto column = layer_.find_column(key);
  const auto lacks_key = [&](const Feature& feature) { return layer_.value(feature, *column).empty(); };
  if (!column || layer_.rules().are_before_third || std::ranges::all_of(features, lacks_key)) return is_other;
  // A line that the planner added has no id from the map, and a point without the tag may be an address.
  for (const std::string_view name : columns_of_a_map) {
    const auto from_map = layer_.find_column(name);
    for (std::size_t i = 0; from_map && i < features.size(); ++i) {
      if (features[i].shape != Shape::point && lacks_key(features[i]) &&
          !layer_.value(features[i], *from_map).empty())
        is_other[i] = true;
    }
  }
  return is_other;
}

bool MapTags::are_of_a_map() const {
  return std::ranges::any_of(columns_of_a_map,
                             [&](std::string_view name) { return layer_.find_column(name).has_value(); });
}

std::optional<std::size_t> MapTags::column_for(std::string key) const {
  if (const auto column = layer_.find_column(key)) return column;
  std::ranges::replace(key, ':', '_');
  return layer_.find_column(key);
}

// Keys and values stand in turn, in double quotes: "key"=>"value", or the same as JSON.
std::optional<std::string> MapTags::packed(const Feature& feature, std::string_view key) const {
  const std::string tags = packed_ ? layer_.value(feature, *packed_) : "";
  std::size_t at = 0;
  const auto take = [&] {
    std::string text;
    for (at = std::min(tags.find('"', at), tags.size()) + 1; at < tags.size() && tags[at] != '"'; ++at)
      text += tags[tags[at] == '\\' ? ++at : at];
    ++at;
    return text;
  };
  while (at < tags.size()) {
    const bool is_wanted = take() == key;
    if (std::string value = take(); is_wanted) return value;
  }
  return std::nullopt;
}

TagOf MapTags::of(const Feature& feature) {
  return [this, &feature](std::string_view key) {
    const auto column = column_of(key);
    return column ? layer_.value(feature, *column) : packed(feature, key).value_or("");
  };
}

std::string_view why_no_route(const TagOf& tag, Rules rules) {
  const TagRule* rule = first_match(no_route, tag);
  if (rule == nullptr && !rules.are_before_third) rule = first_match(more_no_route, tag);
  return rule == nullptr ? "" : rule->reason;
}

std::string why_no_customer(const TagOf& tag, Rules rules) {
  const TagRule* rule = first_match(no_customer, tag);
  if (rule == nullptr && !rules.are_before_third) rule = first_match(not_standing, tag);
  if (rule == nullptr && !rules.are_before_third) rule = first_match(more_no_customer, tag);
  if (rule == nullptr) return "";
  const std::string value = rule->reason.empty() ? tag(rule->key) : std::string(rule->reason);
  return value == "no" ? "building=no" : value;
}

bool is_standing(const TagOf& tag) { return first_match(not_standing, tag) == nullptr; }

bool is_plausible_tag(std::string_view key, double value) {
  const std::string word = lower_case(key.substr(key.find_last_of(":_") + 1));
  const double most = word == "levels" ? 200 : (word == "height" ? 1000 : HUGE_VAL);
  return !is_among(word, "levels height width flats units rooms beds capacity") ||
         (value >= 0 && value <= most);
}

bool is_bridge_or_tunnel(const TagOf& tag) { return means_yes(tag("bridge")) || means_yes(tag("tunnel")); }

bool is_obstacle(const TagOf& tag) {
  return first_match(obstacle_rules, tag) != nullptr && !is_bridge_or_tunnel(tag);
}

int level_of(const TagOf& tag, bool trusts_layer) {
  const int side = static_cast<int>(means_yes(tag("bridge"))) - static_cast<int>(means_yes(tag("tunnel")));
  const int stated =
      side != 0 || trusts_layer ? static_cast<int>(std::strtol(tag("layer").c_str(), nullptr, 10)) : 0;
  return stated != 0 ? stated : side;
}

}  // namespace onetree
