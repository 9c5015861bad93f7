#include "gis/layer_table.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "onetree/error.hpp"
#include "onetree/layer_columns.hpp"
#include "onetree/text.hpp"

namespace onetree {
namespace {

using Cell = std::optional<std::string>;

Cell cell_of(const std::string& text) { return text.empty() ? Cell() : text; }
Cell cell_of(double number) { return fmt::format("{}", number); }
template <class Number>
Cell cell_of(const std::optional<Number>& number) {
  return number ? fmt::format("{}", +*number) : Cell();
}

Cell cell_in(const LayerRow& row, const LayerColumn& column) {
  const Cell cell = std::visit([&](auto field) { return cell_of(row.*field); }, column.field);
  return column.presence == LayerColumn::Presence::always ? cell.value_or("") : cell;
}

template <class Value>
Column::Type type_of(Value LayerRow::* /*field*/) {
  if (std::is_same_v<Value, std::string>) return Column::Type::text;
  return std::is_assignable_v<Value&, std::optional<double>> && !std::is_same_v<Value, std::optional<double>>
             ? Column::Type::integer
             : Column::Type::real;
}

bool is_written(const Layer& layer, const LayerColumn& column) {
  const auto needs_it = [&](const LayerColumn& other) {
    const auto has_value = [&](const LayerRow& row) { return cell_in(row, other).has_value(); };
    return (other.name == column.name || other.companion == column.name) &&
           std::ranges::any_of(layer.rows, has_value);
  };
  return column.presence != LayerColumn::Presence::if_known || std::ranges::any_of(layer_columns, needs_it);
}

template <class Value>
void read_cell(const GisTable& file, const Feature& feature, const LayerColumn& column,
               const std::string& text, Value& value) {
  if constexpr (std::is_same_v<Value, std::string>) {
    value = text;
  } else {
    std::optional<double> number = NumberColumn(Marks::no_thousands).parse(trimmed(text), 0);
    if (number && !std::isfinite(*number)) number.reset();
    if (!number && !text.empty() && !column.is_only_shown)
      file.fail(feature, fmt::format("{} is not a number", shown(text)));
    if (!number) return;
    constexpr bool is_count =
        std::is_same_v<Value, std::optional<std::size_t>> || std::is_same_v<Value, std::optional<unsigned>>;
    if (is_count && !(*number >= 0 && *number <= no_vertex))
      file.fail(feature, fmt::format("'{}' is no count", column.name));
    value = *number;
  }
}

}  // namespace

FeatureTable layer_table(const Layer& layer) {
  FeatureTable table{"network", layer.crs};
  for (const LayerRow& row : layer.rows) table.features.push_back({0, Shape::line, {row.line}});
  for (const LayerColumn& column : layer_columns) {
    if (!is_written(layer, column)) continue;
    table.columns.push_back(
        {std::string(column.name), std::visit([](auto field) { return type_of(field); }, column.field)});
    for (std::size_t i = 0; i < layer.rows.size(); ++i)
      table.features[i].values.push_back(cell_in(layer.rows[i], column));
  }
  if (layer.built_with.empty()) return table;
  // In each row, so that it outlasts whatever a GIS does to the layer.
  table.columns.push_back({"built_with"});
  for (Feature& feature : table.features) feature.values.emplace_back(layer.built_with);
  return table;
}

Layer layer_of(GisTable file, bool has_lines) {
  Layer layer{{}, file.table.crs};
  if (file.table.features.empty()) return layer;
  const auto parent = file.find_column("parent");
  const auto child = file.find_column("child");
  if (!parent || !child)
    throw InputError(file.path + ": this layer holds no tree: it lacks the columns 'parent' and 'child'");
  const std::vector<double> costs = file.numbers(file.require_column("cost"));
  const auto built_with = file.find_column("built_with");
  layer.version = file.find_column("flag") ? (built_with ? 3 : 2) : 1;
  std::vector<std::pair<const LayerColumn*, std::size_t>> found;
  for (const LayerColumn& column : layer_columns) {
    const auto place = file.find_column(column.name);
    // The first format's users may have added columns of any later name.
    if (place && column.name != "cost" && file.find_column(column.companion) &&
        (layer.version > 1 || column.companion == "parent"))
      found.emplace_back(&column, *place);
  }
  for (Feature& feature : file.table.features) {
    if (has_lines && (feature.shape != Shape::line || feature.parts.size() != 1))
      file.fail(feature, "it is not one line");
    LayerRow row{.cost = costs[layer.rows.size()]};
    for (const auto& each : found) {
      const std::string text = file.value(feature, each.second);
      std::visit([&](auto field) { read_cell(file, feature, *each.first, text, row.*field); },
                 each.first->field);
    }
    if (row.price && row.length == 0 && trimmed(file.value(feature, file.require_column("length"))).empty())
      file.fail(feature, "it has a price, but 'length' is empty");
    // These two must not be empty.
    row.parent = file.text(feature, *parent);
    row.child = file.text(feature, *child);
    if (has_lines) row.line = std::move(feature.parts.front());
    if (layer.version == 3 && layer.built_with.empty()) layer.built_with = file.value(feature, *built_with);
    layer.rows.push_back(std::move(row));
  }
  return layer;
}

}  // namespace onetree
