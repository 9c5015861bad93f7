#pragma once

#include <initializer_list>
#include <string_view>

#include "gis/bridge.hpp"
#include "onetree/error.hpp"

namespace onetree {

/// By the file's first bytes, or else its name.
std::optional<GisFormat> gis_format_of(const std::string& path);
std::optional<GisFormat> gis_format_by_name(const std::string& path);
bool has_compressed_name(const std::string& path);
std::string gis_format_name(GisFormat format);

/// The absolute path, in which GDAL can see no address or connection string. Throws InputError for an address
/// or one of GDAL's virtual paths.
std::string local_path(const std::string& path);

/// Runs `work`, and puts the file's name before its error.
template <class Work>
auto naming_file(const std::string& path, Work&& work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw InputError(path + ": " + error.what());
  }
}

/// What a layer is wanted for.
enum class LayerRole { streets, buildings, source, tree };

/// One layer of a file, read whole. Errors name the file and the feature.
class GisTable {
 public:
  /// Adds to `notices` when it has to choose among layers.
  GisTable(const LayerFile& file, LayerRole role, std::vector<std::string>& notices);

  /// The first of these columns that the layer has, in any letter case.
  [[nodiscard]] std::optional<std::size_t> find_column(std::initializer_list<std::string_view> names) const;
  [[nodiscard]] std::size_t require_column(std::string_view name) const;
  [[nodiscard]] const std::string& text(const Feature& feature, std::size_t column) const;
  [[nodiscard]] double number(const Feature& feature, std::size_t column) const;
  [[noreturn]] void fail(const Feature& feature, std::string_view cause) const;

  std::string path;
  GisFormat format;
  FeatureTable table;
};

}  // namespace onetree
