#include "bindings.hpp"

namespace onetree::python {
namespace {

using LayerName = std::pair<Path, std::optional<std::string>>;
using Column = std::optional<std::string>;

LayerFile layer_file(const LayerName& name) { return {name.first.string(), name.second}; }

Plan read_street_files(const LayerName& streets, const std::optional<LayerName>& buildings,
                       const std::optional<LayerName>& source, std::optional<Point> source_point,
                       const std::tuple<Column, Column, Column, Column>& columns,
                       const JoinOptions& options) {
  PlanFiles files{.streets = layer_file(streets), .source_point = source_point};
  if (buildings) files.buildings = layer_file(*buildings);
  if (source) files.source = layer_file(*source);
  std::tie(files.cost_column, files.weight_column, files.id_column, files.probability_column) = columns;
  return read_plan(files, options);
}

/// `to_degrees` maps a list of points to a list of points.
Plan join_street_shapes(std::vector<Street> streets, std::vector<Building> buildings,
                        std::vector<Line> source, bool geographic, std::optional<nb::callable> to_degrees,
                        double metres_per_unit, std::string crs, const JoinOptions& options) {
  Site site{.streets = std::move(streets),
            .buildings = std::move(buildings),
            .source = std::move(source),
            .geographic = geographic,
            .metres_per_unit = metres_per_unit,
            .crs = std::move(crs)};
  if (to_degrees) {
    site.to_degrees = [&](std::span<Point> points) {
      const nb::gil_scoped_acquire acquired;
      std::ranges::copy(nb::cast<Line>((*to_degrees)(Line(points.begin(), points.end()))), points.begin());
    };
  }
  const nb::gil_scoped_release released;
  return join_streets(site, options);
}

nb::tuple layer_rows(const Plan& plan, const Tree& tree) {
  const Layer layer = tree_layer(plan, tree);
  nb::list rows;
  for (const LayerRow& row : layer.rows) {
    rows.append(nb::make_tuple(row.id, *tree.names()->find(row.parent), *tree.names()->find(row.child),
                               row.kind, row.street, row.length, row.cost, row.buildings, row.probability,
                               row.line));
  }
  return nb::make_tuple(rows, layer.crs);
}

}  // namespace

void bind_streets(nb::module_& module) {
  nb::class_<Street>(module, "Street")
      .def(nb::init<std::string, std::vector<Line>, double, std::optional<double>, int>(), nb::arg(),
           nb::arg(), nb::arg(), nb::arg().none(), nb::arg());
  nb::class_<Building>(module, "Building")
      .def(nb::init<std::string, std::vector<Line>, std::optional<double>>(), nb::arg(), nb::arg(),
           nb::arg().none());
  nb::class_<JoinOptions>(module, "JoinOptions")
      .def(nb::init<>())
      .def_rw("snap", &JoinOptions::snap)
      .def_rw("service_cost_per_metre", &JoinOptions::service_cost_per_metre);
  module.def("is_gis_file", is_gis_file);
  module.def("read_streets", read_street_files, WithoutGil());
  module.def("join_streets", join_street_shapes);
  module.def("layer_rows", layer_rows);
}

}  // namespace onetree::python
