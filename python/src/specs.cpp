// The table of options, and from Python's values for them to a problem.
#include <nanobind/stl/map.h>

#include <algorithm>

#include "bindings.hpp"
#include "onetree/host.hpp"
#include "onetree/spec.hpp"

namespace onetree::python {
namespace {

using Texts = std::vector<std::optional<std::string>>;
/// The system, the rows' labels, their shapes and parts, the columns' names, and a function from a column's
/// number to its values.
using Frame = std::tuple<std::string, std::vector<std::string>,
                         std::vector<std::tuple<Shape, std::vector<Line>, std::vector<bool>>>,
                         std::vector<std::string>, nb::callable>;
/// The fields of _values.Value.
using Value = std::tuple<Path, std::optional<std::string>, std::optional<OptionValue::Rows>,
                         std::optional<OptionValue::Shapes>, nb::object>;
using Options = std::map<std::string, std::vector<Value>>;
/// The options, the problem to start from, and the options that that was loaded with.
using SpecArguments = std::tuple<Options, std::optional<Problem>, Options>;

/// The library may copy and drop it without the GIL.
std::shared_ptr<const nb::object> shared(nb::object object) {
  return {new nb::object(std::move(object)), [](const nb::object* last) {
            const nb::gil_scoped_acquire acquired;
            delete last;
          }};
}

FeatureTable frame_features(Frame frame) {
  auto [crs, labels, shapes, names, column_values] = std::move(frame);
  FeatureTable table{.crs = crs, .labels = std::move(labels)};
  for (const std::string& name : names) table.columns.push_back({name});
  for (auto& [shape, parts, is_hole] : shapes)
    table.features.push_back(
        {std::ssize(table.features), shape, std::move(parts), {}, {}, std::move(is_hole)});
  table.fetch = [values = shared(column_values), known = std::map<std::size_t, Texts>()](
                    std::size_t row, std::size_t column) mutable {
    if (!known.contains(column)) {
      const nb::gil_scoped_acquire acquired;
      known[column] = nb::cast<Texts>((*values)(column));
    }
    return known[column].at(row);
  };
  return table;
}

/// The systems of frames are pyproj's, so a frame changes those of the spec.
OptionValue option_value(Value given, Spec& spec) {
  auto [text, layer, rows, shapes, frame] = std::move(given);
  OptionValue value{text.string(), layer};
  if (rows) value.held = std::move(*rows);
  if (shapes) value.held = std::move(*shapes);
  if (frame.is_none()) return value;
  spec.systems = &embedding_host();
  value.held = [open = shared(frame)](unsigned rules) {
    const nb::gil_scoped_acquire acquired;
    auto opened = nb::cast<std::optional<Frame>>((*open)(rules));
    return opened ? std::optional(frame_features(std::move(*opened))) : std::nullopt;
  };
  return value;
}

Spec spec_of(Options&& options) {
  Spec spec;
  for (auto& [name, given] : options) {
    std::vector<OptionValue> values;
    for (Value& each : given) values.push_back(option_value(std::move(each), spec));
    spec.set(name, std::move(values));
  }
  return spec;
}

Spec spec_of(SpecArguments arguments) {
  auto [options, start, origin] = std::move(arguments);
  Spec spec = spec_of(std::move(options));
  if (start) spec.start_from(*start, spec_of(std::move(origin)));
  return spec;
}

bool is_negation(const Option& option) {
  return option.type == Option::Type::flag && option.name.starts_with("no-");
}

std::string argument_name(const Option& option) {
  std::string name(option.name.substr(is_negation(option) ? 3 : 0));
  std::ranges::replace(name, '-', '_');
  return name;
}

void bind_table(nb::module_& module) {
  using Type = Option::Type;
  using Group = Option::Group;
  nb::enum_<Type>(module, "Type")
      .value("flag", Type::flag)
      .value("number", Type::number)
      .value("count", Type::count)
      .value("large_count", Type::large_count)
      .value("choice", Type::choice)
      .value("text", Type::text)
      .value("text_or_number", Type::name)
      .value("file", Type::file)
      .value("file_or_place", Type::file_or_place)
      .value("output", Type::output);
  nb::enum_<Group>(module, "Group")
      .value("input", Group::input)
      .value("streets", Group::streets)
      .value("routes", Group::routes)
      .value("laid", Group::laid)
      .value("root", Group::root)
      .value("customers", Group::customers)
      .value("money", Group::money)
      .value("goal", Group::goal)
      .value("effort", Group::effort)
      .value("search", Group::search)
      .value("paper", Group::paper)
      .value("run", Group::run)
      .value("own", Group::own);
  nb::class_<Option>(module, "Option")
      .def_ro("flag", &Option::name)
      .def_prop_ro("argument", argument_name)
      .def_prop_ro("is_negation", is_negation)
      .def_prop_ro("is_for_making", &Option::is_for_making)
      .def_ro("group", &Option::group)
      .def_ro("type", &Option::type)
      .def_ro("value_name", &Option::value_name)
      .def_ro("help", &Option::help)
      .def_ro("fallback", &Option::fallback);
  module.def("all_options", [] { return std::vector(all_options().begin(), all_options().end()); });
  module.def("respelled", [](std::string_view message) { return respelled(message, python_spelling()); });
}

}  // namespace

Spelling python_spelling() {
  Spelling spelling;
  for (const Option& option : all_options())
    spelling["--" + std::string(option.name)] = argument_name(option) + (is_negation(option) ? "=False" : "");
  return spelling;
}

void bind_specs(nb::module_& module) {
  bind_table(module);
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
  nb::class_<OpenedPlan>(module, "OpenedPlan")
      .def_ro("problem", &OpenedPlan::problem)
      .def_ro("tree", &OpenedPlan::tree)
      .def_ro("certificate", &OpenedPlan::certificate);
  module.attr("newest_map_rules") = newest_map_rules;
  module.def("is_gis_file", [](const Path& path) { return is_gis_file(path.string()); });
  module.def("is_project_file", [](const Path& path) { return is_project_file(path.string()); });
  module.def("read_project", [](const Path& path) {
    const Spec spec = read_project(path.string());
    std::map<std::string_view, std::vector<nb::bytes>> texts;
    for (const Option& option : all_options()) {
      for (const OptionValue& value : spec.values(option.name))
        texts[option.name].emplace_back(value.text.c_str());
    }
    return texts;
  });
  module.def("run_options", [](Options options) {
    const RunOptions run = run_options(spec_of(std::move(options)));
    return std::tuple(run.seed, run.threads, run.time_limit);
  });
  module.def("load", [](SpecArguments arguments, unsigned rules, bool keeps_edges) {
    const Spec spec = spec_of(std::move(arguments));
    const nb::gil_scoped_release released;
    return load(spec, {rules, keeps_edges});
  });
  module.def("open_plan", [](SpecArguments arguments, Value given, bool is_for_proof,
                             const std::optional<Path>& certificate) {
    Spec spec = spec_of(std::move(arguments));
    const OptionValue tree = option_value(std::move(given), spec);
    const nb::gil_scoped_release released;
    return is_for_proof ? open_proof(spec, tree, certificate) : open_plan(spec, tree);
  });
}

}  // namespace onetree::python
