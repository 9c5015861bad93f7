#include <fmt/format.h>
#include <ogrsf_frmts.h>

#include <algorithm>
#include <array>

#include "gis/gdal/scope.hpp"
#include "graph/plane.hpp"

namespace onetree {
namespace {

/// As a Shapefile's MultiPatch is read.
bool is_mesh(OGRwkbGeometryType type) {
  return OGR_GT_IsSubClassOf(wkbFlatten(type), wkbPolyhedralSurface) != 0;
}

Shape shape_of(OGRwkbGeometryType type) {
  const OGRwkbGeometryType many = OGR_GT_GetCollection(OGR_GT_GetLinear(wkbFlatten(type)));
  const auto is = [&](OGRwkbGeometryType kind) {
    return many == kind || OGR_GT_GetLinear(wkbFlatten(type)) == kind;
  };
  if (type == wkbNone) return Shape::none;
  if (is(wkbMultiPoint)) return Shape::point;
  if (is(wkbMultiLineString)) return Shape::line;
  return is(wkbMultiPolygon) || is_mesh(type) ? Shape::polygon : Shape::mixed;
}

void add_parts(const OGRGeometry& geometry, Feature& feature) {
  if (geometry.IsEmpty() != 0) return;
  const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
  if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
    for (const OGRGeometry* member : *geometry.toGeometryCollection()) add_parts(*member, feature);
    return;
  }
  if (is_mesh(type)) {
    for (const OGRPolygon* face : *geometry.toPolyhedralSurface()) add_parts(*face, feature);
    return;
  }
  const auto add_line = [&](const OGRSimpleCurve& curve) {
    Line& line = feature.parts.emplace_back(curve.getNumPoints());
    for (int i = 0; i < curve.getNumPoints(); ++i) line[i] = {curve.getX(i), curve.getY(i)};
  };
  if (type == wkbPoint) feature.parts.push_back({{geometry.toPoint()->getX(), geometry.toPoint()->getY()}});
  if (type == wkbLineString) add_line(*geometry.toLineString());
  if (type == wkbPolygon || type == wkbTriangle) {
    const std::size_t outer = feature.parts.size();
    for (const OGRLinearRing* ring : *geometry.toPolygon()) add_line(*ring);
    feature.end_polygon(outer);
  }
  const Shape shape = type == wkbTriangle ? Shape::polygon : shape_of(type);
  feature.shape = feature.shape == Shape::none || feature.shape == shape ? shape : Shape::mixed;
}

std::string field_text(const OGRFeature& source, int field, Rules rules) {
  const OGRFieldType type = source.GetFieldDefnRef(field)->GetType();
  if (type == OFTReal) return fmt::format("{}", source.GetFieldAsDouble(field));
  if (type == OFTStringList && !rules.are_before_third) {
    // As JSON, which the file has.
    std::vector<std::string> items;
    for (char** item = source.GetFieldAsStringList(field); item != nullptr && *item != nullptr; ++item)
      items.push_back(fmt::format("\"{}\"", *item));
    return fmt::format("[{}]", fmt::join(items, ","));
  }
  std::string text = source.GetFieldAsString(field);
  if ((type != OFTDate && type != OFTDateTime) || rules.are_first) return text;
  // As the file has it, and other programs show it.
  std::ranges::replace(text, '/', '-');
  std::ranges::replace(text, ' ', 'T');
  return text;
}

double longest_segment(const Feature& feature) {
  double longest = 0;
  for (const Line& line : feature.parts) {
    for (std::size_t i = 1; i < line.size(); ++i) longest = std::max(longest, norm(line[i] - line[i - 1]));
  }
  return longest;
}

// A chord that spans an angle lies an eighth of its length times that angle from its arc. GDAL rounds the
// number of steps, so one may be half as large again as was asked.
void add_curved_parts(const OGRGeometry& geometry, double tolerance, Feature& feature) {
  constexpr double finest_step = 0.01;
  for (double step = default_arc_step;; step /= 2) {
    Feature straight{feature.number};
    const OGRGeometryUniquePtr chords(geometry.getLinearGeometry(step));
    add_parts(chords ? *chords : geometry, straight);
    if (step > finest_step && longest_segment(straight) * 1.5 * step * M_PI / 180 / 8 > tolerance) continue;
    feature = std::move(straight);
    return;
  }
}

double metres_per_unit(const OGRSpatialReference* system) {
  constexpr double earth_radius = 6.4e6;
  if (system == nullptr || STARTS_WITH_CI(system->GetName() != nullptr ? system->GetName() : "", "Undefined"))
    return 1;
  return system->IsGeographic() != 0 ? earth_radius * system->GetAngularUnits() : system->GetLinearUnits();
}

/// `arc_tolerance` is in the layer's units.
Feature plain_feature(const OGRFeature& source, Rules rules, double arc_tolerance) {
  Feature feature{source.GetFID()};
  if (const OGRGeometry* geometry = source.GetGeometryRef()) {
    geometry->hasCurveGeometry() != 0 ? add_curved_parts(*geometry, arc_tolerance, feature)
                                      : add_parts(*geometry, feature);
  }
  for (int i = 0; i < source.GetFieldCount(); ++i) {
    if (source.IsFieldSetAndNotNull(i)) feature.add_value(i, field_text(source, i, rules));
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

}  // namespace

Shape layer_shape(OGRLayer& layer, bool may_look) {
  const Shape declared = shape_of(layer.GetGeomType());
  if (declared != Shape::mixed || !may_look) return declared;
  bool has_lines = false;
  bool has_others = false;
  for (const OGRFeatureUniquePtr& feature : layer) {
    if (const OGRGeometry* geometry = feature->GetGeometryRef())
      (shape_of(geometry->getGeometryType()) == Shape::line ? has_lines : has_others) = true;
  }
  if (has_lines) return has_others ? Shape::mixed : Shape::line;
  return has_others ? Shape::polygon : Shape::none;
}

FeatureTable read_whole_layer(OGRLayer& layer, Rules rules) {
  FeatureTable table{layer.GetName(), crs_text(layer.GetSpatialRef())};
  OGRFeatureDefn& fields = *layer.GetLayerDefn();
  for (int i = 0; i < fields.GetFieldCount(); ++i) {
    const OGRFieldDefn& field = *fields.GetFieldDefn(i);
    table.columns.push_back(
        {field.GetNameRef(), field.GetType() == OFTReal ? Column::Type::real : Column::Type::text});
  }
  // A GeoPackage's key is a column to its user, but not to GDAL.
  const std::string key = layer.GetFIDColumn();
  const bool adds_key = !key.empty() && fields.GetFieldIndex(key.c_str()) < 0;
  if (adds_key) table.columns.push_back({key});
  const double arc_tolerance = rules.arc_tolerance / metres_per_unit(layer.GetSpatialRef());
  for (const OGRFeatureUniquePtr& feature : layer) {
    table.features.push_back(plain_feature(*feature, rules, arc_tolerance));
    if (adds_key)
      table.features.back().add_value(table.columns.size() - 1, std::to_string(feature->GetFID()));
  }
  return table;
}

}  // namespace onetree
