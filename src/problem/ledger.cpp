#include "problem/ledger.hpp"

#include <algorithm>
#include <cmath>

#include "problem/laid.hpp"
#include "problem/reach.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

double total_capacity(const ProblemParts& parts) {
  if (parts.sources.empty()) return parts.capacity.value_or(HUGE_VAL);
  double total = 0;
  for (const Source& source : parts.sources) total += source.capacity.value_or(HUGE_VAL);
  return total * PriceList::rounding;
}

LineRate rate_with_pipes(const Problem& problem, EdgeId edge, double weight) {
  if (problem.parts().pipe_prices == PipePrices::multiply) return {true, 0, weight};
  return {true, weight, edge_length(problem, edge, weight)};
}

LineRate line_below_losses(std::span<const Pipe> pipes) {
  constexpr double margin = 1 - 1e-12;
  const Pipe& cheapest = *std::ranges::min_element(pipes, {}, &Pipe::price);
  double slope = HUGE_VAL;
  for (const Pipe& pipe : pipes) {
    const double loss = pipe.loss.value_or(0);
    if (pipe.price > 0) slope = std::min(slope, loss / pipe.price);
    if (pipe.price > cheapest.price)
      slope = std::min(slope, (loss - cheapest.loss.value_or(0)) / (pipe.price - cheapest.price));
  }
  LineRate line{true, HUGE_VAL, std::isinf(slope) ? 0 : std::max(0.0, slope) * margin * margin};
  for (const Pipe& pipe : pipes)
    line.fixed =
        std::min(line.fixed, std::max(0.0, pipe.loss.value_or(0) * margin - line.per_price * pipe.price));
  return line;
}

}  // namespace

LineRate line_rate(const Problem& problem, EdgeId edge, double weight) {
  const Network& network = problem.network();
  // In a plain graph, a weight of 0 is all that tells of a line that is laid.
  const bool is_new = problem.links().empty() && !is_duct(problem, edge)
                          ? weight > 0
                          : !is_existing(network, edge) && !is_hub_edge(network, edge);
  if (problem.pipes().empty()) return {is_new, weight, 0};
  return is_new ? rate_with_pipes(problem, edge, weight) : LineRate();
}

Ledger::Ledger(Problem own_problem, Vertex own_root)
    : problem(std::move(own_problem)),
      root(own_root),
      entries(problem.graph().vertex_count(), {.is_customer = !problem.parts().customers}),
      plants(problem.parts().plant_costs),
      budget(problem.parts().finance.budget.value_or(HUGE_VAL)),
      capacity(total_capacity(problem.parts())),
      max_run(problem.parts().reach ? problem.parts().reach->max_run : HUGE_VAL),
      diversity(problem.parts().diversity),
      reserves(problem.parts().finance.reserve),
      of_customers_(from_connecting(problem.parts().finance)) {
  const Finance& finance = problem.parts().finance;
  for (const std::size_t kind : {0, 1}) {
    const auto [once, yearly] = kind == 0 ? from_the_start(finance) : of_customers_;
    of_one_[kind] = {once, finance.upkeep.value_or(0) / 100 * yearly};
    of_a_watt_[kind] = finance.loss_cost.value_or(0) * yearly_kwh_of_a_watt * yearly;
  }
  if (!problem.pipes().empty()) {
    prices.emplace(problem.pipes());
    lists = PriceLists(problem.pipes(), finance.loss_cost > 0);
    least_loss_ = line_below_losses(problem.pipes());
    laid_ = laid_capacities(problem);
    second_weights_.resize(laid_.size());
    for (const LaidLine& line : problem.parts().laid) second_weights_[line.edge] = line.weight;
  }
  const std::optional<TakeUp>& take_up = problem.choices().take_up;
  const double usual_chance = take_up ? (take_up->least + take_up->most) / 200 : 1;
  double chances = 0;
  double unsigned_count = 0;
  for (const Customer& customer : problem.customers()) {
    const bool is_there = customer.vertex != root && is_connected(problem, customer.vertex);
    const bool is_sure = customer.is_signed || is_there;
    Entry& entry =
        entries[customer.vertex] = {.is_customer = true,
                                    .is_signed = is_sure,
                                    .load = customer.load.value_or(0),
                                    .is_connected = is_there,
                                    .connection = is_there ? 0 : customer.connection_cost.value_or(0)};
    set_chance(customer, customer.probability.value_or(usual_chance));
    chances += is_sure ? 0 : entry.share;
    unsigned_count += is_sure ? 0 : 1;
  }
  if (unsigned_count > 0) mean_chance = chances / unsigned_count;

  if (!has_revenues(problem) && !has_bill(problem)) return;
  least_chances_.resize(problem.network().edges.size());
  for (EdgeId edge = 0; edge < least_chances_.size(); ++edge) {
    // No best network needs a line for those alone who bring nothing.
    const std::vector<Vertex> behind = customers_behind(edge);
    for (const Vertex v : behind) {
      const bool counts = entries[v].revenue > 0 || entries[v].cost < 0 || behind.size() == 1;
      least_chances_[edge] = std::min(least_chances_[edge].value_or(1), counts ? entries[v].chance : 1);
    }
  }
}

