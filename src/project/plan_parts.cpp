#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "business/business_case.hpp"
#include "gis/layer.hpp"
#include "graph/validate.hpp"
#include "io/results/tree_file.hpp"
#include "onetree/error.hpp"
#include "onetree/stored.hpp"
#include "problem/cabinets/placement.hpp"
#include "problem/laid.hpp"
#include "problem/stored_design.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

Account sized_for(const Problem& problem, const Tree& tree, std::span<const Vertex> terminals,
                  const std::optional<ServingAreas>& areas) {
  const Ledger ledger(problem, tree.root());
  for (const Vertex v : terminals) {
    if (!ledger.entries.at(v).is_customer) throw InputError(problem.graph().name(v) + " has no load");
  }
  Books books(ledger, tree);
  const Books::Served served = books.serving(terminals);
  add_cabinets_for(books, served, areas);
  Account own = account(books, tree, served);
  require_carried_loads(problem, tree, own);
  return own;
}

}  // namespace

PlanParts::PlanParts(const Problem& problem, const Tree& tree, std::optional<Layer> layer, bool only_new)
    : PlanParts(problem, tree, layer, only_new, {layer ? lines_for_cabinets(*layer) : PlannedLines()}) {}

PlanParts::PlanParts(const Problem& problem, const Tree& tree, std::optional<Layer> layer, bool only_new,
                     const StoredDesign& design)
    : problem_(std::make_shared<const Problem>(problem)),
      tree_(tree),
      layer_(std::move(layer)),
      only_new_(only_new),
      has_prices_(layer_ && std::ranges::any_of(layer_->rows, has_price)) {
  Solution whole{.tree = tree, .areas = areas_as_planned(problem, tree, design.plan, false)};
  if (has_cabinets(problem)) require_whole_terms(problem);
  add_cabinets(problem, whole);
  areas_ = plan_areas_ = std::move(whole.areas);
}

std::vector<Vertex> PlanParts::with_cabinets(std::span<const Vertex> terminals) const {
  std::vector<Vertex> all(terminals.begin(), terminals.end());
  if (!areas_) return all;
  for (const Vertex v : terminals) {
    if (areas_->cabinet_of.at(v) != no_vertex) all.push_back(areas_->cabinets[areas_->cabinet_of[v]].vertex);
  }
  drop_repeats(all);
  return all;
}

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
  const std::optional<double> budget = budget_on_layer();
  for (const LayerRow* const row : rows_of_paying(*layer_)) {
    const auto child = tree_.names()->find(row->child);
    if (!child || !is_customer[*child] || is_connected(*problem_, *child)) continue;
    if (!budget || row->invested <= *budget * PriceList::rounding) customers.push_back(*child);
  }
  return customers;
}

std::optional<double> PlanParts::budget_on_layer() const {
  const std::optional<double>& budget = problem_->parts().finance.budget;
  if (!budget || has_revenues(*problem_) || !layer_) return std::nullopt;
  double of_part = 0;
  double of_signed = 0;
  bool has_order = true;
  for (const LayerRow& row : layer_->rows) {
    if (row.pays != true) continue;
    has_order = has_order && row.invested;
    of_part =
        row.invested ? std::max(of_part, *row.invested) : of_part + row.part_cost.value_or(cost_as_laid(row));
    if (row.phase == 1) of_signed = std::max(of_signed, row.invested.value_or(0));
  }
  if (of_part <= *budget * PriceList::rounding) return std::nullopt;
  if (!has_order)
    throw InputError(
        "this layer has no column 'invested', so --budget needs a revenue; or build the plan again");
  if (of_signed > *budget * PriceList::rounding) {
    throw InputError(
        fmt::format("the signed customers alone cost {:.10g} in this plan, which is above --budget {:.10g}",
                    of_signed, *budget));
  }
  return budget;
}

