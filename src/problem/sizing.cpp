#include "problem/sizing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "onetree/error.hpp"
#include "onetree/text.hpp"
#include "problem/prices.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

void add_line(Bill& bill, const std::string& size, double price, double length, double cost) {
  auto row = std::ranges::find(bill.rows, size, &BillRow::size);
  if (row == bill.rows.end())
    row = bill.rows.insert(std::ranges::upper_bound(bill.rows, price, {}, &BillRow::price), {size, price});
  row->length += length;
  row->cost += cost;
  bill.length += length;
  bill.cost += cost;
}

}  // namespace

LineRate line_rate(const Problem& problem, EdgeId edge, double weight) {
  const Network& network = problem.network();
  // In a plain graph, a weight of 0 is all that tells of a line that is laid.
  if (problem.links().empty() ? weight == 0 : is_existing(network, edge) || is_hub_edge(network, edge))
    return {};
  if (problem.parts().pipe_prices == PipePrices::multiply) return {true, 0, weight};
  return {true, weight, problem.links().empty() ? weight : problem.links()[edge].length};
}

TreePrices::TreePrices(const Problem& problem, const Tree& tree)
    : tree_(tree),
      prices_(problem.pipes()),
      diversity_(problem.parts().diversity),
      load_of_(loads_by_vertex(tree.vertex_count(), problem.customers())),
      rates_(tree.vertex_count()) {
  for (const Vertex v : tree.preorder().subspan(1)) {
    const EdgeId edge = problem.links().empty() ? no_edge : edge_above(problem.network(), tree, v);
    rates_[v] = line_rate(problem, edge, tree.links()[v].weight);
  }
}

std::vector<double> TreePrices::line_costs(std::span<const Vertex> customers) const {
  const std::vector<Peaks> through = peaks_through(tree_, customers, load_of_, diversity_);
  std::vector<double> costs(through.size());
  for (Vertex v = 0; v < costs.size(); ++v) {
    const bool is_paid = through[v].count > 0 && rates_[v].is_new;
    const Pipe* const pipe = is_paid ? prices_.pipe_for(through[v].design(diversity_)) : nullptr;
    costs[v] = pipe != nullptr ? rates_[v].cost_at(pipe->price) : (is_paid ? HUGE_VAL : 0);
  }
  return costs;
}

double TreePrices::cost(std::span<const Vertex> customers) const {
  const std::vector<double> costs = line_costs(customers);
  return std::accumulate(costs.begin(), costs.end(), 0.0);
}

std::vector<double> laid_costs(const Problem& problem, const Tree& tree) {
  return TreePrices(problem, tree).line_costs(require_loads(problem.network().demand).vertices);
}

std::vector<SizedLine> size_lines(const Problem& problem, const Tree& tree,
                                  std::span<const Vertex> customers) {
  const Network& network = problem.network();
  require_loads(network.demand);
  const std::vector<double> load_of = loads_by_vertex(tree.vertex_count(), problem.customers());
  for (const Vertex v : customers) {
    if (load_of.at(v) < 0) throw InputError(fmt::format("{} has no load", network.graph.name(v)));
  }
  const std::vector<Peaks> through = peaks_through(tree, customers, load_of, problem.parts().diversity);
  const auto prices = network.pipes.empty() ? std::nullopt : std::optional(PriceList(network.pipes));
  std::vector<SizedLine> lines;
  for (const Vertex v : tree.preorder().subspan(1)) {
    if (through[v].count == 0) continue;
    const double design_load = through[v].design(problem.parts().diversity);
    lines.push_back({v, through[v].sum, design_load});
    const EdgeId edge = edge_above(network, tree, v);
    const LineRate rate = line_rate(problem, edge, tree.links()[v].weight);
    if (!prices || !rate.is_new) continue;
    const Pipe* const pipe = prices->pipe_for(design_load);
    if (pipe == nullptr) {
      const Pipe& largest = prices->sizes().back();
      throw InputError(fmt::format(
          "the line{} from {} to {} must carry {:.10g}, but the largest capacity is {:.10g}, of {}",
          problem.links().empty()
              ? ""
              : fmt::format(" {} (street {})", problem.links()[edge].id, shown(problem.links()[edge].street)),
          shown(tree.name(tree.parent(v))), shown(tree.name(v)), design_load, largest.capacity,
          shown(largest.size)));
    }
    lines.back().pipe = *pipe;
    lines.back().cost = rate.cost_at(pipe->price);
  }
  return lines;
}

void require_carried_loads(const Problem& problem, const Tree& tree) {
  if (!problem.pipes().empty()) size_lines(problem, tree, require_loads(problem.network().demand).vertices);
}

Bill bill_of(const Problem& problem, const Tree& tree, std::span<const Vertex> customers) {
  if (problem.pipes().empty()) throw InputError("a bill needs pipes");
  Bill bill;
  std::vector<bool> is_counted(tree.vertex_count());
  for (const auto& [child, load, design_load, pipe, cost] : size_lines(problem, tree, customers)) {
    is_counted[child] = is_counted[tree.parent(child)];
    if (!pipe) continue;
    const double length = length_above(problem, tree, child);
    if (length > 0 && !is_counted[child]) {
      bill.load += load;
      is_counted[child] = true;
    }
    if (length > 0) add_line(bill, pipe->size, pipe->price, length, cost);
  }
  return bill;
}

Bill bill_of(const Problem& problem, const Tree& tree) {
  return bill_of(problem, tree, require_loads(problem.network().demand).vertices);
}

Bill bill_of(const Layer& layer) {
  Bill bill;
  for (const LayerRow& row : layer.rows) {
    if (row.price && row.length > 0)
      add_line(bill, row.size, *row.price, row.length, row.laid_cost.value_or(row.cost * *row.price));
  }
  return bill;
}

double priced_cost(const Problem& problem, const Tree& tree) {
  return TreePrices(problem, tree).cost(require_loads(problem.network().demand).vertices);
}

}  // namespace onetree
