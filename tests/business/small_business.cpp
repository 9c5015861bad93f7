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

double chance_of_line(const Problem& problem, Vertex child) {
  std::set<Vertex> neighbours;
  for (const Edge& edge : problem.network().edges) {
    if ((edge.u == child) != (edge.v == child)) neighbours.insert(edge.u + edge.v - child);
  }
  for (const Customer& customer : problem.customers()) {
    if (customer.vertex == child && (problem.graph().is_leaf(child) || neighbours.size() == 1))
      return chance_of(problem, customer);
  }
  return 1;
}

double slow_line_cost(const Problem& problem, Vertex child, const Tree::Link& link, double load,
                      double load_of_all) {
  const Network& network = problem.network();
  const bool is_to_source = !network.sources.empty() && link.parent == network.root;
  for (const Source& source : problem.parts().sources) {
    if (is_to_source && source.vertex == child) return load > source.capacity.value_or(load) ? HUGE_VAL : 0;
  }
  double laid = 0;
  for (const LaidLine& line : problem.parts().laid)
    laid = line.edge == link.edge && !problem.pipes().empty() ? std::max(laid, line.size.capacity.value())
                                                              : laid;
  if (laid == 0 && std::ranges::count(network.existing, link.edge) > 0) return 0;
  if (problem.parts().finance.reserve)
    load = std::max(load, std::min(load_of_all, laid + problem.pipes().back().capacity));
  if (laid > 0 && load <= laid) return 0;
  load -= laid;
  const double weight = laid > 0 ? problem.parts().lengths[link.edge] : link.weight;
  double price = problem.pipes().empty() ? 1 : HUGE_VAL;
  for (const Pipe& pipe : problem.pipes())
    price = pipe.capacity >= load ? std::min(price, pipe.price) : price;
  return std::isinf(price) ? price : price * weight * chance_of_line(problem, child);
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

Problem random_business(Random& random, Vertex most_vertices) {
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

std::optional<double> slow_profit(const Problem& problem, std::span<const Tree::Link> links,
                                  std::span<const Vertex> served) {
  std::vector<std::vector<double>> behind(links.size());
  std::vector<std::vector<double>> all_behind(links.size());
  double revenue = 0;
  for (const Customer& customer : problem.customers()) {
    const bool is_there = has_laid_connection(problem, customer.vertex);
    const bool is_served = is_there || std::ranges::count(served, customer.vertex) > 0;
    if (!is_served && customer.is_signed) return std::nullopt;
    if (is_served && customer.revenue < 0 && !customer.is_signed && !is_there) return std::nullopt;
    if (!is_served && !problem.parts().finance.reserve) continue;
    if (is_served && !is_there) revenue += chance_of(problem, customer) * customer.revenue.value();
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
  double cost = 0;
  for (Vertex v = 0; v < links.size(); ++v) {
    if (!behind[v].empty() && v != problem.root())
      cost += slow_line_cost(problem, v, links[v], load_at(v, behind),
                             problem.parts().finance.reserve ? load_at(v, all_behind) : 0);
  }
  std::vector<Vertex> all(served.begin(), served.end());
  for (const Customer& customer : problem.customers()) {
    if (has_laid_connection(problem, customer.vertex)) all.push_back(customer.vertex);
  }
  const bool fits = std::isfinite(cost) && cost <= problem.parts().finance.budget.value_or(cost) &&
                    load_at(problem.root(), behind) <= problem.parts().capacity.value_or(HUGE_VAL) &&
                    slow_keeps_runs(problem, links, all);
  return fits ? std::optional(revenue - cost) : std::nullopt;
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
