#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "onetree/gis.hpp"

// All that the library asks of GDAL, in plain data. The module in gdal/ implements it. Failures throw
// InputError without the file's name, which the caller adds.
namespace onetree {

enum class GisFormat { geopackage, shapefile, geojson, osm };
enum class Shape { none, point, line, polygon, mixed };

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
  /// One for each column, as text that loses nothing; absent for null.
  std::vector<std::optional<std::string>> values;
};

struct FeatureTable {
  std::string name;
  /// Empty if the layer has none.
  std::string crs;
  std::vector<Column> columns;
  std::vector<Feature> features;
};

struct LayerSummary {
  std::string name;
  Shape shape;
};

struct CrsSummary {
  enum class Kind { degrees, on_globe, plane };
  Kind kind;
  std::string name;
  double metres_per_unit;
};

class GisDataset {
 public:
  virtual ~GisDataset() = default;
  virtual std::vector<LayerSummary> layers() = 0;
  /// With `having`, only the features that have a value in that column.
  virtual FeatureTable read(const std::string& layer, const std::string& having) = 0;
};

class GdalBridge {
 public:
  virtual ~GdalBridge() = default;
  /// `path` is an absolute path of a local file. If `content` is given it stands for the file's bytes.
  [[nodiscard]] virtual std::unique_ptr<GisDataset> open(const std::string& path, GisFormat format,
                                                         std::optional<std::string> content) const = 0;
  /// A new file of one layer of lines.
  virtual void write(const std::string& path, GisFormat format, const FeatureTable& table) const = 0;
  [[nodiscard]] virtual CrsSummary describe(const std::string& crs) const = 0;
  /// A point that cannot be converted becomes infinite.
  virtual void transform(const std::string& from, const std::string& to, std::span<Point> points) const = 0;
};

/// Loads the module on first use. Throws InputError, naming `path`, if there is none.
const GdalBridge& gdal_bridge(const std::string& path);

}  // namespace onetree

/// The module's one entry. Its number changes with this file, so that a stale module is refused.
extern "C" [[gnu::visibility("default")]] const onetree::GdalBridge* onetree_gdal_bridge_1();
