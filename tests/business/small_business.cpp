#include "business/small_business.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "problem/changes.hpp"
#include "problem/reach.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {
namespace {

bool has_laid_connection(const Problem& problem, Vertex v) {
  const Network& network = problem.network();
  std::set<Vertex> neighbours;
  bool is_laid = false;
  for (EdgeId id = 0; id < network.edges.size(); ++id) {
    const Edge& edge = network.edges[id];
    if ((edge.u == v) == (edge.v == v)) continue;
    neighbours.insert(edge.u + edge.v - v);
    is_laid = is_laid || std::ranges::count(network.existing, id) > 0;
  }
  return is_laid && (problem.graph().is_leaf(v) || neighbours.size() == 1);
}

double chance_of(const Problem& problem, const Customer& customer) {
  if (customer.is_signed || has_laid_connection(problem, customer.vertex)) return 1;
  const auto& take_up = problem.choices().take_up;
  return customer.probability.value_or(take_up ? (take_up->least + take_up->most) / 200 : 1);
}

/// Absent for a main.
std::optional<double> chance_of_line(const Problem& problem, Vertex child) {
  std::set<Vertex> neighbours;
  for (const Edge& edge : problem.network().edges) {
    if ((edge.u == child) != (edge.v == child)) neighbours.insert(edge.u + edge.v - child);
  }
  for (const Customer& customer : problem.customers()) {
    if (customer.vertex == child && (problem.graph().is_leaf(child) || neighbours.size() == 1))
      return chance_of(problem, customer);
  }
  return std::nullopt;
}

/// Enters something that is built at the start, or else in equal shares over the ramp.
void enter(SlowCash& cash, const Finance& finance, bool is_ramped, double cost, double yearly) {
  const int shares = is_ramped ? static_cast<int>(finance.ramp.value_or(1)) : 1;
  for (int start = 0; start < shares; ++start) {
    cash.invested[start] += cost / shares;
    for (std::size_t year = start + 1; year < cash.income.size(); ++year)
      cash.income[year] += yearly / shares;
  }
}

SlowCash no_cash(const Finance& finance) {
  const std::vector<double> zeros(static_cast<std::size_t>(finance.years.value_or(1)) + 1);
  return {zeros, zeros};
}

double slow_worth(const Finance& finance, bool is_ramped, double cost, double yearly) {
  SlowCash cash = no_cash(finance);
  enter(cash, finance, is_ramped, cost, yearly);
  return slow_present_value(cash.income, finance.interest.value_or(0)) -
         slow_present_value(cash.invested, finance.interest.value_or(0));
}

bool enter_plant(SlowCash& cash, const Problem& problem, std::size_t place, double load) {
  const ProblemParts& parts = problem.parts();
  const auto [fixed, rate] = parts.plant_costs.empty() ? PlantCost() : parts.plant_costs[place];
  const double cost = fixed + rate * load;
  enter(cash, parts.finance, false, cost, -cost * parts.finance.upkeep.value_or(0) / 100);
  return load <= (parts.sources.empty() ? parts.capacity : parts.sources[place].capacity).value_or(load);
}

/// Returns whether it carries its load.
bool enter_line(SlowCash& cash, const Problem& problem, Vertex child, const Tree::Link& link, double load,
                double load_of_all) {
  const Network& network = problem.network();
  const Finance& finance = problem.parts().finance;
  if (!network.sources.empty() && link.parent == network.root)
    return enter_plant(cash, problem, std::ranges::find(network.sources, child) - network.sources.begin(),
                       load);
  double laid = 0;
  for (const LaidLine& line : problem.parts().laid)
    laid = line.edge == link.edge && !problem.pipes().empty() ? std::max(laid, line.size.capacity.value())
                                                              : laid;
  if (laid == 0 && std::ranges::count(network.existing, link.edge) > 0) return true;
  if (finance.reserve) load = std::max(load, std::min(load_of_all, laid + problem.pipes().back().capacity));
  const double weight = laid > 0 ? problem.parts().lengths[link.edge] : link.weight;
  if (laid > 0 ? load <= laid : weight == 0) return true;
  const std::optional<double> chance = chance_of_line(problem, child);
  std::optional<std::pair<double, double>> best;
  for (const Pipe& pipe : problem.pipes().empty() ? std::vector<Pipe>{{"", HUGE_VAL, 1}} : network.pipes) {
    const double cost = chance.value_or(1) * weight * pipe.price;
    const double kwh = chance.value_or(1) * weight * pipe.loss.value_or(0) * 24 * 365 / 1000;
    const double yearly = -cost * finance.upkeep.value_or(0) / 100 - kwh * finance.loss_cost.value_or(0);
    if (pipe.capacity >= load - laid &&
        (!best || slow_worth(finance, chance.has_value(), cost, yearly) >
                      slow_worth(finance, chance.has_value(), best->first, best->second)))
      best = {cost, yearly};
  }
  if (best) enter(cash, finance, chance.has_value(), best->first, best->second);
  return best.has_value();
}

void add_costs(Random& random, ProblemParts& parts) {
  Finance& finance = parts.finance;
  if (random.chance(0.7)) {
    finance.years = 1 + random.below(4);
    finance.interest = 10 * random.below(3);
    if (random.chance(0.5)) finance.ramp = 1 + random.below(static_cast<std::uint32_t>(*finance.years));
    if (random.chance(0.5)) finance.upkeep = 7 * random.below(4);
    if (!parts.network.pipes.empty() && random.chance(0.7)) {
      finance.loss_cost = 0.013 * random.below(5);
      parts.network.pipes.insert(parts.network.pipes.begin(), {"insulated", 2, 1.3});
      for (Pipe& pipe : parts.network.pipes) pipe.loss = random.below(8);
    }
  }
  const bool has_connections = random.chance(0.6);
  for (Customer& customer : parts.customers.value()) {
    customer.revenue = customer.revenue.value() / std::sqrt(finance.years.value_or(1));
    if (has_connections) customer.connection_cost = random.below(7) - 2.01;
  }
  const bool has_rates = random.chance(0.5);
  for (std::size_t count = random.chance(0.6) ? std::max<std::size_t>(parts.sources.size(), 1) : 0; count > 0;
       --count)
    parts.plant_costs.push_back({1.0 * random.below(7), has_rates ? 0.5 * random.below(4) : 0});
}

/// Of the line above v, straight from its definition. `behind` lists each line's customers' peaks.
// NOLINTNEXTLINE(misc-no-recursion): as deep as the tree.
double slow_design_load(std::span<const Tree::Link> links, std::span<const std::vector<double>> behind,
                        double diversity, Vertex v) {
  if (behind[v].empty()) return 0;
  const double sum = std::accumulate(behind[v].begin(), behind[v].end(), 0.0);
  double load = std::max(diversity * sum + (1 - diversity) * sum / static_cast<double>(behind[v].size()),
                         std::ranges::max(behind[v]));
  for (Vertex child = 0; child < links.size(); ++child) {
    if (links[child].parent == v) load = std::max(load, slow_design_load(links, behind, diversity, child));
  }
  return load;
}

double length_of(const Problem& problem, EdgeId edge) {
  return edge < problem.parts().lengths.size() ? problem.parts().lengths[edge]
                                               : problem.network().edges[edge].weight;
}

void keep_better(std::optional<double>& best, std::optional<double> other) {
  if (other > best) best = other;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the graph has vertices.
void try_all_links(const Problem& problem, std::vector<Tree::Link>& links, Vertex v,
                   std::optional<double>& best) {
  if (v == links.size()) return keep_better(best, slow_best_part(problem, links));
  if (v == problem.root()) return try_all_links(problem, links, v + 1, best);
  const std::vector<Edge>& edges = problem.network().edges;
  links[v] = {};
  bool has_link = false;
  for (EdgeId edge = 0; edge < edges.size(); ++edge) {
    if ((edges[edge].u == v) == (edges[edge].v == v)) continue;
    const Vertex above = edges[edge].u + edges[edge].v - v;
    // Of parallel edges a tree has only the graph's own.
    if (problem.graph().is_leaf(above) || problem.graph().find_arc(v, above)->edge != edge) continue;
    links[v] = {above, edge, edges[edge].weight};
    has_link = true;
    try_all_links(problem, links, v + 1, best);
  }
  if (!has_link) try_all_links(problem, links, v + 1, best);
}

}  // namespace

Problem random_business(Random& random, Vertex most_vertices, bool has_costs) {
  const Vertex streets = 2 + random.below(most_vertices - 3);
  const Vertex count = streets + (random.chance(0.5) ? random.below(3) : 0);
  const Weights kind = random.chance(0.5) ? Weights::small_with_zeros : Weights::small_positive;
  std::vector<Edge> edges = random_connected_edges(random, streets, random.below(4), kind);
  std::vector<Role> roles(count > streets ? streets : 0);
  for (Vertex house = streets; house < count; ++house) {
    roles.push_back(Role::leaf);
    for (int tap = 0; tap < 2; ++tap)
      edges.push_back({random.below(streets), house, random_weight(random, kind)});
  }
  ProblemParts parts{
      .network{.graph = Graph(Names::numbered(count), edges, roles), .edges = edges, .root = 0}};
  for (int lines = 0; lines < 3 && random.chance(lines == 0 ? 0.35 : 0.7); ++lines) {
    const EdgeId edge = random.below(edges.size());
    // Of parallel edges, the graph keeps one.
    if (std::ranges::any_of(edges, [&](const Edge& other) {
          return &other != &edges[edge] &&
                 std::minmax(other.u, other.v) == std::minmax(edges[edge].u, edges[edge].v);
        }))
      continue;
    add_existing(parts, std::array{edge},
                 std::array{random.chance(0.7) ? LaidSize{1.0 + random.below(4)} : LaidSize()});
  }
  if (random.chance(0.3)) set_sources(parts, std::vector<Vertex>{0, 1});

  const bool has_probabilities = random.chance(0.3);
  std::vector<Customer> customers;
  for (Vertex v = 1; v < count; ++v) {
    if (v + 1 < count && random.chance(0.25)) continue;
    customers.push_back({v, has_probabilities ? std::optional(0.25 * random.below(5)) : std::nullopt,
                         random.below(4), random.chance(0.1), random.below(15) - 1.0});
  }
  parts.customers = customers;
  if (random.chance(0.4))
    parts.network.pipes = {{"small", 2, 1}, {"wide", 5, 1.5}, {"main", random.chance(0.3) ? 7.0 : 1000, 4}};
  parts.finance.reserve = !parts.network.pipes.empty() && random.chance(0.3);
  if (random.chance(0.4)) parts.finance.budget = random.below(12);
  if (random.chance(0.4)) set_capacity(parts, random.below(7), true);
  Choices choices;
  if (random.chance(0.4)) parts.diversity = 0.25 * random.below(4);
  if (!has_probabilities && random.chance(0.3)) choices.take_up = TakeUp{25, 75};
  if (random.chance(0.3)) {
    // A little above the shortest run of a customer, so that the limit tells.
    const std::vector<double> runs = slow_shortest_runs(Problem(parts));
    parts.reach = Reach{runs[customers[random.below(customers.size())].vertex] + random.below(3)};
  }
  if (has_costs) add_costs(random, parts);
  const Problem problem = Problem(std::move(parts)).with(choices);
  return within_reach_of(problem, problem.root());
}

std::vector<double> slow_shortest_runs(const Problem& problem) {
  const Graph& graph = problem.graph();
  std::vector<double> runs(graph.vertex_count(), HUGE_VAL);
  runs[problem.root()] = 0;
  for (Vertex round = 0; round < graph.vertex_count(); ++round) {
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      for (const Arc& arc : graph.is_leaf(v) ? std::span<const Arc>() : graph.arcs(v))
        runs[arc.head] = std::min(runs[arc.head], runs[v] + length_of(problem, arc.edge));
    }
  }
  return runs;
}

