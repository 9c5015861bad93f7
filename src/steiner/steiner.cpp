// Brings a graph and its prizes into whole units, and chooses the root if there is none.
#include "onetree/steiner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "graph/assembler.hpp"
#include "graph/leaves.hpp"
#include "graph/reduced.hpp"
#include "graph/validate.hpp"
#include "onetree/error.hpp"
#include "steiner/branch_and_bound.hpp"
#include "steiner/dual_ascent.hpp"
#include "steiner/solve.hpp"
#include "steiner/whole_units.hpp"
#include "tuning/constants.hpp"
#include "tuning/presets.hpp"

namespace onetree {
namespace {

/// The objective of the shortest paths from the root, less the branches that do not pay.
double first_objective(const Graph& graph, Vertex root, std::vector<double> gain) {
  Dijkstra search(graph);
  std::vector<Vertex> order;
  search.add_source(root);
  search.run(
      [&](Vertex v, double) {
        order.push_back(v);
        return Visit::expand;
      },
      route_length(graph));
  double objective = 0;
  for (Vertex v = 0; v < gain.size(); ++v) {
    if (std::isfinite(search.distance(v))) continue;
    if (std::isinf(gain[v]))
      throw InputError(fmt::format("terminal {} is not connected to {}", graph.name(v), graph.name(root)));
    objective += gain[v];
  }
  for (std::size_t i = order.size(); i-- > 1;) {
    const Vertex v = order[i];
    const double weight = graph.find_arc(v, search.parent(v))->weight;
    objective += std::min(gain[v], weight);
    gain[search.parent(v)] += std::max(0.0, gain[v] - weight);
  }
  return objective;
}

Graph routes_to_prizes(const Graph& graph, Vertex root, std::span<const double> prizes) {
  std::vector<bool> is_wanted(graph.vertex_count());
  for (Vertex v = 0; v < prizes.size(); ++v) is_wanted[v] = prizes[v] > 0;
  return routes_from(graph, root, is_wanted);
}

class Solver {
 public:
  Solver(const Graph& graph, std::vector<double> prizes, const WholeUnits& units, Work& work,
         std::uint64_t seed)
      : prizes_(std::move(prizes)), search_{work, Random(seed), 0} {
    std::uint64_t divisor = 0;
    const auto note = [&](double amount) {
      if (divisor != 1 && amount < WholeUnits::too_many)
        divisor = std::gcd(divisor, static_cast<std::uint64_t>(amount));
      return amount;
    };
    GraphAssembler assembler(graph.vertex_count(), graph.arcs().size());
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      for (const Arc& arc : graph.arcs(v))
        assembler.add_arc({arc.head, arc.edge, note(units.of(arc.weight))});
      assembler.end_vertex(role_of(graph, v));
      prizes_[v] = note(units.of_prize(prizes_[v]));
    }
    graph_ = std::move(assembler).finish();
    search_.step = std::max(1.0, static_cast<double>(divisor));
  }

  Finding from(Vertex root, double limit = infinity, const ArcSet& dead = {}) {
    return branch_and_bound(Reduction(graph_, root, prizes_, dead), search_.rounded_up(limit), search_);
  }

  // A tree that is more than one vertex ends in one whose prize exceeds its edge. Each such root is solved,
  // and then taken out. An ascent without a root says how low each can get: by its potentials there.
  Finding from_any_root(Vertex richest) {
    if (std::isinf(prizes_[richest])) return from(richest);
    Finding best = from(richest, infinity, ArcSet(graph_.arcs().size(), 1));
    ArcSet dead(graph_.arcs().size());
    const std::vector<std::uint32_t> opposite = opposite_arcs(graph_);
    std::vector<double> rest = prizes_;
    double lower = 0;
    for (double forgone = 0; forgone < best.objective;) {
      const auto [root, bound] = most_hopeful_root(rest, dead);
      lower = std::max(lower, search_.rounded_up(forgone + bound));
      if (lower >= best.objective) break;
      if (forgone > 0 && search_.work.left() <= 0) {
        best.lower = std::min(best.lower, lower);
        break;
      }
      Finding own = from(root, best.objective, dead);
      best.lower = std::min(best.lower, std::max(lower, own.lower));
      if (own.tree) std::tie(best.tree, best.objective) = std::pair(std::move(own.tree), own.objective);
      for (const Arc& arc : graph_.arcs(root))
        dead[graph_.index_of(arc)] = dead[opposite[graph_.index_of(arc)]] = 1;
      forgone += std::exchange(rest[root], 0);
    }
    return best;
  }

