#pragma once

#include <functional>
#include <map>
#include <string>

#include "gis/read/gis_table.hpp"

// What OpenStreetMap's tags mean to a planner.
namespace onetree {

/// One feature's value for a key; empty if it has none.
using TagOf = std::function<std::string(std::string_view)>;

/// A map's tags, or a layer's that was made from one: as columns, or as GDAL packs them into one.
class MapTags {
 public:
  explicit MapTags(const GisTable& layer) : layer_(layer), packed_(layer.find_column("other_tags")) {}

  /// Whether the layer has a column for this key.
  bool has(std::string_view key) { return column_of(key).has_value(); }
  /// A GIS opens all of a map's lines as one layer, and all of its areas. For each feature, whether it is one
  /// of the map's that lacks this key.
  std::vector<bool> of_other_kinds(std::string_view key);
  /// Whether the layer is a map, or was made from one. It then has a column only for the keys that occur.
  [[nodiscard]] bool are_of_a_map() const;
  /// The column that a user means by a key. GDAL writes an underscore for its colon.
  [[nodiscard]] std::optional<std::size_t> column_for(std::string key) const;
  /// A tag that has no column.
  [[nodiscard]] std::optional<std::string> packed(const Feature& feature, std::string_view key) const;
  /// It refers to this object and the feature.
  TagOf of(const Feature& feature);

 private:
  std::optional<std::size_t> column_of(std::string_view key);

  const GisTable& layer_;
  std::optional<std::size_t> packed_;
  std::map<std::string, std::optional<std::size_t>, std::less<>> columns_;
};

/// The reason, in a few words; empty for a way to dig in.
std::string_view why_no_route(const TagOf& tag, Rules rules);
/// The same for a building.
std::string why_no_customer(const TagOf& tag, Rules rules);
/// False for one that is yet to be built, or gone.
bool is_standing(const TagOf& tag);
/// False for a count or a size that no building has, such as -1 storeys.
bool is_plausible_tag(std::string_view key, double value);
bool is_obstacle(const TagOf& tag);
bool is_bridge_or_tunnel(const TagOf& tag);
/// As Street::level. Only with `trusts_layer` does the key `layer` count without a bridge or a tunnel.
int level_of(const TagOf& tag, bool trusts_layer);

}  // namespace onetree