void Ledger::set_chance(const Customer& customer, double chance) {
  Entry& entry = entries[customer.vertex];
  entry.share = entry.is_signed ? 1 : chance;
  entry.chance = chance_of_any(customer, entry.share);
  entry.revenue = entry.is_connected ? 0 : entry.share * of_customers_.yearly * customer.revenue.value_or(0);
  entry.cost = entry.share * of_customers_.once * entry.connection;
}

Ledger Ledger::having_paid(std::span<const Vertex> sources) const {
  Ledger rest = *this;
  for (std::size_t i = 0; i < plants.size(); ++i) {
    const std::vector<Source>& all = problem.parts().sources;
    if (std::ranges::count(sources, all.empty() ? root : all[i].vertex) == 0) continue;
    const Charge own = charge({}, std::exchange(rest.plants[i].fixed, 0), 0);
    rest.budget -= own.invested;
    rest.paid += own.total();
  }
  return rest;
}

Ledger Ledger::serving_all() const {
  Ledger all = *this;
  for (Entry& entry : all.entries) entry = {entry.is_customer, entry.is_customer, 1, 0, entry.load};
  all.budget = HUGE_VAL;
  return all;
}

// A line may lead to an entrance or a tee. A source's is no service line, as it is laid in any case.
std::vector<Vertex> Ledger::customers_behind(EdgeId edge) const {
  const std::vector<Edge>& edges = problem.network().edges;
  const auto is_service = [&](EdgeId each) {
    return each < problem.links().size() && problem.links()[each].kind == Link::Kind::service;
  };
  for (const Vertex end : {edges[edge].u, edges[edge].v}) {
    if (is_own_line(end)) return {end};
  }
  if (!is_service(edge) || entries[edges[edge].v].is_customer) return {};
  std::vector<Vertex> behind{edges[edge].v};
  for (std::size_t i = 0; i < behind.size(); ++i) {
    const Vertex tail = behind[i];
    if (tail == root || std::ranges::count(problem.parts().sources, tail, &Source::vertex) > 0) return {};
    for (const Arc& arc : problem.graph().arcs(tail)) {
      if (is_service(arc.edge) && edges[arc.edge].u == tail) behind.push_back(arc.head);
    }
  }
  std::erase_if(behind, [&](Vertex v) { return !entries[v].is_customer; });
  return behind;
}

bool Ledger::is_own_line(Vertex v) const {
  const Graph& graph = problem.graph();
  return entries[v].is_customer && v != root && (graph.is_leaf(v) || graph.arcs(v).size() == 1);
}

