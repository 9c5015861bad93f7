#include "onetree/stored.hpp"

#include "gis/drawing.hpp"
#include "gis/layer.hpp"
#include "gis/read/gis_table.hpp"
#include "io/results/certificate_file.hpp"
#include "io/results/tree_file.hpp"
#include "io/text/words.hpp"
#include "onetree/io.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

/// Edge i is the one above the vertex at place i + 1 of the preorder.
Plan plan_of_tree(const Tree& tree) {
  Plan plan;
  for (const Vertex v : tree.preorder().subspan(1))
    plan.network.edges.push_back({tree.parent(v), v, tree.links()[v].weight});
  plan.network.graph = Graph(*tree.names(), plan.network.edges);
  plan.network.root = tree.root();
  plan.network.format = "tree";
  plan.network.weight_source = "the tree file";
  return plan;
}

// A customer's own load is what its line carries beyond the lines below.
void add_columns(Plan& plan, const Tree& tree, const Layer& layer) {
  Network& network = plan.network;
  std::vector<const LayerRow*> row_above(tree.vertex_count());
  std::vector<double> own_load(tree.vertex_count());
  std::vector<std::int64_t> own_count(tree.vertex_count());
  bool has_loads = true;
  for (const LayerRow& row : layer.rows) {
    const auto child = tree.names()->find(row.child);
    if (is_idle(row) || !child) continue;
    row_above[*child] = &row;
    has_loads = has_loads && row.load && row.buildings;
    for (const auto& [v, sign] : {std::pair(*child, 1), {tree.parent(*child), -1}}) {
      own_load[v] += sign * row.load.value_or(0);
      own_count[v] += sign * static_cast<std::int64_t>(row.buildings.value_or(0));
    }
  }
  Demand demand;
  for (EdgeId edge = 0; edge < network.edges.size(); ++edge) {
    const Vertex v = network.edges[edge].v;
    const LayerRow* const row = row_above[v];
    plan.pieces.push_back(row == nullptr ? Piece{.kind = "source"}
                                         : Piece{row->id, row->kind, 0, row->street, row->length, row->flag});
    if (row == nullptr) network.sources.push_back(v);
    if (plan.pieces.back().kind == "existing") network.existing.push_back(edge);
    if (own_count[v] <= 0) continue;
    demand.vertices.push_back(v);
    demand.loads.push_back(std::max(0.0, own_load[v]));
  }
  if (has_loads) network.demand = std::move(demand);
}

}  // namespace

StoredTree::StoredTree(const std::string& path) {
  const bool is_layer = is_gis_file(path);
  text_ = std::make_shared<InputText>(is_layer ? InputText{path} : load_text(path));
  if (is_layer) layer_ = read_layer_if_ours(path);
  is_drawing_ = is_layer && !layer_;
}

MatchedTree StoredTree::fitted(const Plan& plan, std::optional<Vertex> root, double tolerance) const {
  const Network& network = plan.network;
  if (is_drawing_)
    return match_drawing(LayerFile{text_->name}, nullptr, Problem(plan),
                         root ? *root : choose_root(network).vertex, tolerance);
  if (!layer_) return {parse_tree(*text_, network, root)};
  Tree tree = naming_file(text_->name, [&] { return layer_tree(*layer_, network); });
  if (root.value_or(tree.root()) != tree.root())
    text_->fail(0, "this tree's root is {}", shown(tree.name(tree.root())));
  return {std::move(tree)};
}

MatchedTree StoredTree::fitted_for_proof(const Plan& plan, std::optional<Vertex> root,
                                         double tolerance) const {
  try {
    return fitted(plan, root, tolerance);
  } catch (const InputError& error) {
    throw CheckFailed(error.what());
  }
}

StoredCertificate::StoredCertificate(const std::string& path)
    : bytes_(std::make_shared<InputText>(load_bytes(path))) {}

Certificate StoredCertificate::fitted(const Graph& graph, const Tree& tree) const {
  return parse_certificate(*bytes_, graph, tree);
}

std::optional<std::string> with_fitting_rules(const std::function<void(unsigned rules)>& attempt) {
  std::exception_ptr first_error;
  std::exception_ptr first_failed_check;
  for (unsigned version = newest_map_rules; version > 0; --version) {
    try {
      attempt(version);
      return version < newest_map_rules ? std::optional(older_rules_warning) : std::nullopt;
    } catch (const CheckFailed&) {
      if (!first_failed_check) first_failed_check = std::current_exception();
    } catch (const InputError&) {
      if (!first_error) first_error = std::current_exception();
    }
  }
  std::rethrow_exception(first_failed_check ? first_failed_check : first_error);
}

LoneTree read_lone_tree(const std::string& path, const std::optional<std::string>& root) {
  if (!is_gis_file(path)) {
    auto [tree, labels] = parse_tree(load_text(path), root);
    LoneTree lone{plan_of_tree(tree), std::move(tree)};
    lone.plan.network.labels = std::move(labels);
    return lone;
  }
  Layer layer = read_layer(path);
  Tree tree = naming_file(path, [&] { return layer_tree(layer); });
  Plan plan = plan_of_tree(tree);
  add_columns(plan, tree, layer);
  return {std::move(plan), std::move(tree), std::move(layer)};
}

}  // namespace onetree
