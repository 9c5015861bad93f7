#include "gis/read/geojson.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <unordered_map>
#include <unordered_set>

#include "io/text/limits.hpp"
#include "io/text/plain_json.hpp"
#include "io/text/words.hpp"
#include "onetree/error.hpp"

namespace onetree {
namespace {

using Json = nlohmann::ordered_json;

void require_shallow(std::string_view text) {
  std::size_t depth = 0;
  bool is_quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\\') {
      ++i;
    } else if (text[i] == '"') {
      is_quoted = !is_quoted;
    } else if (!is_quoted && (text[i] == '[' || text[i] == '{')) {
      if (++depth > limits::nesting)
        throw InputError(fmt::format("it nests more than {} levels deep", limits::nesting));
    } else if (!is_quoted && (text[i] == ']' || text[i] == '}') && depth > 0) {
      --depth;
    }
  }
}

/// Null if it is absent.
const Json& member_of(const Json& object, const char* key) {
  static const Json none;
  return object.contains(key) ? object[key] : none;
}

Point position_of(const Json& numbers) {
  if (!numbers.is_array() || numbers.size() < 2 || !numbers[0].is_number() || !numbers[1].is_number())
    throw InputError(fmt::format("{} is no position", shown(numbers.dump())));
  return {numbers[0].get<double>(), numbers[1].get<double>()};
}

/// The parts lie `depth` lists deep.
void add_coordinates(const Json& coordinates, Shape shape, int depth, Feature& feature) {
  if (!coordinates.is_array()) throw InputError("its coordinates do not fit its type");
  if (coordinates.empty()) return;
  if (depth > 0) {
    const std::size_t outer = feature.parts.size();
    for (const Json& part : coordinates) add_coordinates(part, shape, depth - 1, feature);
    if (shape == Shape::polygon && depth == 1) feature.end_polygon(outer);
    return;
  }
  Line& line = feature.parts.emplace_back();
  if (shape == Shape::point) {
    line.push_back(position_of(coordinates));
  } else {
    for (const Json& position : coordinates) line.push_back(position_of(position));
  }
  feature.shape = feature.shape == Shape::none || feature.shape == shape ? shape : Shape::mixed;
}

void add_geometry(const Json& geometry, Feature& feature) {
  if (geometry.is_null()) return;
  const Json& type = member_of(geometry, "type");
  if (type == "GeometryCollection") {
    for (const Json& each : member_of(geometry, "geometries")) add_geometry(each, feature);
    return;
  }
  for (const auto& [name, shape] :
       {std::pair{"Point", Shape::point}, {"LineString", Shape::line}, {"Polygon", Shape::polygon}}) {
    const bool is_multiple = type == fmt::format("Multi{}", name);
    if (type != name && !is_multiple) continue;
    const int depth = (is_multiple ? 1 : 0) + (shape == Shape::polygon ? 1 : 0);
    return add_coordinates(member_of(geometry, "coordinates"), shape, depth, feature);
  }
  throw InputError(fmt::format("{} is no type of geometry", shown(type.dump())));
}

std::string text_of_value(const Json& value) {
  if (value.is_string()) return value.get<std::string>();
  if (value.is_boolean()) return value.get<bool>() ? "1" : "0";
  return value.is_number_float() ? fmt::format("{}", value.get<double>()) : value.dump();
}

std::string system_named_in(const Json& collection) {
  const Json& crs = member_of(collection, "crs");
  if (crs.is_null()) return wgs84;
  const Json& properties = member_of(crs, "properties");
  if (const Json& code = member_of(properties, "code"); code.is_number_integer() || code.is_string())
    return "EPSG:" + text_of_value(code);
  const Json& name = member_of(properties, properties.contains("urn") ? "urn" : "name");
  if (!name.is_string()) throw InputError("its 'crs' has no name, and onetree fetches nothing");
  auto text = name.get<std::string>();
  // Of a compound system the first part is the plane, and the second the height.
  if (text.starts_with("urn:ogc:def:crs,"))
    text.erase(std::min(text.size(), text.find(',', text.find(',') + 1)));
  if (text.ends_with("CRS84")) return wgs84;
  return text.find("EPSG:") == std::string::npos ? text : "EPSG" + text.substr(text.rfind(':'));
}

class FeatureCollector {
 public:
  FeatureTable table{.format = GisFormat::geojson};

  void add(const Json& item) {
    const Json& id = member_of(item, "id");
    const Json& properties = member_of(item, "properties");
    if (!item.is_object() || !(properties.is_null() || properties.is_object() || properties.empty()))
      throw InputError("it is no feature");
    // As in GDAL, the first id decides whether numbers are the features' own or a column of text.
    if (table.features.empty()) ids_are_text_ = id.is_number_float();
    const bool is_own =
        !ids_are_text_ && id.is_number() && (id.is_number_integer() || std::abs(id.get<double>()) < 1e18);
    Feature feature{is_own ? id.get<std::int64_t>() : std::ssize(table.features)};
    add_geometry(member_of(item, "geometry"), feature);
    if ((id.is_string() || (id.is_number() && !is_own)) && !properties.contains("id"))
      set(feature, "id", id.is_string() ? id : Json(id.dump()));
    for (const auto& property : properties.items()) set(feature, property.key(), property.value());
    table.features.push_back(std::move(feature));
  }