bool slow_keeps_runs(const Problem& problem, std::span<const Tree::Link> links,
                     std::span<const Vertex> served) {
  const std::optional<Reach>& reach = problem.parts().reach;
  for (Vertex v : reach ? served : std::span<const Vertex>()) {
    double run = 0;
    for (std::size_t steps = 0; v != problem.root(); v = links[v].parent) {
      if (links[v].parent == no_vertex || ++steps > links.size()) return false;
      run += length_of(problem, links[v].edge);
    }
    if (run > reach->max_run + 1e-9) return false;
  }
  return true;
}

double slow_present_value(std::span<const double> by_year, double percent) {
  double sum = 0;
  for (std::size_t year = 0; year < by_year.size(); ++year)
    sum += by_year[year] / std::pow(1 + percent / 100, year);
  return sum;
}

std::optional<SlowCash> slow_cash(const Problem& problem, std::span<const Tree::Link> links,
                                  std::span<const Vertex> served) {
  const Finance& finance = problem.parts().finance;
  std::vector<std::vector<double>> behind(links.size());
  std::vector<std::vector<double>> all_behind(links.size());
  SlowCash cash = no_cash(finance);
  for (const Customer& customer : problem.customers()) {
    const bool is_there = has_laid_connection(problem, customer.vertex);
    const bool is_served = is_there || std::ranges::count(served, customer.vertex) > 0;
    if (!is_served && customer.is_signed) return std::nullopt;
    if (!is_served && !finance.reserve) continue;
    const double cost = chance_of(problem, customer) * customer.connection_cost.value_or(0);
    const double revenue = chance_of(problem, customer) * customer.revenue.value();
    if (is_served && !is_there) {
      if (!customer.is_signed && slow_worth(finance, true, cost, revenue) < 0) return std::nullopt;
      enter(cash, finance, true, cost, revenue);
    }
    std::size_t steps = 0;
    for (Vertex v = customer.vertex;; v = links[v].parent) {
      if (v == no_vertex || ++steps > links.size()) return std::nullopt;
      if (is_served) behind[v].push_back(customer.load.value());
      all_behind[v].push_back(customer.load.value());
      if (v == problem.root()) break;
    }
  }
  const auto load_at = [&](Vertex v, std::span<const std::vector<double>> peaks) {
    return slow_design_load(links, peaks, problem.parts().diversity, v) * (1 - 1e-13);
  };
  for (Vertex v = 0; v < links.size(); ++v) {
    if (behind[v].empty()) continue;
    const bool is_carried = v == problem.root() ? !problem.parts().sources.empty() ||
                                                      enter_plant(cash, problem, 0, load_at(v, behind))
                                                : enter_line(cash, problem, v, links[v], load_at(v, behind),
                                                             finance.reserve ? load_at(v, all_behind) : 0);
    if (!is_carried) return std::nullopt;
  }
  return cash;
}

