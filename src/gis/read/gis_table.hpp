#pragma once

#include <initializer_list>
#include <string_view>

#include "gis/bridge.hpp"
#include "onetree/error.hpp"

namespace onetree {

/// By the file's first bytes, or else its name. A CSV file counts only if it holds well-known text.
std::optional<GisFormat> gis_format_of(const std::string& path);
/// "FeatureCollection", "Feature" or empty, by the first keys of a JSON text, in whatever order they stand.
std::string geojson_type(std::string_view json);
/// As is_gis_file, but a workbook may also hold an edge list or a tree.
bool has_shapes(const std::string& path);
bool has_compressed_name(const std::string& path);

/// The absolute path, in which GDAL can see no address or connection string. Throws InputError for an address
/// or one of GDAL's virtual paths.
std::string local_path(const std::string& path);

/// What a layer is wanted for.
enum class LayerRole { streets, buildings, source, tree, obstacles, area, existing, drawing, ducts };
/// Whether a feature of this shape can play the role.
bool suits(LayerRole role, Shape shape);
/// "lines", "points or polygons".
std::string_view shapes_for(LayerRole role);

/// One layer of a file of any format, read whole.
FeatureTable read_features(const LayerFile& file, LayerRole role, Rules rules);

/// A layer's values. Errors name the file and the feature.
class GisTable {
 public:
  /// `origin` is the file, or what messages are to call a frame.
  GisTable(std::string origin, FeatureTable features, Rules rules)
      : path(std::move(origin)), table(std::move(features)), rules_(rules) {}

  /// The column of this name, in any letter case, with a unit after it, or as a Shapefile has shortened it.
  [[nodiscard]] std::optional<std::size_t> find_column(std::string_view name) const;
  [[nodiscard]] std::size_t require_column(std::string_view name) const;

  /// Absent for null, which an empty cell of a table or a frame stands for.
  [[nodiscard]] std::optional<std::string> cell(const Feature& feature, std::size_t column) const;
  /// Empty for null.
  [[nodiscard]] std::string value(const Feature& feature, std::size_t column) const;
  /// The same, but it must not be empty.
  [[nodiscard]] std::string text(const Feature& feature, std::size_t column) const;
  /// Each feature's number in the column, times the factor. With `as_share`, "35%" is one too.
  [[nodiscard]] std::vector<double> numbers(std::size_t column, bool as_share = false,
                                            std::optional<double> if_empty = {}, double factor = 1) const;
  [[nodiscard]] const std::string& heading(std::size_t column) const { return table.columns[column].name; }
  [[nodiscard]] Marks number_marks() const { return rules_.are_before_third ? Marks::unknown : table.marks; }
  [[nodiscard]] Rules rules() const { return rules_; }
  /// Its own name, or else its number.
  [[nodiscard]] std::string label(const Feature& feature) const;
  [[noreturn]] void fail(const Feature& feature, std::string_view cause) const;

  std::string path;
  FeatureTable table;

 private:
  [[nodiscard]] std::optional<std::size_t> find_shortened(std::string_view name) const;

  Rules rules_;
};

}  // namespace onetree
