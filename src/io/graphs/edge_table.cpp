#include <algorithm>
#include <cmath>

#include "io/graphs/edge_columns.hpp"
#include "io/graphs/vertex_places.hpp"
#include "io/graphs/weights.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "onetree/host.hpp"

namespace onetree {
namespace {

using Texts = std::vector<std::string>;

/// NaN for what is no number.
std::vector<double> numbers_of(const MemoryColumns::Values& values, NumberColumn& parser) {
  const Texts* const texts = std::get_if<Texts>(&values);
  if (texts == nullptr) return std::get<std::vector<double>>(values);
  std::vector<double> numbers;
  numbers.reserve(texts->size());
  for (const std::string& text : *texts) numbers.push_back(parser.parse(trimmed(text), 0).value_or(NAN));
  return numbers;
}

bool holds_numbers(const MemoryColumns::Values& values) {
  if (const Texts* const texts = std::get_if<Texts>(&values)) {
    return std::ranges::any_of(*texts,
                               [](const std::string& text) { return text != "nan" && is_number(text); }) &&
           std::ranges::all_of(*texts,
                               [](const std::string& text) { return text.empty() || is_number(text); });
  }
  return std::ranges::any_of(std::get<std::vector<double>>(values),
                             [](double value) { return !std::isnan(value); });
}

std::vector<std::optional<Point>> points_on(const VertexPlaces::Axes& axes, const MemoryColumns& columns,
                                            Vertex count) {
  std::vector<std::optional<Point>> points(count);
  const auto axis = [&](std::string_view names) {
    std::vector<double> merged(count, NAN);
    for (std::size_t column = columns.names.size(); column-- > 0;) {
      if (!is_among(lower_case(columns.names[column]), names)) continue;
      NumberColumn parser;
      const std::vector<double> numbers = numbers_of(columns.values(column), parser);
      for (Vertex v = 0; v < count; ++v) merged[v] = std::isnan(numbers.at(v)) ? merged[v] : numbers[v];
    }
    return merged;
  };
  const std::vector<double> x = axis(axes.x);
  const std::vector<double> y = axis(axes.y);
  for (Vertex v = 0; v < count; ++v) points[v] = {x[v], y[v]};
  return points;
}

void place_vertices(const EdgeTable& table, const ReadOptions& options, Draft& draft) {
  if (table.of_vertices.names.empty()) return;
  VertexPlaces places;
  places.set_system(table.crs);
  const auto degrees = points_on(VertexPlaces::degree_axes, table.of_vertices, draft.names.size());
  const auto plane = points_on(VertexPlaces::plane_axes, table.of_vertices, draft.names.size());
  for (Vertex v = 0; v < draft.names.size(); ++v) places.place(v, degrees[v], plane[v]);
  const std::vector<std::string>& names = table.of_edges.names;
  if (const auto shapes = std::ranges::find(names, "geometry"); shapes != names.end()) {
    const auto values = table.of_edges.values(shapes - names.begin());
    if (const Texts* const texts = std::get_if<Texts>(&values))
      std::ranges::transform(*texts, std::back_inserter(draft.network.shapes), parse_edge_shape);
  }
  std::move(places).finish(draft, options);
}

void weigh_edges(const InputText& input, const MemoryColumns& columns, const ReadOptions& options,
                 Draft& draft) {
  std::vector<Edge>& edges = draft.network.edges;
  const auto chosen = choose_weight_attribute(input, {options}, columns.names, "attribute", draft);
  if (!chosen) {
    for (std::size_t column = 0; column < columns.names.size(); ++column) {
      const std::string& name = columns.names[column];
      if (!is_identifier_name(name) && name != "geometry" && holds_numbers(columns.values(column)))
        draft.other_numbers.push_back(name);
    }
    return;
  }
  const MemoryColumns::Values values = columns.values(*chosen);
  NumberColumn parser;
  const std::vector<double> weights = numbers_of(values, parser);
  parser.finish(input);
  const Texts* const texts = std::get_if<Texts>(&values);
  for (std::size_t i = 0; i < edges.size(); ++i) {
    edges[i].weight = weights.at(i);
    if (texts == nullptr || !std::isnan(weights[i]) || is_number((*texts)[i])) continue;
    const std::string name = shown(columns.names[*chosen]);
    input.fail(
        0, "edge {} - {} has {}", shown(draft.names[edges[i].u]), shown(draft.names[edges[i].v]),
        (*texts)[i].empty() ? "no " + name : fmt::format("{} {}, not a number", name, shown((*texts)[i])));
  }
}

}  // namespace

std::pair<std::size_t, std::size_t> end_columns(const std::vector<std::string>& header) {
  return choose_end_columns({.name = "the data frame"}, 0, header);
}

Network network_from_table(EdgeTable table, const ReadOptions& options) {
  const InputText input{.name = "the graph"};
  if (table.names.size() == 0) input.fail(0, "it has no vertices");
  Draft draft{.names = std::move(table.names)};
  draft.network.edges = std::move(table.edges);
  place_vertices(table, options, draft);
  if (!draft.network.edges.empty()) weigh_edges(input, table.of_edges, options, draft);
  return finish_network(input, std::move(draft), options);
}

}  // namespace onetree
