#include <ogrsf_frmts.h>

#include <cmath>

#include "gis/gdal/scope.hpp"

namespace onetree {
namespace {

class DriverBridge final : public GdalBridge {
 public:
  // A file is only ever opened by the one driver for its format.
  DriverBridge() {
    const GdalScope quiet;
    GDALAllRegister();
  }

  [[nodiscard]] std::unique_ptr<GisDataset> open(const std::string& path, GisFormat format,
                                                 std::optional<std::string> content,
                                                 Rules rules) const override {
    return open_dataset(path, format, std::move(content), rules);
  }

  [[nodiscard]] std::map<std::string, std::string> encode(GisFormat format,
                                                          const FeatureTable& table) const override {
    return encode_dataset(format, table);
  }

  [[nodiscard]] CrsSummary describe(const std::string& crs) const override {
    const GdalScope scope;
    const OGRSpatialReference system = parse_crs(crs);
    CrsSummary summary{CrsSummary::Kind::on_globe, system.GetName() != nullptr ? system.GetName() : "unnamed",
                       1};
    if (system.IsLocal() != 0) {
      summary.kind = CrsSummary::Kind::plane;
      summary.metres_per_unit = system.GetLinearUnits();
    } else if (system.IsGeographic() != 0 && system.IsDerivedGeographic() == 0 &&
               std::abs(system.GetAngularUnits() - M_PI / 180) < 1e-12) {
      summary.kind = CrsSummary::Kind::degrees;
    }
    return summary;
  }

  void transform(const std::string& from, const std::string& to, std::span<Point> points) const override {
    const GdalScope scope;
    const OGRSpatialReference source = parse_crs(from);
    const OGRSpatialReference target = parse_crs(to);
    if (source.IsSame(&target) != 0) return;
    const std::unique_ptr<OGRCoordinateTransformation> conversion(
        OGRCreateCoordinateTransformation(&source, &target));
    if (!conversion) scope.require(false, "convert between the coordinate systems");
    for (Point& point : points) {
      if (conversion->Transform(1, &point.x, &point.y) == 0) point = {HUGE_VAL, HUGE_VAL};
    }
  }
};

}  // namespace
}  // namespace onetree

const onetree::GdalBridge* onetree_gdal_bridge_4() {
  static const onetree::DriverBridge bridge;
  return &bridge;
}