std::optional<double> slow_profit(const Problem& problem, std::span<const Tree::Link> links,
                                  std::span<const Vertex> served) {
  const std::optional<SlowCash> cash = slow_cash(problem, links, served);
  if (!cash) return std::nullopt;
  const Finance& finance = problem.parts().finance;
  const double cost = slow_present_value(cash->invested, finance.interest.value_or(0));
  std::vector<Vertex> all(served.begin(), served.end());
  for (const Customer& customer : problem.customers()) {
    if (has_laid_connection(problem, customer.vertex)) all.push_back(customer.vertex);
  }
  if (cost > finance.budget.value_or(cost) + 1e-11) return std::nullopt;
  if (!slow_keeps_runs(problem, links, all)) return std::nullopt;
  return slow_present_value(cash->income, finance.interest.value_or(0)) - cost;
}

std::optional<double> slow_best_part(const Problem& problem, std::span<const Tree::Link> links) {
  const std::span<const Customer> customers = problem.customers();
  std::optional<double> best;
  for (unsigned set = 0; set < 1U << customers.size(); ++set) {
    std::vector<Vertex> served;
    for (std::size_t i = 0; i < customers.size(); ++i) {
      if ((set >> i & 1U) != 0) served.push_back(customers[i].vertex);
    }
    keep_better(best, slow_profit(problem, links, served));
  }
  return best;
}

std::optional<double> slow_best_profit(const Problem& problem) {
  std::vector<Tree::Link> links(problem.graph().vertex_count());
  std::optional<double> best;
  try_all_links(problem, links, 0, best);
  return best;
}

}  // namespace onetree::testing
