#include "problem/sizing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "onetree/error.hpp"
#include "onetree/text.hpp"
#include "problem/prices.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

void add_line(Bill& bill, const std::string& size, double price, double length, double weight) {
  auto row = std::ranges::find(bill.rows, size, &BillRow::size);
  if (row == bill.rows.end())
    row = bill.rows.insert(std::ranges::upper_bound(bill.rows, price, {}, &BillRow::price), {size, price});
  row->length += length;
  row->cost += weight * price;
  bill.length += length;
  bill.cost += weight * price;
}

}  // namespace

std::vector<SizedLine> size_lines(const Problem& problem, const Tree& tree,
                                  std::span<const Vertex> customers) {
  const Network& network = problem.network();
  require_loads(network.demand);
  const std::vector<double> load_of = loads_by_vertex(tree.vertex_count(), problem.customers());
  for (const Vertex v : customers) {
    if (load_of.at(v) < 0) throw InputError(fmt::format("{} has no load", network.graph.name(v)));
  }
  const std::vector<double> through = loads_through(tree, customers, load_of);
  const auto prices = network.pipes.empty() ? std::nullopt : std::optional(PriceList(network.pipes));
  std::vector<SizedLine> lines;
  for (const Vertex v : tree.preorder().subspan(1)) {
    if (through[v] < 0) continue;
    lines.push_back({v, through[v]});
    const EdgeId edge = edge_above(network, tree, v);
    // In a plain graph, a weight of 0 is all that tells of a line that is laid.
    const bool is_new = problem.links().empty() ? tree.links()[v].weight > 0
                                                : !is_existing(network, edge) && !is_hub_edge(network, edge);
    if (!prices || !is_new) continue;
    const Pipe* const pipe = prices->pipe_for(through[v]);
    if (pipe == nullptr) {
      const Pipe& largest = prices->sizes().back();
      throw InputError(fmt::format(
          "the line{} from {} to {} must carry {:.10g}, but the largest capacity is {:.10g}, of {}",
          problem.links().empty()
              ? ""
              : fmt::format(" {} (street {})", problem.links()[edge].id, shown(problem.links()[edge].street)),
          shown(tree.name(tree.parent(v))), shown(tree.name(v)), through[v], largest.capacity,
          shown(largest.size)));
    }
    lines.back().pipe = *pipe;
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
  for (const auto& [child, load, pipe] : size_lines(problem, tree, customers)) {
    is_counted[child] = is_counted[tree.parent(child)];
    if (!pipe) continue;
    const double length = length_above(problem, tree, child);
    if (length > 0 && !is_counted[child]) {
      bill.load += load;
      is_counted[child] = true;
    }
    if (length > 0) add_line(bill, pipe->size, pipe->price, length, tree.links()[child].weight);
  }
  return bill;
}

Bill bill_of(const Problem& problem, const Tree& tree) {
  return bill_of(problem, tree, require_loads(problem.network().demand).vertices);
}

Bill bill_of(const Layer& layer) {
  Bill bill;
  for (const LayerRow& row : layer.rows) {
    if (row.price && row.length > 0) add_line(bill, row.size, *row.price, row.length, row.cost);
  }
  return bill;
}

double priced_cost(const Problem& problem, const Tree& tree) {
  return priced_cost(tree, require_loads(problem.network().demand).vertices,
                     loads_by_vertex(tree.vertex_count(), problem.customers()), PriceList(problem.pipes()));
}

}  // namespace onetree
