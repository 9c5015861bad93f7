// What Python draws, tabulates and starts from.
#include "bindings.hpp"
#include "onetree/example.hpp"
#include "onetree/features.hpp"
#include "onetree/output.hpp"
#include "onetree/picture.hpp"

namespace onetree::python {
namespace {

auto picture_tuple(const Problem& problem, const Tree& tree, const std::optional<Tree>& part) {
  Picture picture = picture_of(problem, tree, part ? &*part : nullptr);
  std::vector<std::tuple<std::string, std::string_view, std::string, double, std::vector<Line>>> layers;
  layers.reserve(picture.layers.size());
  for (auto& [id, kind, colour, width, lines] : picture.layers) {
    constexpr std::array<std::string_view, 3> kinds{"lines", "dots", "areas"};
    layers.emplace_back(id, kinds.at(static_cast<std::size_t>(kind)), colour, width, std::move(lines));
  }
  return std::tuple(std::move(layers), picture.sites, picture.aspect, problem.network().credit);
}

/// Each column's name, whether it holds numbers, and its cells.
auto customer_columns_of(const Problem& problem, const Solution& solution) {
  const FeatureTable table = customer_table(problem, solution);
  std::vector<std::tuple<std::string, bool, std::vector<std::optional<std::string>>>> columns;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    std::vector<std::optional<std::string>> cells;
    cells.reserve(table.features.size());
    for (const Feature& row : table.features) cells.push_back(row.value(i));
    columns.emplace_back(table.columns[i].name, table.columns[i].type != Column::Type::text,
                         std::move(cells));
  }
  return columns;
}

}  // namespace

void bind_views(nb::module_& module) {
  module.def("picture", picture_tuple, nb::arg("problem"), nb::arg("tree"), nb::arg("part").none(),
             WithoutGil());
  module.def("customer_columns", customer_columns_of, WithoutGil());
  module.def("report_name_warning", [](const Path& path) { return report_name_warning(path.string()); });
  module.def("write_example", [](std::string_view kind, const Path& folder) {
    return Path(write_example(kind, folder.string()).project);
  });
}

}  // namespace onetree::python
