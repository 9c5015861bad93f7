#pragma once

#include "gis/bridge.hpp"

namespace onetree {

/// What can be done without GDAL: GeoJSON in longitude and latitude. All else is the host's to do, or is
/// refused with the cause.
class PlainBridge final : public GdalBridge {
 public:
  explicit PlainBridge(std::string why_no_gdal) : why_no_gdal_(std::move(why_no_gdal)) {}

  [[nodiscard]] std::unique_ptr<GisDataset> open(const std::string& path, GisFormat format,
                                                 std::optional<std::string> content,
                                                 Rules rules) const override;
  [[nodiscard]] std::map<std::string, std::string> encode(GisFormat format,
                                                          const FeatureTable& table) const override;
  [[nodiscard]] CrsSummary describe(const std::string& crs) const override;
  void transform(const std::string& from, const std::string& to, std::span<Point> points) const override;

 private:
  /// Throws InputError, with `what` as that which needs GDAL, if there is none.
  [[nodiscard]] const Host& host_for(std::string_view what) const;

  std::string why_no_gdal_;
};

}  // namespace onetree
