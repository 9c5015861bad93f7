#include <algorithm>

#include "gis/layer.hpp"
#include "graph/validate.hpp"
#include "onetree/error.hpp"
#include "onetree/stored.hpp"
#include "problem/ledger.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

Account sized_for(const Problem& problem, const Tree& tree, std::span<const Vertex> terminals) {
  const Ledger ledger(problem, tree.root());
  for (const Vertex v : terminals) {
    if (!ledger.entries.at(v).is_customer) throw InputError(problem.graph().name(v) + " has no load");
  }
  const Books books(ledger, tree);
  Account own = account(books, tree, books.serving(terminals));
  require_carried_loads(problem, tree, own);
  return own;
}

}  // namespace

PlanParts::PlanParts(const Problem& problem, const Tree& tree, std::optional<Layer> layer, bool only_new)
    : problem_(std::make_shared<const Problem>(problem)),
      tree_(tree),
      layer_(std::move(layer)),
      only_new_(only_new),
      has_prices_(layer_ && std::ranges::any_of(layer_->rows,
                                                [](const LayerRow& row) { return row.price.has_value(); })) {}

std::vector<Vertex> PlanParts::with_signed(std::vector<Vertex> terminals) const {
  std::ranges::copy(signed_customers(*problem_, tree_), std::back_inserter(terminals));
  drop_repeats(terminals);
  return terminals;
}

std::vector<Vertex> PlanParts::paying() const {
  const auto is_marked = [](const LayerRow& row) { return row.pays.has_value(); };
  if (has_revenues(*problem_) || !layer_ || std::ranges::none_of(layer_->rows, is_marked))
    return paying_customers(*problem_, tree_);
  const std::vector<bool> is_customer = possible_terminals(*tree_.names(), problem_->network().demand);
  std::vector<Vertex> customers;
  for (const LayerRow& row : layer_->rows) {
    const auto child = tree_.names()->find(row.child);
    if (row.pays == true && child && is_customer[*child]) customers.push_back(*child);
  }
  return customers;
}

PlanParts PlanParts::as_priced() const {
  PlanParts part = *this;
  // A layer's marks are of its own revenue, and its prices are unknown to another.
  if (has_revenues(*problem_)) {
    part.is_part_ = !problem_->pipes().empty() || !has_prices_;
  } else if (layer_ && std::ranges::all_of(layer_->rows, [](const LayerRow& row) {
               return row.pays != true || row.part_chance;
             })) {
    part.is_part_ = true;
    part.layer_ = marked_part(*layer_);
    part.has_own_sizes_ = std::ranges::any_of(
        layer_->rows, [](const LayerRow& row) { return row.part_price && row.part_size != row.size; });
  }
  return part;
}

bool PlanParts::is_to_lay(Vertex child) const {
  const Network& network = problem_->network();
  if (network.sources.empty() && !only_new_) return true;
  const EdgeId edge = edge_above(network, tree_, child);
  return !is_hub_edge(network, edge) && !(only_new_ && is_existing(network, edge));
}

Layer PlanParts::layer(std::span<const Vertex> terminals) const {
  Layer whole = layer_ ? *layer_ : tree_layer(*problem_, tree_);
  if (is_part_ && !layer_) whole = marked_part(std::move(whole));
  Layer part = layer_part(whole, tree_.subtree(terminals));
  std::erase_if(part.rows,
                [&](const LayerRow& row) { return !is_to_lay(tree_.names()->find(row.child).value_or(0)); });
  if (!problem_->pipes().empty()) write_sizes(part, *problem_, tree_, sized_for(*problem_, tree_, terminals));
  return part;
}

std::optional<Bill> PlanParts::bill(std::span<const Vertex> terminals) const {
  if (!problem_->pipes().empty()) return sized_for(*problem_, tree_, terminals).bill;
  return has_prices_ ? std::optional(bill_of(layer(terminals))) : std::nullopt;
}

std::optional<double> PlanParts::expected_cost(std::span<const Vertex> terminals) const {
  if (!is_part_) return std::nullopt;
  if (has_revenues(*problem_)) return sized_for(*problem_, tree_, terminals).expected_cost;
  double cost = 0;
  for (const LayerRow& row : layer(terminals).rows) cost += row.part_chance.value_or(1) * cost_as_laid(row);
  return cost;
}

bool PlanParts::keeps_sizes() const {
  return problem_->pipes().empty() ? !has_own_sizes_ : problem_->parts().finance.reserve;
}

}  // namespace onetree
