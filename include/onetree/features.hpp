#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "onetree/gis.hpp"

// The one kind of feature that files, maps, tables and frames are all read into. It is public for
// the programs that hold layers in memory.
namespace onetree {

enum class Shape { none, point, line, polygon, mixed };

enum class GisFormat {
  geopackage,
  shapefile,
  geojson,
  osm,
  zip,
  kml,
  flatgeobuf,
  geodatabase,
  dxf,
  xlsx,
  csv,
  frame
};

/// What a table says of the marks in its numbers, beyond what each column shows.
enum class Marks {
  unknown,
  /// A comma is a decimal mark, and so is a point.
  no_thousands,
  /// By its semicolons a comma is a decimal mark, so 1.100 may be 1100.
  semicolons,
  /// It also has a sure decimal comma, so 1.100 is 1100.
  decimal_commas
};

struct Column {
  enum class Type { text, integer, real };
  std::string name;
  Type type = Type::text;
};

struct Feature {
  std::int64_t number = 0;
  Shape shape = Shape::none;
  /// Points as lines of one point, lines, or rings.
  std::vector<Line> parts;
  /// As text that loses nothing; absent for null. Empty if the table fetches them.
  std::vector<std::optional<std::string>> values;
  /// The column of each value, where nulls are left out to save memory. If empty, the values are in order.
  std::vector<std::uint32_t> columns = {};
  /// For each ring, whether it is a hole in the last outer one before it. Empty if the source does not say.
  std::vector<bool> is_hole = {};
  /// Whether the source lacks a part of its outline.
  bool is_cut = false;

  [[nodiscard]] std::optional<std::string> value(std::size_t column) const {
    const std::size_t place = columns.empty() ? column : std::ranges::find(columns, column) - columns.begin();
    return place < values.size() ? values[place] : std::nullopt;
  }
  /// The parts from this one on are a polygon's outer ring and its holes.
  void end_polygon(std::size_t outer) {
    is_hole.resize(std::min(outer + 1, parts.size()), false);
    is_hole.resize(parts.size(), true);
  }
  void add_value(std::size_t column, std::string text) {
    columns.push_back(static_cast<std::uint32_t>(column));
    values.emplace_back(std::move(text));
  }
};

struct FeatureTable {
  std::string name;
  /// Empty if the layer has none.
  std::string crs;
  std::vector<Column> columns;
  std::vector<Feature> features;
  /// What it was read from; of an archive, the member's format.
  GisFormat format = GisFormat::frame;
  /// For sources with many columns of which few matter: a value, by the feature's number and the column.
  std::function<std::optional<std::string>(std::size_t, std::size_t)> fetch;
  /// By the features' numbers, their own names, if they have any: a frame's index, or OpenStreetMap's ids.
  std::vector<std::string> labels;
  /// What the reader left out or assumed.
  std::vector<std::string> notices;
  /// Of all features, in a table to write.
  Shape shape = Shape::line;
  Marks marks = Marks::unknown;
  /// Of streets: whether their file holds buildings too.
  bool has_buildings_beside = false;
};

struct CrsSummary {
  enum class Kind { degrees, on_globe, plane };
  Kind kind;
  std::string name;
  double metres_per_unit;
};

/// What is known of coordinate systems, by their WKT or an authority's code. Failures throw InputError.
class Systems {
 public:
  virtual ~Systems() = default;
  [[nodiscard]] virtual CrsSummary describe(const std::string& crs) const = 0;
  /// A point that cannot be converted becomes infinite.
  virtual void transform(const std::string& from, const std::string& to, std::span<Point> points) const = 0;
};

inline constexpr const char* wgs84 = "EPSG:4326";

}  // namespace onetree
