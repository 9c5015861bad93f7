#include "gis/gdal/scope.hpp"

#include <cpl_http.h>

#include <filesystem>

#include "onetree/error.hpp"

namespace onetree {
namespace {

void keep_first_error(CPLErr level, CPLErrorNum /*number*/, const char* message) {
  auto& error = *static_cast<std::string*>(CPLGetErrorHandlerUserData());
  if (level < CE_Failure || !error.empty()) return;
  error = message;
  // The folders in memory mean nothing to a user.
  for (const std::string_view folder : {"/vsizip/", "/vsimem/"}) {
    for (std::size_t at = 0; (at = error.find(folder)) != std::string::npos;) {
      const std::size_t end =
          folder == "/vsimem/" ? error.find('/', at + folder.size()) : at + folder.size() - 1;
      error.erase(at, std::min(end, error.size()) - at + 1);
    }
  }
}

/// A file can name an address too: GeoJSON's "crs" may be a link.
CPLHTTPResult* refuse_fetch(const char* address, CSLConstList /*options*/, GDALProgressFunc /*progress*/,
                            void* /*progress_data*/, CPLHTTPFetchWriteFunc /*write*/, void* /*write_data*/,
                            void* /*user_data*/) {
  CPLError(CE_Failure, CPLE_NotSupported, "it refers to %s, and onetree fetches nothing", address);
  auto* const result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
  result->nStatus = 1;
  return result;
}

}  // namespace

GdalScope::GdalScope() : proj_had_network_(OSRGetPROJEnableNetwork()) {
  const auto set = [&](const char* key, const char* value) { settings_.emplace_back(key, value, false); };
  set("CPL_VSIL_CURL_ALLOWED_FILENAME", "none");
  set("OGR_GEOJSON_MAX_OBJ_SIZE", "2000");
  set("LIBKML_EXTERNAL_STYLE", "NO");
  // The header may stand below a title, and an id is text whatever its cell's type.
  set("OGR_XLSX_HEADERS", "DISABLE");
  set("OGR_XLSX_FIELD_TYPES", "STRING");
  // A GeoPackage would otherwise carry the time, and differ from run to run.
  set("OGR_CURRENT_DATE", "2000-01-01T00:00:00.000Z");
  std::error_code no_folder;
  const std::filesystem::path temporary = std::filesystem::temp_directory_path(no_folder);
  if (!no_folder) set("CPL_TMPDIR", temporary.c_str());
  if (proj_had_network_ != 0) OSRSetPROJEnableNetwork(0);
  CPLHTTPPushFetchCallback(refuse_fetch, nullptr);
  CPLPushErrorHandlerEx(keep_first_error, &error_);
}

GdalScope::~GdalScope() {
  CPLPopErrorHandler();
  CPLHTTPPopFetchCallback();
  if (proj_had_network_ != 0) OSRSetPROJEnableNetwork(1);
}

void GdalScope::require(bool succeeded, const std::string& action) const {
  if (!succeeded || !error_.empty())
    throw InputError("cannot " + action + (error_.empty() ? "" : ": " + error_));
}

const char* driver_name(GisFormat format) {
  switch (format) {
    case GisFormat::geopackage:
      return "GPKG";
    case GisFormat::shapefile:
      return "ESRI Shapefile";
    case GisFormat::geojson:
      return "GeoJSON";
    case GisFormat::kml:
      return "LIBKML";
    case GisFormat::flatgeobuf:
      return "FlatGeobuf";
    case GisFormat::geodatabase:
      return "OpenFileGDB";
    case GisFormat::dxf:
      return "DXF";
    case GisFormat::xlsx:
      return "XLSX";
    default:
      throw InputError("GDAL is not used for this format");
  }
}

OGRSpatialReference parse_crs(const std::string& crs) {
  OGRSpatialReference system;
  if (system.SetFromUserInput(crs.c_str(), OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) !=
      OGRERR_NONE) {
    throw InputError("the coordinate system is not understood: " + crs.substr(0, 80));
  }
  system.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  return system;
}

}  // namespace onetree