PlanParts PlanParts::as_priced() const {
  PlanParts part = *this;
  // A layer's marks are of its own revenue, and its prices are unknown to another.
  if (has_revenues(*problem_)) {
    part.is_part_ = !problem_->pipes().empty() || !has_prices_;
    if (has_cabinets(*problem_)) {
      Solution solution{tree_};
      add_part(*problem_, solution);
      part.areas_ = std::move(solution.part_areas);
    }
  } else if (layer_ && std::ranges::all_of(layer_->rows, [](const LayerRow& row) {
               return row.pays != true || row.part_chance;
             })) {
    part.is_part_ = true;
    part.layer_ = marked_part(*layer_);
    if (areas_) part.areas_ = areas_as_planned(*problem_, tree_, lines_for_cabinets(*part.layer_), false);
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

Layer PlanParts::whole_layer() const {
  if (layer_) return *layer_;
  if (!plan_areas_) return tree_layer(*problem_, tree_);
  Solution solution{.tree = tree_, .take_up = problem_->choices().take_up, .areas = plan_areas_};
  if (has_revenues(*problem_)) add_part(*problem_, solution);
  return tree_layer(*problem_, solution);
}

void PlanParts::drop_costs_of_others(Layer& part, std::span<const Vertex> terminals,
                                     std::span<const Vertex> with_connected) const {
  const std::set<Vertex> served(terminals.begin(), terminals.end());
  const std::set<Vertex> fed(with_connected.begin(), with_connected.end());
  // An earlier phase of this plan has built its customers' cabinets.
  std::set<std::string> built;
  if (areas_ && only_new_ && !is_priced_anew()) {
    for (const Vertex v : connected_customers(*problem_, tree_)) {
      if (areas_->cabinet_of[v] != no_vertex) built.insert(areas_->cabinets[areas_->cabinet_of[v]].name);
    }
  }
  for (LayerRow& row : part.rows) {
    const Vertex child = tree_.names()->find(row.child).value_or(no_vertex);
    if (!served.contains(child)) row.connection_cost.reset();
    if (!fed.contains(child) || built.contains(row.fed_from)) row.box_cost.reset();
  }
}

Layer PlanParts::layer(std::span<const Vertex> terminals) const {
  Layer whole = whole_layer();
  if (is_part_ && !layer_) whole = marked_part(std::move(whole));
  const bool is_sized = !problem_->pipes().empty();
  // Those who are connected already may need a second line too, which counts in this set's bill.
  std::vector<Vertex> all =
      is_sized || is_part_ ? connected_customers(*problem_, tree_) : std::vector<Vertex>();
  all.insert(all.end(), terminals.begin(), terminals.end());
  Layer part = layer_part(whole, tree_.subtree(with_cabinets(all)));
  if (is_priced_anew()) {
    const Account priced = sized_for(*problem_, tree_, terminals, areas_);
    if (is_sized) write_sizes(part, *problem_, tree_, priced);
    write_other_costs(part, *problem_, tree_, priced);
  }
  drop_costs_of_others(part, terminals, all);
  const Tree own = tree_.subtree(with_cabinets(terminals));
  const std::vector<double> laid = laid_capacities(*problem_);
  std::erase_if(part.rows, [&](const LayerRow& row) {
    const Vertex child = tree_.names()->find(row.child).value_or(0);
    if (row.box_cost && !only_new_) return false;
    if (row.flag == second_line_flag) {
      const double there = laid.empty() ? 0 : laid[edge_above(problem_->network(), tree_, child)];
      if (there * PriceList::rounding < row.capacity) return false;
    }
    return !is_to_lay(child) || !(own.contains(child) || has_price(row));
  });
  return part;
}

std::optional<std::string> PlanParts::warning(std::span<const Vertex> terminals) const {
  if (has_cabinets(*problem_) && !problem_->network().existing.empty())
    return "every cabinet counts in full, even where lines are laid already";
  if (problem_->parts().laid.empty() || !problem_->pipes().empty() || areas_ ||
      !has_column(problem_->customers(), &Customer::load))
    return std::nullopt;
  std::vector<Vertex> relieved;
  for (const LayerRow& row : layer_ ? layer(terminals).rows : std::vector<LayerRow>()) {
    if (row.flag == second_line_flag) relieved.push_back(tree_.names()->find(row.child).value_or(0));
  }
  const Ledger ledger(*problem_, tree_.root());
  const Books books(ledger, tree_);
  return laid_overload(*problem_, tree_, account(books, tree_, books.serving(terminals)), relieved);
}

void PlanParts::write_tree(const std::string& path, std::span<const Vertex> terminals,
                           const Network* network) const {
  std::vector<std::optional<double>> capacities;
  if (!problem_->pipes().empty()) {
    capacities = sized_for(*problem_, tree_, terminals, areas_).capacities();
  } else if (has_prices_) {
    capacities.resize(tree_.vertex_count());
    for (const LayerRow& row : layer(terminals).rows)
      capacities[tree_.names()->find(row.child).value_or(0)] = row.capacity;
  }
  write_sized_tree(path, tree_.subtree(with_cabinets(terminals)), network, problem_->parts().diversity,
                   capacities);
}

std::optional<Bill> PlanParts::bill(std::span<const Vertex> terminals) const {
  if (is_priced_anew()) return sized_for(*problem_, tree_, terminals, areas_).bill;
  return has_prices_ || areas_ || has_other_costs(*problem_) ? std::optional(bill_of(layer(terminals)))
                                                             : std::nullopt;
}

bool PlanParts::is_priced_anew() const {
  if (areas_ && !has_cabinets(*problem_)) return false;
  return !problem_->pipes().empty() ||
         (has_other_costs(*problem_) && !has_prices_ && (!is_part_ || has_revenues(*problem_)));
}

std::optional<double> PlanParts::expected_cost(std::span<const Vertex> terminals) const {
  if (!is_part_) return std::nullopt;
  if (has_revenues(*problem_)) return sized_for(*problem_, tree_, terminals, areas_).expected_cost;
  std::optional<double> invested;
  double cost = 0;
  std::set<std::string> plants;
  std::set<std::string> cabinets;
  for (const LayerRow& row : layer(terminals).rows) {
    invested = std::max(invested, row.invested);
    cost += row.part_chance.value_or(1) * (cost_as_laid(row) + row.connection_cost.value_or(0));
    if (row.plant_cost && plants.insert(row.parent).second) cost += *row.plant_cost;
    if (row.box_cost && cabinets.insert(row.fed_from).second) cost += *row.box_cost;
  }
  // Only the layer's own sum knows in which year each is paid.
  return invested && !only_new_ && problem_->pipes().empty() ? invested : cost;
}

bool PlanParts::is_first_of_part() const { return is_part_ && budget_on_layer(); }

bool PlanParts::has_sizes() const { return has_prices_ || !problem_->pipes().empty(); }

bool PlanParts::keeps_sizes() const {
  return problem_->pipes().empty() ? !has_own_sizes_ : problem_->parts().finance.reserve;
}

}  // namespace onetree
