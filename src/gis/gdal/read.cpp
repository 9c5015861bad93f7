#include <fmt/format.h>
#include <ogrsf_frmts.h>

#include <array>

#include "gis/gdal/scope.hpp"

namespace onetree {
namespace {

Shape shape_of(OGRwkbGeometryType type) {
  const OGRwkbGeometryType many = OGR_GT_GetCollection(OGR_GT_GetLinear(wkbFlatten(type)));
  const auto is = [&](OGRwkbGeometryType kind) {
    return many == kind || OGR_GT_GetLinear(wkbFlatten(type)) == kind;
  };
  if (type == wkbNone) return Shape::none;
  if (is(wkbMultiPoint)) return Shape::point;
  if (is(wkbMultiLineString)) return Shape::line;
  return is(wkbMultiPolygon) ? Shape::polygon : Shape::mixed;
}

void add_parts(const OGRGeometry& geometry, Feature& feature) {
  if (geometry.IsEmpty() != 0) return;
  const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
  if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
    for (const OGRGeometry* member : *geometry.toGeometryCollection()) add_parts(*member, feature);
    return;
  }
  const auto add_line = [&](const OGRSimpleCurve& curve) {
    Line& line = feature.parts.emplace_back(curve.getNumPoints());
    for (int i = 0; i < curve.getNumPoints(); ++i) line[i] = {curve.getX(i), curve.getY(i)};
  };
  if (type == wkbPoint) feature.parts.push_back({{geometry.toPoint()->getX(), geometry.toPoint()->getY()}});
  if (type == wkbLineString) add_line(*geometry.toLineString());
  if (type == wkbPolygon) {
    for (const OGRLinearRing* ring : *geometry.toPolygon()) add_line(*ring);
  }
  feature.shape =
      feature.shape == Shape::none || feature.shape == shape_of(type) ? shape_of(type) : Shape::mixed;
}

Feature plain_feature(const OGRFeature& source) {
  Feature feature{source.GetFID()};
  if (const OGRGeometry* geometry = source.GetGeometryRef()) {
    const OGRGeometryUniquePtr straight(geometry->hasCurveGeometry() != 0 ? geometry->getLinearGeometry()
                                                                          : nullptr);
    add_parts(straight ? *straight : *geometry, feature);
  }
  feature.values.resize(source.GetFieldCount());
  for (int i = 0; i < source.GetFieldCount(); ++i) {
    if (!source.IsFieldSetAndNotNull(i)) continue;
    const bool is_real = source.GetFieldDefnRef(i)->GetType() == OFTReal;
    feature.values[i] = is_real ? fmt::format("{}", source.GetFieldAsDouble(i)) : source.GetFieldAsString(i);
  }
  return feature;
}

/// A GeoPackage layer without a system gets a stand-in whose name says so.
std::string crs_text(const OGRSpatialReference* system) {
  if (system == nullptr || system->GetName() == nullptr || STARTS_WITH_CI(system->GetName(), "Undefined"))
    return {};
  char* text = nullptr;
  const std::array<const char*, 2> options{"FORMAT=WKT2_2018", nullptr};
  system->exportToWkt(&text, options.data());
  const std::unique_ptr<char, decltype(&VSIFree)> owner(text, VSIFree);
  return text != nullptr ? text : "";
}

/// Bytes that GDAL can open by name.
class MemoryFile {
 public:
  explicit MemoryFile(std::string content)
      : content_(std::move(content)), name_(fmt::format("/vsimem/onetree-{}/layer", fmt::ptr(this))) {
    VSIFCloseL(
        VSIFileFromMemBuffer(name_.c_str(), reinterpret_cast<GByte*>(content_.data()), content_.size(), 0));
  }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile() { VSIUnlink(name_.c_str()); }
  [[nodiscard]] const std::string& name() const { return name_; }

 private:
  std::string content_;
  std::string name_;
};

class Dataset final : public GisDataset {
 public:
  Dataset(const std::string& path, GisFormat format, std::optional<std::string> content) : format_(format) {
    const GdalScope scope;
    if (content) memory_.emplace(std::move(*content));
    const std::array<const char*, 2> drivers{driver_name(format), nullptr};
    dataset_.reset(GDALDataset::Open((memory_ ? memory_->name() : path).c_str(),
                                     GDAL_OF_VECTOR | GDAL_OF_READONLY, drivers.data()));
    scope.require(dataset_ != nullptr, fmt::format("read it as {}", drivers[0]));
  }

  std::vector<LayerSummary> layers() override {
    const GdalScope scope;
    std::vector<LayerSummary> summaries;
    for (OGRLayer* layer : dataset_->GetLayers())
      summaries.push_back({layer->GetName(), shape_of(layer->GetGeomType())});
    return summaries;
  }

  FeatureTable read(const std::string& name, const std::string& having) override {
    const GdalScope scope;
    OGRLayer* const layer = dataset_->GetLayerByName(name.c_str());
    scope.require(layer != nullptr, "read the layer " + name);
    FeatureTable table{name, crs_text(layer->GetSpatialRef())};
    OGRFeatureDefn& fields = *layer->GetLayerDefn();
    for (int i = 0; i < fields.GetFieldCount(); ++i)
      table.columns.push_back({fields.GetFieldDefn(i)->GetNameRef()});
    // A GeoPackage's key is a column to its user, but not to GDAL.
    const std::string key = layer->GetFIDColumn();
    const bool adds_key = !key.empty() && fields.GetFieldIndex(key.c_str()) < 0;
    if (adds_key) table.columns.push_back({key});

    const int required = having.empty() ? -1 : fields.GetFieldIndex(having.c_str());
    // OpenStreetMap's layers come from one stream, and those not read would pile up.
    if (format_ == GisFormat::osm)
      dataset_->ExecuteSQL(("SET interest_layers = " + name).c_str(), nullptr, nullptr);
    while (const OGRFeatureUniquePtr feature{layer->GetNextFeature()}) {
      if (required >= 0 && !feature->IsFieldSetAndNotNull(required)) continue;
      table.features.push_back(plain_feature(*feature));
      if (adds_key) table.features.back().values.emplace_back(std::to_string(feature->GetFID()));
    }
    scope.require(true, "read the layer " + name);
    return table;
  }

 private:
  GisFormat format_;
  std::optional<MemoryFile> memory_;
  GDALDatasetUniquePtr dataset_;
};

}  // namespace

std::unique_ptr<GisDataset> open_dataset(const std::string& path, GisFormat format,
                                         std::optional<std::string> content) {
  return std::make_unique<Dataset>(path, format, std::move(content));
}

}  // namespace onetree
