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
      budget(problem.parts().finance.budget.value_or(HUGE_VAL)),
      capacity(total_capacity(problem.parts())),
      max_run(problem.parts().reach ? problem.parts().reach->max_run : HUGE_VAL),
      diversity(problem.parts().diversity),
      reserves(problem.parts().finance.reserve) {
  if (!problem.pipes().empty()) {
    prices.emplace(problem.pipes());
    laid_ = laid_capacities(problem);
    second_weights_.resize(laid_.size());
    for (const LaidLine& line : problem.parts().laid) second_weights_[line.edge] = line.weight;
  }
  const Finance& finance = problem.parts().finance;
  const double worth = finance.years ? annuity(*finance.years, finance) : 1;
  const std::optional<TakeUp>& take_up = problem.choices().take_up;
  const double usual_chance = take_up ? (take_up->least + take_up->most) / 200 : 1;
  double chances = 0;
  double unsigned_count = 0;
  for (const Customer& customer : problem.customers()) {
    const bool is_there = customer.vertex != root && is_connected(problem, customer.vertex);
    const bool is_sure = customer.is_signed || is_there;
    const double chance = is_sure ? 1 : customer.probability.value_or(usual_chance);
    entries[customer.vertex] = {true,
                                is_sure,
                                chance,
                                is_there ? 0 : chance * worth * customer.revenue.value_or(0),
                                customer.load.value_or(0),
                                is_there};
    chances += is_sure ? 0 : chance;
    unsigned_count += is_sure ? 0 : 1;
  }
  if (unsigned_count > 0) mean_chance = chances / unsigned_count;

  if (!has_revenues(problem)) return;
  least_chances_.resize(problem.network().edges.size());
  for (EdgeId edge = 0; edge < least_chances_.size(); ++edge) {
    // No best network needs a line for those alone who bring nothing.
    const std::vector<Vertex> behind = customers_behind(edge);
    for (const Vertex v : behind) {
      least_chances_[edge] = std::min(least_chances_[edge].value_or(1),
                                      entries[v].revenue > 0 || behind.size() == 1 ? entries[v].chance : 1);
    }
  }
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
    line.capacity =
        std::ranges::find(sources, network.edges[edge].v, &Source::vertex)->capacity.value_or(HUGE_VAL);
  }
  line.capacity *= PriceList::rounding;
  line.is_service = !least_chances_.empty() && least_chances_[edge];
  return line;
}

Ledger::Line Ledger::line_above(const Tree& tree, Vertex v) const {
  if (v != root) return line(edge_above(problem.network(), tree, v), tree.links()[v].weight);
  return {{}, 0, problem.parts().capacity.value_or(HUGE_VAL) * PriceList::rounding};
}

LineRate Ledger::least_rate(EdgeId edge, double weight) const {
  return line_rate(problem, edge, weight).times(least_chances_.at(edge).value_or(1));
}

}  // namespace onetree