 private:
  void set(Feature& feature, const std::string& name, const Json& value) {
    const auto [entry, is_new] = column_of_.try_emplace(name, table.columns.size());
    if (is_new) table.columns.push_back({name, Column::Type::integer});
    if (value.is_null()) return;
    Column::Type& type = table.columns[entry->second].type;
    if (!value.is_number()) type = Column::Type::text;
    if (value.is_number_float() && type == Column::Type::integer) type = Column::Type::real;
    feature.add_value(entry->second, text_of_value(value));
  }

  std::unordered_map<std::string, std::size_t> column_of_;
  bool ids_are_text_ = false;
};

Json geometry_of(const Line& line, Shape shape) {
  Json positions = Json::array();
  for (const auto [x, y] : line) positions.push_back({x, y});
  if (shape == Shape::point) return {{"type", "Point"}, {"coordinates", positions.front()}};
  return {{"type", "LineString"}, {"coordinates", std::move(positions)}};
}

Json value_of(const std::optional<std::string>& text, Column::Type type) {
  if (!text) return nullptr;
  if (type == Column::Type::text) return *text;
  const Json number = Json::parse(*text, nullptr, false);
  if (!number.is_number()) return nullptr;
  return type == Column::Type::real ? Json(number.get<double>()) : number;
}

}  // namespace

// Whoever reads it takes time for each cell, filled or not.
void require_few_columns(std::string_view text) {
  constexpr std::size_t always_few = 2000;
  constexpr std::size_t most_columns = 20'000;
  constexpr std::size_t most_cells = 50'000'000;
  std::unordered_set<std::string_view> keys;
  std::size_t features = 0;
  for (std::size_t at = 0; keys.size() <= most_columns && (at = text.find('"', at)) != text.npos; ++at) {
    const std::size_t start = ++at;
    while (at < text.size() && text[at] != '"') at += text[at] == '\\' ? 2 : 1;
    const std::size_t next = text.find_first_not_of(" \t\r\n", at + 1);
    if (next == text.npos || text[next] != ':') continue;
    features += *keys.insert(text.substr(start, at - start)).first == "properties" ? 1 : 0;
  }
  if (keys.size() <= always_few || (keys.size() <= most_columns && keys.size() * features <= most_cells))
    return;
  throw InputError(
      fmt::format("its features have {} different keys or more, which are too many columns; keep only those "
                  "that you need",
                  keys.size()));
}

FeatureTable parse_geojson(std::string_view text) {
  require_shallow(text);
  require_few_columns(text);
  Json whole;
  try {
    whole = text.find("NaN") == text.npos && text.find("Infinity") == text.npos
                ? Json::parse(text)
                : Json::parse(with_plain_numbers(text));
  } catch (const Json::exception& error) {
    const std::string_view cause = error.what();
    throw InputError(fmt::format("cannot read it as GeoJSON:{}", cause.substr(cause.find(']') + 1, 200)));
  }
  if (whole.contains("coordinates") || whole.contains("geometries"))
    whole = {{"crs", member_of(whole, "crs")}, {"geometry", whole}};
  const bool is_lone = whole.contains("geometry");
  if (!is_lone && !member_of(whole, "features").is_array())
    throw InputError("cannot read it as GeoJSON: it has no features");
  FeatureCollector collector;
  FeatureTable& table = collector.table;
  table.crs = system_named_in(whole);
  const Json& name = member_of(whole, "name");
  table.name = name.is_string() ? name.get<std::string>() : "layer";
  try {
    if (is_lone) collector.add(whole);
    for (const Json& item : member_of(whole, "features")) collector.add(item);
  } catch (const InputError& error) {
    throw InputError(fmt::format("feature {}: {}", table.features.size(), error.what()));
  }
  return std::move(table);
}

std::string geojson_text(const FeatureTable& table, const std::string& crs) {
  std::string text = fmt::format(R"({{"type": "FeatureCollection", "name": "{}",)", table.name);
  if (!crs.empty() && crs != wgs84) {
    text += fmt::format(R"( "crs": {{"type": "name", "properties": {{"name": "urn:ogc:def:crs:EPSG:{}"}}}},)",
                        crs.substr(crs.find(':')));
  }
  text += R"( "features": [)";
  for (const Feature& feature : table.features) {
    Json item{{"type", "Feature"},
              {"properties", Json::object()},
              {"geometry", geometry_of(feature.parts.front(), table.shape)}};
    for (std::size_t i = 0; i < table.columns.size(); ++i)
      item["properties"][table.columns[i].name] = value_of(feature.values[i], table.columns[i].type);
    text += (&feature == table.features.data() ? "\n" : ",\n") +
            item.dump(-1, ' ', false, Json::error_handler_t::replace);
  }
  return text + "\n]}\n";
}

}  // namespace onetree
