#include "problem/cabinets/stand_ins.hpp"

namespace onetree {
namespace {

double least_price_of_load(const Cabinets& cabinets) {
  double least = HUGE_VAL;
  for (const Pipe& size : cabinets.sizes) least = std::min(least, size.price / size.capacity);
  return least;
}

/// The plants' figures are for the customers' loads, and a laid line carries any.
ProblemParts without_cabinets(const Problem& problem) {
  ProblemParts parts = problem.parts();
  const double split = std::exchange(parts.cabinets, {}).split.value_or(1);
  if (parts.capacity) *parts.capacity *= split;
  for (Source& source : parts.sources) {
    if (source.capacity) *source.capacity *= split;
  }
  for (PlantCost& cost : parts.plant_costs) cost.rate /= split;
  parts.laid.clear();
  parts.outlines = {};
  parts.obstacles = {};
  return parts;
}

/// Up to half a cabinet's load, a line is taken to hold its distribution cable alone, and beyond that a
/// feeder too.
std::vector<Pipe> pipes_with_feeders(const Problem& problem) {
  const Cabinets& cabinets = problem.parts().cabinets;
  const PriceList cables(problem.pipes());
  const Pipe& half = cables.nearest_to(largest_cabinet(problem).capacity / 2);
  std::vector<Pipe> pipes(cables.sizes().data(), &half + 1);
  for (const Pipe& feeder : cables.sizes()) {
    const double capacity = feeder.capacity * cabinets.split.value_or(1) + half.capacity;
    const auto loss = half.loss ? std::optional(*half.loss + feeder.loss.value_or(0)) : std::nullopt;
    pipes.push_back({half.size + " and " + feeder.size, capacity, half.price + feeder.price, {}, loss});
  }
  return pipes;
}

}  // namespace

Problem with_cabinets_in_prices(const Problem& problem) {
  if (!has_cabinets(problem)) return problem;
  ProblemParts parts = without_cabinets(problem);
  if (!problem.pipes().empty()) parts.network.pipes = pipes_with_feeders(problem);
  if (has_revenues(problem)) {
    constexpr double usual_fill = 0.8;
    const double rate = least_price_of_load(problem.parts().cabinets) / usual_fill;
    const Ledger ledger(problem, problem.root());
    // A connection counts by its chance, and a cabinet in full.
    for (Customer& customer : parts.customers.value()) {
      const double share = std::max(ledger.entries[customer.vertex].share, 0.01);
      customer.connection_cost =
          customer.connection_cost.value_or(0) + rate * ledger.least_load(customer.vertex) / share;
    }
  }
  return Problem(std::move(parts)).with(problem.choices());
}

// Each new line that is used holds at least one cable, and each load needs its room in a cabinet.
Ledger ledger_for_bound(const Problem& problem, Vertex root) {
  if (!has_cabinets(problem)) return {problem, root};
  ProblemParts parts = without_cabinets(problem);
  for (Pipe& pipe : parts.network.pipes) pipe.capacity = 1e100;
  Ledger ledger(Problem(std::move(parts)).with(problem.choices()), root);
  ledger.cabinet_rate =
      least_price_of_load(problem.parts().cabinets) / PriceList::rounding / PriceList::rounding;
  return ledger;
}

}  // namespace onetree
