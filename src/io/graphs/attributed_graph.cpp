#include "io/graphs/attributed_graph.hpp"

#include <algorithm>
#include <cmath>

#include "io/graphs/geodesic.hpp"
#include "io/graphs/weights.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

bool is_true(std::string_view value) { return is_among(lower_case(trimmed(value)), "true 1 yes"); }

std::optional<Point> point_attribute(const std::vector<Attribute>& attributes, std::string_view x_names,
                                     std::string_view y_names) {
  const auto x = parse_number(trimmed(find_attribute(attributes, x_names).value_or("")));
  const auto y = parse_number(trimmed(find_attribute(attributes, y_names).value_or("")));
  return x && y ? std::optional(Point{*x, *y}) : std::nullopt;
}

// OSMnx's "LINESTRING (x y, x y)". Anything else gives no points, and so a straight edge.
std::vector<Point> parse_line_string(std::string_view text) {
  if (!text.starts_with("LINESTRING") || !text.ends_with(')')) return {};
  std::vector<Point> points;
  for (text.remove_prefix(text.find('(') + 1); !text.empty();) {
    const std::size_t end = text.find_first_of(",)");
    const std::string_view pair = trimmed(text.substr(0, end));
    const auto x = parse_number(pair.substr(0, pair.find(' ')));
    const auto y = parse_number(pair.substr(pair.find(' ') + 1));
    if (!x || !y || !std::isfinite(*x + *y)) return {};
    points.push_back({*x, *y});
    text.remove_prefix(end + 1);
  }
  return points;
}

}  // namespace

std::optional<std::string_view> find_attribute(const std::vector<Attribute>& attributes,
                                               std::string_view names) {
  for (const Attribute& attribute : attributes) {
    if (is_among(lower_case(attribute.name), names)) return attribute.value;
  }
  return std::nullopt;
}

AttributedGraph::AttributedGraph(const InputText& input, const ReadRequest& request, std::string format)
    : input_(input), request_(request) {
  draft_.network.format = std::move(format);
}

void AttributedGraph::set_graph_attribute(std::string_view name, std::string_view value) {
  if (is_word(name, "directed") && is_true(value)) set_directed();
  if (is_word(name, "root")) root_ = value;
  if (is_word(name, "unit") && value == "m") metric_attribute_ = "weight";
  if (name == "created_with" && value.starts_with("OSMnx")) metric_attribute_ = "length";
  if (is_word(name, "crs")) {
    const std::string crs = lower_case(trimmed(value));
    const auto has = [&](std::string_view part) { return crs.find(part) != std::string::npos; };
    crs_is_geographic_ =
        crs.starts_with("geog") ||
        (!crs.starts_with("proj") && (has("epsg:4326") || has("epsg:4269") || has("epsg:4258") ||
                                      has("crs84") || has("longlat") || has("latlong")));
  }
}

void AttributedGraph::add_vertex(std::string_view id, const std::vector<Attribute>& attributes,
                                 std::size_t line) {
  if (id.empty()) input_.fail(line, "a node has no id");
  const Vertex vertex = draft_.names.intern(id);
  is_declared_.resize(draft_.names.size());
  if (is_declared_[vertex]) input_.fail(line, "a second node has the id {}", shown(id));
  is_declared_[vertex] = true;

  auto label = find_attribute(attributes, "label");
  if (!label) label = find_attribute(attributes, "name");
  if (label) draft_.set_label(vertex, trimmed(*label));

  Network& network = draft_.network;
  // Degrees win over x and y, which may be a drawing's.
  const auto degrees = point_attribute(attributes, "longitude lon lng long", "latitude lat");
  if (degrees && !has_degrees_) network.coordinates.clear();
  has_degrees_ = has_degrees_ || degrees;
  if (const auto point = has_degrees_ ? degrees : point_attribute(attributes, "x", "y")) {
    draft_.set_point(vertex, *point);
  }

  if (is_true(find_attribute(attributes, "terminal").value_or(""))) network.terminals.push_back(vertex);
  const std::string_view chance = trimmed(find_attribute(attributes, "probability").value_or(""));
  if (chance.empty() && !is_true(find_attribute(attributes, "may_connect").value_or(""))) return;
  if (!network.demand) network.demand.emplace();
  network.demand->vertices.push_back(vertex);
  if (chance.empty()) return;
  const double probability = parse_number(chance).value_or(-1);
  if (!(probability >= 0 && probability <= 1)) {
    input_.fail(line, "the probability {} is not a number from 0 to 1", shown(chance));
  }
  network.demand->probabilities.push_back(probability);
}

AttributedGraph::Column& AttributedGraph::column(const std::string& name) {
  const auto [entry, is_new] = columns_.try_emplace(name);
  if (!is_new) return entry->second;
  const std::string& asked = request_.options.weight;
  Role& role = entry->second.role;
  if (asked.empty() ? is_among(column_key(name), usual_weight_names) : is_word(name, lower_case(asked))) {
    role = Role::weight;
  } else if (name == "edge" && request_.as_tree) {
    role = Role::graph_edge;
  } else if (name == "geometry") {
    role = Role::shape;
  }
  return entry->second;
}