 private:
  std::pair<Vertex, double> most_hopeful_root(std::span<const double> prizes, const ArcSet& dead) {
    GraphAssembler assembler(graph_.vertex_count(), graph_.arcs().size());
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      for (const Arc& arc : graph_.arcs(v)) {
        if (!dead[graph_.index_of(arc)]) assembler.add_arc(arc);
      }
      assembler.end_vertex();
    }
    const Graph rest = std::move(assembler).finish();
    Dual dual;
    search_.work.grant(
        tuning::steiner::ascent.steps(static_cast<double>(prizes.size() + rest.arcs().size())),
        [&] { dual = dual_ascent(rest, prizes, no_vertex, {.keeps_potentials = true}, search_.work); });
    std::vector<double> lower(prizes.size(), dual.bound);
    for (const Certificate::Profit::Group& group : dual.groups) {
      for (const auto [v, value] : group.potentials) lower[v] -= value;
    }
    std::pair best{no_vertex, infinity};
    for (Vertex v = 0; v < prizes.size(); ++v) {
      const bool may_end =
          std::ranges::any_of(rest.arcs(v), [&](const Arc& arc) { return arc.weight < prizes[v]; });
      if (may_end && lower[v] < best.second) best = {v, lower[v]};
    }
    return best;
  }

  Graph graph_;
  std::vector<double> prizes_;
  ExactSearch search_;
};

PrizeResult solve_on_routes(const Graph& graph, std::optional<Vertex> root, const std::vector<double>& prizes,
                            const SolverBudget& budget, Run& run) {
  const Vertex first = root.value_or(std::ranges::max_element(prizes) - prizes.begin());
  const WholeUnits units(first_objective(graph, first, prizes));
  Work work(budget.steps(static_cast<double>(prizes.size() + graph.arcs().size())), run);
  work.stage = budget.stage;
  Solver solver(graph, prizes, units, work, run.seed());
  const Finding found = root ? solver.from(first) : solver.from_any_root(first);
  const Tree& best = found.tree.value();
  std::vector<Vertex> served;
  double forgone = 0;
  for (Vertex v = 0; v < prizes.size(); ++v) {
    if (!best.contains(v)) forgone += prizes[v];
    if (best.contains(v) && prizes[v] > 0) served.push_back(v);
  }
  Tree tree = tree_from_parents(graph, best.root(), parents_of(best.subtree(served)));
  const double objective = tree.weight() + forgone;
  return {
      {std::move(tree), std::min(units.to_weight(found.lower), objective), found.lower >= found.objective},
      objective};
}

}  // namespace

PrizeResult solve_prizes(const Graph& graph, std::optional<Vertex> root, std::vector<double> prizes,
                         const SolverBudget& budget, Run& run) {
  if (const auto terminal = std::ranges::find(prizes, infinity); !root && terminal != prizes.end())
    root = terminal - prizes.begin();
  if (graph.roles().empty()) return solve_on_routes(graph, root, prizes, budget, run);
  if (!root) throw InputError("with leaves, prizes need a root, as only that one may have children");
  return solve_on_routes(routes_to_prizes(graph, *root, prizes), root, prizes, budget, run);
}

PrizeResult solve_steiner(const Graph& graph, std::span<const Vertex> terminals, const SolverBudget& budget,
                          Run& run) {
  std::vector<double> prizes(graph.vertex_count());
  for (const Vertex v : terminals) prizes[v] = infinity;
  return solve_prizes(graph, terminals.front(), std::move(prizes), budget, run);
}

bool proves_no_objective_below(double limit, const Graph& graph, Vertex root,
                               const std::vector<double>& prizes, const SolverBudget& budget, Run& run) {
  if (limit <= 0) return true;
  const Graph routes = routes_to_prizes(graph, root, prizes);
  const WholeUnits units(limit);
  Work work(budget.steps(static_cast<double>(prizes.size() + graph.arcs().size())), run);
  Solver solver(routes, prizes, units, work, run.seed());
  const Finding found = solver.from(root, units.of(limit) + 1);
  return !found.tree && found.lower >= found.objective;
}

SteinerResult steiner(const Graph& graph, std::span<const Vertex> terminals, Preset preset,
                      const RunOptions& run_options) {
  if (terminals.empty()) throw InputError("a Steiner tree needs at least one terminal");
  PrizeResult found = prize_steiner(graph, terminals, {}, preset, run_options);
  return {std::move(found.tree), found.lower, found.optimal};
}

PrizeResult prize_steiner(const Graph& graph, std::span<const Vertex> terminals,
                          std::span<const Prize> prizes, Preset preset, const RunOptions& run_options) {
  if (terminals.empty() && prizes.empty()) throw InputError("a Steiner tree needs a terminal or a prize");
  std::vector<double> at(graph.vertex_count());
  double total = 0;
  for (const auto [v, value] : prizes) {
    require_vertex(graph.vertex_count(), v, "the vertex of a prize");
    at[v] += value;
    total += value;
    if (!(value >= 0) || total > 1e300)
      throw InputError(
          fmt::format("the prize of {} must be finite and not negative, but is {}", graph.name(v), value));
  }
  for (const Vertex terminal : terminals) {
    require_vertex(graph.vertex_count(), terminal, "terminal");
    at[terminal] = infinity;
  }
  const auto root = terminals.empty() ? std::nullopt : std::optional(terminals.front());
  Run run(run_options);
  return run.execute(
      [&] { return solve_prizes(graph, root, std::move(at), effort_for(preset).steiner.alone, run); });
}

}  // namespace onetree
