#include "project/stored_tree.hpp"

#include <fmt/format.h>

#include "gis/drawing.hpp"
#include "gis/layer.hpp"
#include "gis/read/gis_table.hpp"
#include "gis/whole_lines.hpp"
#include "graph/plane.hpp"
#include "io/results/tree_file.hpp"
#include "io/text/words.hpp"
#include "onetree/io.hpp"
#include "problem/use.hpp"
#include "project/named_edges.hpp"

namespace onetree {
namespace {

/// Edge i is the one above the vertex at place i + 1 of the preorder.
ProblemParts parts_of_tree(const Tree& tree) {
  ProblemParts parts;
  for (const Vertex v : tree.preorder().subspan(1))
    parts.network.edges.push_back({tree.parent(v), v, tree.links()[v].weight});
  parts.network.graph = Graph(*tree.names(), parts.network.edges);
  parts.network.root = tree.root();
  parts.network.format = "tree";
  parts.network.weight_source = "the tree file";
  return parts;
}

// So that a survey's lines can be matched to it.
void add_shapes(Network& network, std::span<const LayerRow* const> row_above, const std::string& crs) {
  double drawn = 0;
  double metres = 0;
  for (const Edge& edge : network.edges) {
    const LayerRow* const row = row_above[edge.v];
    network.shapes.push_back(row == nullptr ? Line() : row->line);
    if (row == nullptr || row->line.empty()) continue;
    network.coordinates.resize(row_above.size(), {NAN, NAN});
    network.coordinates[edge.u] = row->line.front();
    network.coordinates[edge.v] = row->line.back();
    drawn += length_of(row->line);
    metres += row->length;
  }
  network.crs = crs;
  // No unit but the degree is longer than this.
  constexpr double longest_unit = 5000;
  network.geographic = drawn > 0 && metres > longest_unit * drawn;
}

// A plant keeps the size that it has in the plan.
void add_other_costs(ProblemParts& parts, std::span<Customer> customers, const Tree& tree,
                     std::span<const LayerRow* const> row_above) {
  const auto cost_of = [&](const Customer& customer) {
    return row_above[customer.vertex] != nullptr ? row_above[customer.vertex]->connection_cost : std::nullopt;
  };
  if (std::ranges::any_of(customers,
                          [&](const Customer& customer) { return cost_of(customer).has_value(); })) {
    for (Customer& customer : customers) customer.connection_cost = cost_of(customer).value_or(0);
  }
  for (Vertex v = 0; v < row_above.size(); ++v) {
    if (row_above[v] == nullptr || !row_above[v]->plant_cost) continue;
    parts.plant_costs.resize(std::max<std::size_t>(parts.sources.size(), 1));
    const std::size_t place =
        std::ranges::find(parts.sources, tree.parent(v), &Source::vertex) - parts.sources.begin();
    if (place < parts.plant_costs.size())
      parts.plant_costs[place].fixed = row_above[v]->plant_cost.value_or(0);
  }
}

// A customer's own load is what its line carries beyond the lines below.
void add_columns(ProblemParts& parts, const Tree& tree, const Layer& layer) {
  Network& network = parts.network;
  std::vector<const LayerRow*> row_above(tree.vertex_count());
  std::vector<double> own_load(tree.vertex_count());
  std::vector<std::int64_t> own_count(tree.vertex_count());
  bool has_loads = true;
  for (const LayerRow& row : layer.rows) {
    const auto child = tree.names()->find(row.child);
    if (is_idle(row) || !child) continue;
    row_above[*child] = &row;
    network.credit = row.credit;
    if (row.laid_cost && row.flag != second_line_flag) parts.pipe_prices = PipePrices::add;
    has_loads = has_loads && row.load && row.buildings;
    for (const auto& [v, sign] : {std::pair(*child, 1), {tree.parent(*child), -1}}) {
      own_load[v] += sign * row.load.value_or(0);
      own_count[v] += sign * static_cast<std::int64_t>(row.buildings.value_or(0));
    }
  }
  std::vector<Customer> customers;
  for (EdgeId edge = 0; edge < network.edges.size(); ++edge) {
    const Vertex v = network.edges[edge].v;
    const LayerRow* const row = row_above[v];
    parts.links.push_back(row == nullptr ? Link{Link::Kind::source}
                                         : Link{kind_named(row->kind), row->id, 0, row->street, row->length,
                                                flag_named(row->flag)});
    if (row == nullptr) {
      parts.sources.push_back({v});
      network.sources.push_back(v);
    }
    if (parts.links.back().kind == Link::Kind::existing) network.existing.push_back(edge);
    if (parts.links.back().kind == Link::Kind::duct) parts.ducts.push_back(edge);
    if (parts.links.back().kind == Link::Kind::existing && row->laid_capacity > 0)
      parts.laid.push_back({edge, row->second_cost.value_or(0), {row->laid_capacity}});
    if (own_count[v] > 0) customers.push_back({.vertex = v, .load = std::max(0.0, own_load[v])});
  }
  add_shapes(network, row_above, layer.crs);
  add_other_costs(parts, customers, tree, row_above);
  for (Customer& customer : has_loads ? std::span<Customer>() : customers) customer.load.reset();
  if (has_loads || !customers.empty()) parts.customers = std::move(customers);
}

std::string record_in(const StoredLines& lines) {
  if (lines.text) return record_of_tree(*lines.text);
  return lines.layer ? lines.layer->built_with : "";
}

}  // namespace

TreeInput::TreeInput(OptionValue source, const Systems* systems)
    : source_(std::move(source)), systems_(systems) {
  if (source_.is_text()) stored_ = read_stored_lines(source_.text);
}

StoredDesign TreeInput::design(bool keeps_part) const {
  if (const std::optional<Layer>& layer = stored_.layer)
    return {lines_for_cabinets(*layer),
            keeps_part ? std::optional(planned_lines(*layer, true)) : std::nullopt};
  if (!keeps_part) return {};
  throw InputError(
      fmt::format("{}--as-planned needs the file of a map layer that onetree wrote, as only that holds the "
                  "part and its sizes",
                  source_.is_text() ? source_.text + ": " : ""));
}

MatchedTree TreeInput::fitted(const Problem& problem, double tolerance) const {
  const Network& network = problem.network();
  const std::optional<Vertex> root = problem.choices().root;
  if (const auto* const ends = std::get_if<OptionValue::Rows>(&source_.held))
    return {tree_of_ends(*ends, network, root)};
  if (stored_.text) return {parse_tree(*stored_.text, network, root)};
  if (!stored_.layer) return match_drawing(source_, systems_, problem, problem.root(), tolerance);
  Tree tree = naming_file(source_.text, [&] { return layer_tree(*stored_.layer, network); });
  if (root.value_or(tree.root()) != tree.root())
    throw InputError(fmt::format("{}: this tree's root is {}", source_.text, shown(tree.name(tree.root()))));
  std::vector<EdgeId> own;
  for (const std::vector<EdgeId>& edges : edges_of_rows(*stored_.layer, network, problem.links()))
    own.insert(own.end(), edges.begin(), edges.end());
  return {on_edges(network, tree, own)};
}

MatchedTree TreeInput::fitted(const Problem& problem, double tolerance, bool is_for_proof) const {
  try {
    return fitted(problem, tolerance);
  } catch (const InputError& error) {
    if (!is_for_proof || !source_.is_text()) throw;
    throw CheckFailed(error.what());
  }
}

std::string TreeInput::built_with() const { return record_in(stored_); }

OpenedPlan open_lone_tree(const std::string& path, const std::optional<std::string>& root,
                          std::string* record) {
  StoredLines lines = read_stored_lines(path);
  if (record != nullptr) *record = record_in(lines);
  if (lines.text) {
    auto [tree, labels] = parse_tree(*lines.text, root);
    ProblemParts parts = parts_of_tree(tree);
    parts.network.labels = std::move(labels);
    return {Problem(std::move(parts)), std::move(tree)};
  }
  Layer layer = lines.layer ? std::move(*lines.layer) : read_layer(path);
  Tree tree = naming_file(path, [&] { return tree_of_rows(layer, true); });
  ProblemParts parts = parts_of_tree(tree);
  add_columns(parts, tree, layer);
  const auto costs_its_length = [](const LayerRow& row) {
    return row.kind != "edge" && (row.cost == 0 || std::abs(row.cost - row.length) <= 1e-6 * row.length);
  };
  if (std::ranges::all_of(layer.rows, costs_its_length)) parts.network.weight_source += ", in metres";
  const auto is_plant = [&](Vertex v) {
    return std::ranges::count(layer.rows, tree.name(v), &LayerRow::source) > 0;
  };
  if (!std::ranges::all_of(parts.network.sources, is_plant)) {
    parts.network.warnings.push_back(fmt::format(
        "{}: the layer is in {} pieces, as a later phase is, so costs count from where each piece begins",
        path, parts.network.sources.size()));
  }
  return {Problem(std::move(parts)), std::move(tree), std::move(layer)};
}

}  // namespace onetree