void AttributedGraph::add_value(Column& column, std::string_view value, std::size_t line) {
  const std::size_t edge = draft_.network.edges.size() - 1;
  if (column.role == Role::weight) {
    if (column.weights.size() > edge) {
      column.fault = "the weight is given twice";
      column.weights.pop_back();
    }
    if (column.weights.size() != edge || !column.fault.empty()) return;
    const auto number = column.numbers.parse(value, line);
    column.fault = weight_fault(value, number);
    if (column.fault.empty()) column.weights.push_back(*number);
  } else if (column.role == Role::graph_edge) {
    draft_.graph_edges.resize(edge + 1, no_edge);
    draft_.graph_edges[edge] = parse_edge_number(value);
  } else if (column.role == Role::shape) {
    draft_.network.shapes.resize(edge + 1);
    draft_.network.shapes[edge] = parse_line_string(value);
  } else if (!column.has_text && !value.empty()) {
    (is_number(value) ? column.has_numbers : column.has_text) = true;
  }
}

void AttributedGraph::add_edge(std::string_view source, std::string_view target,
                               const std::vector<Attribute>& attributes, std::size_t line) {
  if (source.empty() || target.empty())
    input_.fail(line, "an edge has no {}", source.empty() ? "source" : "target");
  draft_.network.edges.push_back({draft_.names.intern(source), draft_.names.intern(target), 1});
  draft_.lines.push_back(line);
  for (const Attribute& attribute : attributes)
    add_value(column(attribute.name), trimmed(attribute.value), line);
}

void AttributedGraph::add_edge(std::vector<Attribute> attributes, std::size_t line) {
  const auto take = [&](std::string_view names) {
    const auto found = std::ranges::find_if(
        attributes, [&](const Attribute& attribute) { return is_among(lower_case(attribute.name), names); });
    if (found == attributes.end()) return std::string();
    std::string value = std::move(found->value);
    attributes.erase(found);
    return value;
  };
  const std::string source = take("source parent");
  const std::string target = take("target child");
  add_edge(source, target, attributes, line);
}

void AttributedGraph::choose_weights() {
  std::vector<Edge>& edges = draft_.network.edges;
  if (edges.empty()) return;
  std::vector<std::string> names;
  for (const auto& [name, values] : columns_) {
    names.push_back(name);
    if (values.has_numbers && !values.has_text && !is_identifier_name(name))
      draft_.other_numbers.push_back(name);
  }
  const auto chosen = choose_weight_attribute(input_, request_, names, "attribute", draft_);
  if (!chosen) return;
  const Column& values = columns_.at(names[*chosen]);
  if (const std::size_t bad = values.weights.size(); bad < edges.size()) {
    input_.fail(draft_.lines[bad],
                "edge {} - {}: {} (attribute {}); mend it, or choose another with --weight",
                shown(draft_.names[edges[bad].u]), shown(draft_.names[edges[bad].v]),
                values.fault.empty() ? weight_fault("", {}) : values.fault, shown(names[*chosen]));
  }
  values.numbers.finish(input_);
  if (names[*chosen] == metric_attribute_) draft_.network.weight_source += ", in metres";
  for (std::size_t i = 0; i < edges.size(); ++i) edges[i].weight = values.weights[i];
}

void AttributedGraph::settle_vertices() {
  Network& network = draft_.network;
  const bool lists_vertices = !is_declared_.empty();
  is_declared_.resize(draft_.names.size());
  for (std::size_t i = 0; lists_vertices && i < network.edges.size(); ++i) {
    for (const Vertex end : {network.edges[i].u, network.edges[i].v}) {
      if (!is_declared_[end])
        input_.fail(draft_.lines[i], "an edge ends at {}, which is no node's id", shown(draft_.names[end]));
    }
  }
  if (root_) {
    network.root = draft_.names.size() == 0 ? draft_.names.intern(*root_) : draft_.names.find(*root_);
    if (!network.root)
      network.notices.push_back(fmt::format("the file's root {} is no node's id", shown(*root_)));
  }
  if (network.demand && !network.demand->probabilities.empty() &&
      network.demand->probabilities.size() != network.demand->vertices.size()) {
    input_.fail(0, "some of the nodes that may connect have a probability, and some have none");
  }
  const auto fits = [](Point point) { return std::isnan(point.x) || is_in_degrees(point); };
  network.geographic = !network.coordinates.empty() && (has_degrees_ || crs_is_geographic_.value_or(false)) &&
                       std::ranges::all_of(network.coordinates, fits);
}

void AttributedGraph::settle_shapes() {
  Network& network = draft_.network;
  // A projected OSMnx graph has its nodes in degrees too, but not its lines.
  if (network.coordinates.size() != draft_.names.size() ||
      (has_degrees_ && !crs_is_geographic_.value_or(true))) {
    network.shapes.clear();
  }
  if (network.shapes.empty()) return;
  network.shapes.resize(network.edges.size());
  for (std::size_t i = 0; i < network.edges.size(); ++i) {
    std::vector<Point>& shape = network.shapes[i];
    const Point start = network.coordinates[network.edges[i].u];
    const auto from_start = [&](Point point) { return std::hypot(point.x - start.x, point.y - start.y); };
    if (shape.size() < 2) shape = {start, network.coordinates[network.edges[i].v]};
    if (from_start(shape.back()) < from_start(shape.front())) std::ranges::reverse(shape);
  }
}

Draft AttributedGraph::finish() {
  settle_vertices();
  settle_shapes();
  choose_weights();
  return std::move(draft_);
}

}  // namespace onetree
