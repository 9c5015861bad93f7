#include "io/graphs/attributed_graph.hpp"

#include <algorithm>
#include <cmath>

#include "io/graphs/weights.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

bool is_true(std::string_view value) { return is_among(lower_case(trimmed(value)), "true 1 yes"); }

std::optional<Point> point_attribute(const std::vector<Attribute>& attributes,
                                     const VertexPlaces::Axes& axes) {
  const auto x = parse_number(trimmed(find_attribute(attributes, axes.x).value_or("")));
  const auto y = parse_number(trimmed(find_attribute(attributes, axes.y).value_or("")));
  return x && y ? std::optional(Point{*x, *y}) : std::nullopt;
}

/// The first of the keys as it is spelled here, and only failing that in another case: an attribute "Source"
/// may stand beside the key "source".
auto find_key(auto& attributes, std::initializer_list<std::string_view> keys) {
  for (const bool is_exact : {true, false}) {
    for (const std::string_view key : keys) {
      const auto found = std::ranges::find_if(attributes, [&](const Attribute& attribute) {
        return is_exact ? attribute.name == key : is_word(attribute.name, key);
      });
      if (found != attributes.end()) return found;
    }
  }
  return attributes.end();
}

}  // namespace

std::optional<std::string_view> find_attribute(const std::vector<Attribute>& attributes,
                                               std::string_view names) {
  std::optional<std::string_view> in_another_case;
  for (const Attribute& attribute : attributes) {
    if (is_among(attribute.name, names)) return attribute.value;
    if (!in_another_case && is_among(lower_case(attribute.name), names)) in_another_case = attribute.value;
  }
  return in_another_case;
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
  if (name == "built_with" && request_.as_tree) draft_.network.built_with = value;
  if (is_word(name, "crs")) places_.set_system(value);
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
  places_.place(vertex, point_attribute(attributes, VertexPlaces::degree_axes),
                point_attribute(attributes, VertexPlaces::plane_axes));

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
    draft_.network.shapes[edge] = parse_edge_shape(value);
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
  const auto take = [&](std::initializer_list<std::string_view> keys) {
    const auto found = find_key(attributes, keys);
    if (found == attributes.end()) return std::string();
    std::string value = std::move(found->value);
    attributes.erase(found);
    return value;
  };
  const std::string source = take({"source", "parent"});
  const std::string target = take({"target", "child"});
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
}

Draft AttributedGraph::finish() {
  settle_vertices();
  std::move(places_).finish(draft_, request_.options);
  choose_weights();
  return std::move(draft_);
}

}  // namespace onetree