Ledger::Line Ledger::line(EdgeId edge, double weight) const {
  const double laid = laid_.empty() ? 0 : laid_[edge];
  Line line{
      laid > 0 ? rate_with_pipes(problem, edge, second_weights_[edge]) : line_rate(problem, edge, weight),
      edge_length(problem, edge, weight)};
  line.laid = laid;
  line.is_duct =
      is_duct(problem, edge) || (laid > 0 && second_weights_[edge] == 0 && !problem.parts().ducts.empty());
  if (prices && line.is_new) line.capacity = laid + prices->sizes().back().capacity;
  if (const Network& network = problem.network(); root == network.root && is_hub_edge(network, edge)) {
    const auto& sources = problem.parts().sources;
    const auto source = std::ranges::find(sources, network.edges[edge].v, &Source::vertex);
    line.capacity = source->capacity.value_or(HUGE_VAL);
    make_plant(line, source - sources.begin());
  }
  line.capacity *= PriceList::rounding;
  line.is_service = has_revenues(problem) && is_service(edge);
  if (prices && line.is_new) line.per_loss = of_a_watt_[line.is_service ? 1 : 0] * line.length;
  if (line.per_loss > 0) line.list = lists.place_for(line.per_loss / charge(line, line.per_price, 0).total());
  return line;
}

void Ledger::make_plant(Line& line, std::size_t source) const {
  line.is_plant = true;
  if (plants.empty()) return;
  line.fixed = plants[source].fixed;
  line.per_load = plants[source].rate;
}

Ledger::Line Ledger::line_above(const Tree& tree, Vertex v) const {
  if (v != root) return line(edge_above(problem.network(), tree, v), tree.links()[v].weight);
  Line own{{}, 0, problem.parts().capacity.value_or(HUGE_VAL) * PriceList::rounding};
  if (problem.parts().sources.empty()) make_plant(own, 0);
  return own;
}

LeastRate Ledger::least_rate(const Line& line, double chance) const {
  const Charge& of_one = of_one_[line.is_service ? 1 : 0];
  LeastRate least{line.first_rate().times(chance * of_one.invested),
                  line.first_rate().times(chance * of_one.running)};
  const LineRate loss = least_loss_.times(line.laid > 0 ? 0 : chance * line.per_loss);
  least.running.fixed += loss.fixed;
  least.running.per_price += loss.per_price;
  return least;
}

LeastRate Ledger::least_rate(EdgeId edge, double weight) const {
  return least_rate(line(edge, weight), least_chances_.at(edge).value_or(1));
}

std::vector<Ledger::Offer> Ledger::offers(EdgeId edge, std::optional<double> chance) const {
  const Line own = line(edge, problem.network().edges[edge].weight);
  const double share = chance.value_or(least_chances_.at(edge).value_or(1));
  const auto by_chance = [&](double cost, double loss) {
    const Charge full = charge(own, cost, loss);
    return Charge{share * full.invested, share * full.running};
  };
  if (!prices || !own.is_new) {
    const double least_rate = own.per_load > 0 ? std::ranges::min(plants, {}, &PlantCost::rate).rate : 0;
    return {{own.capacity, by_chance(own.fixed, 0), by_chance(own.per_load - least_rate, 0)}};
  }
  // No design load is below a single peak.
  const std::vector<Vertex> behind = customers_behind(edge);
  double least_peak = behind.empty() ? 0 : HUGE_VAL;
  for (const Vertex v : behind) least_peak = std::min(least_peak, entries[v].load);
  std::vector<Offer> all;
  if (own.is_free_for(least_peak)) all.push_back({own.laid * PriceList::rounding, {}});
  for (const Pipe& pipe : problem.pipes()) {
    const double room = (own.laid + pipe.capacity) * PriceList::rounding * PriceList::rounding;
    if (room >= least_peak) all.push_back({room, by_chance(own.cost_at(pipe.price), pipe.loss.value_or(0))});
  }
  return all;
}

Charge Ledger::root_charge() const {
  return charge({}, problem.parts().sources.empty() && !plants.empty() ? plants.front().fixed : 0, 0);
}

Charge Ledger::least_load_charge() const {
  return charge({}, cabinet_rate + (plants.empty() ? 0 : std::ranges::min(plants, {}, &PlantCost::rate).rate),
                0);
}

}  // namespace onetree
