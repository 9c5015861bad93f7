#pragma once

#include "onetree/features.hpp"

// GeoJSON where there is no GDAL. Failures throw InputError without the file's name.
namespace onetree {

/// The system is the one that the text names, or else longitude and latitude.
FeatureTable parse_geojson(std::string_view text);
/// Of lines or points. `crs` is "EPSG:" and a code, or empty.
std::string geojson_text(const FeatureTable& table, const std::string& crs);
/// Throws InputError for a text whose table would be too large.
void require_few_columns(std::string_view text);

}  // namespace onetree
