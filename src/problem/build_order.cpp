// Horn's rule for jobs in a tree: the batch of lines that brings most for its money is laid as soon as the
// batch above it is, so the two become one. That goes on until all is one batch, whose list is the order.
#include "problem/build_order.hpp"

#include <algorithm>
#include <queue>

namespace onetree {
namespace {

using Place = Books::Place;

/// What the line above a place adds, for the flow that it is sized for.
Charge charge_at(const Books& books, Place place, const Flow& flow) {
  const Charge whole = books.priced(place, flow.peaks.floor).charge;
  const double chance = books.lines[place].chance(flow);
  return {chance * whole.invested, chance * whole.running};
}

struct Batch {
  /// Those that the signed need come first, and those outside the part last.
  int rank;
  double gain;
  double cost;
  Place last;
  /// The place that follows this one, and the one whose batch has taken it.
  Place next = 0;
  Place owner = last;

  [[nodiscard]] std::pair<int, double> priority() const {
    return {rank, cost > 0 ? gain / cost : std::copysign(HUGE_VAL, gain)};
  }
};

std::vector<Batch> single_batches(const Books& books, const Books::Served& served,
                                  std::span<const Flow> paying) {
  const std::vector<Flow> whole = books.flows(books.everybody());
  std::vector<Batch> batches;
  for (Place place = 0; place < books.size(); ++place) {
    const Books::Line& line = books.lines[place];
    const bool pays = paying[place].peaks.count > 0;
    const auto [invested, running] = charge_at(books, place, pays ? paying[place] : whole[place]);
    Batch& batch =
        batches.emplace_back(Batch{pays ? (line.holds_signed ? 2 : 1) : 0, -running, invested, place});
    if (pays ? served[place] == 0 : !line.may_be_served) continue;
    batch.gain += line.entry.revenue - std::min(0.0, line.entry.cost);
    batch.cost += std::max(0.0, line.entry.cost);
  }
  return batches;
}

/// All places, each after the one above it.
std::vector<Place> in_horns_order(const Books& books, std::vector<Batch> batches) {
  std::priority_queue<std::pair<std::pair<int, double>, Place>> best;
  for (Place place = 1; place < books.size(); ++place) best.emplace(batches[place].priority(), place);
  while (!best.empty()) {
    const auto [priority, place] = best.top();
    best.pop();
    Batch& own = batches[place];
    if (own.owner != place || priority != own.priority()) continue;
    Place head = books.lines[place].parent;
    while (batches[head].owner != head) head = batches[head].owner = batches[batches[head].owner].owner;
    Batch& above = batches[head];
    batches[std::exchange(above.last, own.last)].next = place;
    above.gain += own.gain;
    above.cost += own.cost;
    own.owner = head;
    if (head != 0) best.emplace(above.priority(), head);
  }
  std::vector<Place> order{0};
  while (order.size() < books.size()) order.push_back(batches[order.back()].next);
  return order;
}

}  // namespace

BuildOrder::BuildOrder(const Books& books, const Books::Served& served)
    : invested(books.place_of.size(), NAN) {
  const std::vector<Flow> paying = books.flows(served);
  const std::vector<Place> order = in_horns_order(books, single_batches(books, served, paying));
  std::vector<Vertex> laid;
  Stage now{};
  const auto spend = [&](const Charge& charge) {
    now.cost += charge.invested;
    now.profit -= charge.total();
  };
  const auto lay_to = [&](Place end) {
    const std::size_t first = laid.size();
    for (Place place = end; std::isnan(invested[books.lines[place].vertex]);
         place = books.lines[place].parent)
      invested[laid.emplace_back(books.lines[place].vertex)] = 0;
    std::reverse(laid.begin() + static_cast<std::ptrdiff_t>(first), laid.end());
    for (const Vertex v : std::span(laid).subspan(first)) {
      spend(charge_at(books, books.place_of[v], paying[books.place_of[v]]));
      invested[v] = now.cost;
    }
  };
  std::vector<bool> is_built(books.cabinets.size());
  for (const Place customer : order) {
    if (served[customer] == 0) continue;
    if (!is_built.empty() && !is_built[books.cabinet_of[customer]]) {
      const Cabinet& cabinet = books.cabinets[books.cabinet_of[customer]];
      is_built[books.cabinet_of[customer]] = true;
      lay_to(books.place_of[cabinet.vertex]);
      spend(books.ledger.charge({}, cabinet.size.price, 0));
    }
    lay_to(customer);
    const Books::Line& line = books.lines[customer];
    now.cost += line.entry.cost;
    if (laid.back() == line.vertex) invested[line.vertex] = now.cost;
    now.profit += line.entry.gain();
    if (line.entry.is_connected) continue;
    customers.push_back(line.vertex);
    ++now.customers;
    if (stages.empty() || std::abs(now.cost - stages.back().cost) >= std::abs(paying[0].cost) / 100)
      stages.push_back(now);
  }
  if (!stages.empty() && stages.back().customers == now.customers) stages.pop_back();
  stages.push_back({now.customers, paying[0].cost, paying[0].profit()});
  // A customer's fee lowers the sum, and a budget that covers a later line must cover the earlier ones.
  if (!laid.empty()) invested[laid.back()] = paying[0].cost;
  for (std::size_t i = laid.size(); i-- > 1;)
    invested[laid[i - 1]] = std::min(invested[laid[i - 1]], invested[laid[i]]);
  for (const Place place : order) {
    if (served[place] == 0 && books.lines[place].may_be_served)
      customers.push_back(books.lines[place].vertex);
  }
}

std::vector<BuildOrder::Stage> later_stages(const Books& books, Books::Served served,
                                            const BuildOrder& order) {
  constexpr std::size_t most_stages = 50;
  std::uint32_t count = order.stages.back().customers;
  const std::size_t step = (order.customers.size() - count) / most_stages + 1;
  std::vector<BuildOrder::Stage> stages;
  while (count < order.customers.size()) {
    for (const std::size_t end = std::min(count + step, order.customers.size()); count < end; ++count)
      served[books.place_of[order.customers[count]]] = 1;
    const std::vector<Flow> flows = books.flows(served);
    for (Place place = 0; place < books.size(); ++place) {
      if (flows[place].peaks.floor > books.lines[place].capacity) return stages;
    }
    stages.push_back({count, flows[0].cost, flows[0].profit()});
  }
  return stages;
}

}  // namespace onetree
