#include "problem/sizing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/words.hpp"
#include "onetree/error.hpp"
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

std::vector<SizedLine> size_lines(const Plan& plan, const Tree& tree, std::span<const Vertex> customers) {
  const Network& network = plan.network;
  const std::vector<double> own = loads_of(network, customers);
  std::vector<double> load_of(tree.vertex_count());
  for (std::size_t i = 0; i < own.size(); ++i) load_of[customers[i]] = own[i];
  const std::vector<double> through = loads_through(tree, customers, load_of);
  const auto prices = network.pipes.empty() ? std::nullopt : std::optional(PriceList(network.pipes));
  std::vector<SizedLine> lines;
  for (const Vertex v : tree.preorder().subspan(1)) {
    if (through[v] < 0) continue;
    lines.push_back({v, through[v]});
    const EdgeId edge = edge_above(network, tree, v);
    // In a plain graph, a weight of 0 is all that tells of a line that is laid.
    const bool is_new = plan.pieces.empty() ? tree.links()[v].weight > 0
                                            : !is_existing(network, edge) && !is_hub_edge(network, edge);
    if (!prices || !is_new) continue;
    const Pipe* const pipe = prices->pipe_for(through[v]);
    if (pipe == nullptr) {
      const Pipe& largest = prices->sizes().back();
      throw InputError(fmt::format(
          "the line{} from {} to {} must carry {:.10g}, but the largest capacity is {:.10g}, of {}",
          plan.pieces.empty()
              ? ""
              : fmt::format(" {} (street {})", plan.pieces[edge].id, shown(plan.pieces[edge].street)),
          shown(tree.name(tree.parent(v))), shown(tree.name(v)), through[v], largest.capacity,
          shown(largest.size)));
    }
    lines.back().pipe = *pipe;
  }
  return lines;
}

void require_carried_loads(const Plan& plan, const Tree& tree) {
  if (!plan.network.pipes.empty()) size_lines(plan, tree, require_loads(plan.network.demand).vertices);
}

Bill bill_of(const Plan& plan, const Tree& tree, std::span<const Vertex> customers) {
  if (plan.network.pipes.empty()) throw InputError("a bill needs pipes");
  Bill bill;
  std::vector<bool> is_counted(tree.vertex_count());
  for (const auto& [child, load, pipe] : size_lines(plan, tree, customers)) {
    is_counted[child] = is_counted[tree.parent(child)];
    if (!pipe) continue;
    const double length = length_above(plan, tree, child);
    if (length > 0 && !is_counted[child]) {
      bill.load += load;
      is_counted[child] = true;
    }
    if (length > 0) add_line(bill, pipe->size, pipe->price, length, tree.links()[child].weight);
  }
  return bill;
}

Bill bill_of(const Plan& plan, const Tree& tree) {
  return bill_of(plan, tree, require_loads(plan.network.demand).vertices);
}

void write_sizes(Layer& layer, const Tree& tree, std::span<const SizedLine> lines) {
  std::vector<const SizedLine*> line_above(tree.vertex_count());
  for (const SizedLine& line : lines) line_above[line.child] = &line;
  for (LayerRow& row : layer.rows) {
    const auto child = tree.names()->find(row.child);
    if (!child || line_above[*child] == nullptr || is_idle(row)) continue;
    const std::optional<Pipe>& pipe = line_above[*child]->pipe;
    row.load = line_above[*child]->load;
    row.size = pipe ? pipe->size : "";
    row.price = pipe ? std::optional(pipe->price) : std::nullopt;
  }
}

Bill bill_of(const Layer& layer) {
  Bill bill;
  for (const LayerRow& row : layer.rows) {
    if (row.price && row.length > 0) add_line(bill, row.size, *row.price, row.length, row.cost);
  }
  return bill;
}

double priced_cost(const Network& network, const Tree& tree) {
  const Demand& demand = require_loads(network.demand);
  return priced_cost(tree, demand.vertices, loads_by_vertex(tree.vertex_count(), demand),
                     PriceList(network.pipes));
}

}  // namespace onetree
