#include <nanobind/stl/map.h>

#include "gis/drawing.hpp"
#include "gis/read/read_site.hpp"
#include "host_bridge.hpp"
#include "problem/use.hpp"
#include "released/files.hpp"

namespace onetree::python {
namespace {

using LayerName = std::pair<Path, std::optional<std::string>>;
using Texts = std::vector<std::optional<std::string>>;

/// The system, the rows' labels, their shapes and parts, the columns' names, and a function from a column's
/// number to its values.
using Frame =
    std::tuple<std::string, std::vector<std::string>, std::vector<std::pair<Shape, std::vector<Line>>>,
               std::vector<std::string>, nb::callable>;

/// It refers to the frame's function, which must outlive it.
FeatureTable frame_features(Frame& frame) {
  auto& [crs, labels, shapes, names, column_values] = frame;
  FeatureTable table{.crs = crs, .labels = std::move(labels)};
  for (const std::string& name : names) table.columns.push_back({name});
  for (auto& [shape, parts] : shapes)
    table.features.push_back({std::ssize(table.features), shape, std::move(parts)});
  table.fetch = [values = nb::handle(column_values), known = std::map<std::size_t, Texts>()](
                    std::size_t row, std::size_t column) mutable {
    if (!known.contains(column)) {
      const nb::gil_scoped_acquire acquired;
      known[column] = nb::cast<Texts>(values(column));
    }
    return known[column].at(row);
  };
  return table;
}

using Source = std::variant<LayerName, Frame>;

OptionValue layer_source(Source& source) {
  if (const auto* const file = std::get_if<LayerName>(&source)) return {file->first.string(), file->second};
  return {.held = [table = frame_features(std::get<Frame>(source))](unsigned) { return table; }};
}

/// The layers by their roles' names, each role with its layers in a list.
using Layers = std::map<std::string, std::vector<Source>>;

Plan read_streets(Layers given, std::vector<std::vector<Line>> source_shapes,
                  std::vector<std::vector<Line>> area_shapes, const PlanFiles& choices,
                  const JoinOptions& options, bool has_frames) {
  Spec spec = spec_of(choices, options);
  if (has_frames) spec.systems = &python_bridge();
  for (auto& [role, sources] : given) {
    std::vector<OptionValue> values;
    for (Source& source : sources) values.push_back(layer_source(source));
    if (role == "source") values.push_back({.held = std::move(source_shapes)});
    if (role == "area") values.push_back({.held = std::move(area_shapes)});
    if (role == "area") std::ranges::copy(spec.values("area"), std::back_inserter(values));
    spec.set(role == "streets" ? "graph" : role, std::move(values));
  }
  const nb::gil_scoped_release released;
  return load(spec, {options.rules}).plan();
}

MatchedTree match_frame(Frame frame, const Plan& plan, Vertex root, double tolerance) {
  FeatureTable features = frame_features(frame);
  const nb::gil_scoped_release released;
  return match_drawing({.held = [&](unsigned) { return features; }}, &python_bridge(), Problem(plan), root,
                       tolerance);
}

nb::tuple layer_rows(const Plan& plan, const Tree& tree) {
  const Layer layer = tree_layer(plan, tree);
  nb::list rows;
  for (const LayerRow& row : layer.rows) {
    rows.append(nb::make_tuple(row.id, *tree.names()->find(row.parent), *tree.names()->find(row.child),
                               row.kind, row.street, row.length, row.cost, row.buildings, row.probability,
                               row.flag, row.source.empty() ? std::nullopt : tree.names()->find(row.source),
                               row.phase, row.load, row.size, row.price, row.line));
  }
  return nb::make_tuple(rows, layer.crs);
}

}  // namespace

void bind_streets(nb::module_& module) {
  nb::enum_<Shape>(module, "Shape")
      .value("none", Shape::none)
      .value("point", Shape::point)
      .value("line", Shape::line)
      .value("polygon", Shape::polygon)
      .value("mixed", Shape::mixed);
  nb::enum_<CrsSummary::Kind>(module, "SystemKind")
      .value("degrees", CrsSummary::Kind::degrees)
      .value("on_globe", CrsSummary::Kind::on_globe)
      .value("plane", CrsSummary::Kind::plane);
  nb::class_<JoinOptions>(module, "JoinOptions")
      .def(nb::init<>())
      .def_rw("snap", &JoinOptions::snap)
      .def_rw("service_cost_per_metre", &JoinOptions::service_cost_per_metre)
      .def_rw("rules", &JoinOptions::rules)
      .def_rw("tolerance", &JoinOptions::tolerance)
      .def_rw("max_service", &JoinOptions::max_service)
      .def_rw("join_crossings", &JoinOptions::join_crossings);
  nb::class_<PlanFiles>(module, "Choices")
      .def(nb::init<>())
      .def_rw("cost_column", &PlanFiles::cost_column)
      .def_rw("weight_column", &PlanFiles::weight_column)
      .def_rw("id_column", &PlanFiles::id_column)
      .def_rw("probability_column", &PlanFiles::probability_column)
      .def_rw("load_column", &PlanFiles::load_column)
      .def_rw("crs", &PlanFiles::crs)
      .def_rw("streets_where", &PlanFiles::streets_where)
      .def_rw("buildings_where", &PlanFiles::buildings_where)
      .def_rw("map_defaults", &PlanFiles::map_defaults)
      .def_rw("area_box", &PlanFiles::area_box)
      .def_rw("street_costs", &PlanFiles::street_costs);
  module.attr("newest_map_rules") = newest_map_rules;
  module.attr("older_rules_warning") = older_rules_warning;
  module.def("is_gis_file", is_gis_file);
  module.def("read_streets", read_streets);
  module.def("match_frame", match_frame);
  module.def("layer_rows", layer_rows);
  module.def("left_out", nb::overload_cast<const Plan&, const Tree&>(left_out));
  module.def("save_left_out", nb::overload_cast<const std::string&, const Plan&, const Tree&>(write_left_out),
             WithoutGil());
  module.def("save_gaps", nb::overload_cast<const std::string&, const Plan&>(write_gaps), WithoutGil());
  module.def("flagged", [](const Plan& plan, const Tree& tree) {
    std::map<Vertex, std::string> flags;
    for (const FlaggedLine& line : flagged_lines(Problem(plan), tree)) flags[line.end] = flag_name(line.flag);
    return flags;
  });
}

}  // namespace onetree::python
