#include "problem/reach.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "graph/dijkstra.hpp"
#include "graph/validate.hpp"
#include "onetree/error.hpp"
#include "onetree/text.hpp"
#include "problem/changes.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

template <class MayEnter>
Dijkstra shortest_runs(const RunLimit& limit, const Graph& graph, Vertex root, MayEnter may_enter) {
  Dijkstra search(graph);
  search.add_source(root);
  search.run([](Vertex, double) { return Visit::expand; },
             [&](Vertex tail, const Arc& arc) {
               return graph.feeds(tail, arc.head, root) && may_enter(tail, arc.head) ? limit.length(arc)
                                                                                     : infinity;
             });
  return search;
}

}  // namespace

// A run that is noted may be longer than the true one, but never shorter than its parent's with the edge
// between. So a parent that shortens it cannot close a cycle.
bool RunLimit::shorten(const Graph& graph, Vertex root, Parents& parents,
                       const std::vector<bool>& is_fixed) const {
  std::vector<double> run(parents.size());
  std::vector<Vertex> order;
  for (std::vector<Vertex> pending{root}; !pending.empty();) {
    const Vertex v = order.emplace_back(pending.back());
    pending.pop_back();
    for (const Arc& arc : graph.arcs(v)) {
      if (arc.head == root || parents[arc.head] != v) continue;
      run[arc.head] = run[v] + length(arc);
      pending.push_back(arc.head);
    }
  }
  const auto is_too_long = [&](Vertex v) { return run[v] + further[v] > allowed(); };
  if (std::ranges::none_of(order, is_too_long)) return false;

  const Dijkstra shortest = shortest_runs(*this, graph, root, [&](Vertex tail, Vertex head) {
    return is_fixed.empty() || !is_fixed[head] || parents[head] == tail;
  });
  const auto try_parent = [&](Vertex v, Vertex parent) {
    const double by_parent = run[parent] + length(*graph.find_arc(parent, v));
    if (by_parent < run[v]) std::tie(run[v], parents[v]) = std::pair(by_parent, parent);
  };
  std::vector<Vertex> path;
  for (const Vertex v : std::span(order).subspan(1)) {
    try_parent(v, parents[v]);
    if (!is_too_long(v)) continue;
    const double spare = max_run - further[v] - shortest.distance(v);
    for (Vertex at = v; shortest.parent(at) != no_vertex && run[at] - shortest.distance(at) > spare;
         at = shortest.parent(at))
      path.push_back(at);
    for (; !path.empty(); path.pop_back()) try_parent(path.back(), shortest.parent(path.back()));
  }
  return true;
}

std::optional<RunLimit> run_limit_of(const Problem& problem) {
  const std::optional<Reach>& reach = problem.parts().reach;
  if (!reach) return std::nullopt;
  RunLimit limit{reach->max_run};
  const std::vector<Edge>& edges = problem.network().edges;
  for (EdgeId edge = 0; edge < edges.size(); ++edge)
    limit.lengths.push_back(edge_length(problem, edge, edges[edge].weight));
  for (const bool is_possible : possible_terminals(*problem.graph().names(), problem.network().demand))
    limit.further.push_back(is_possible ? 0 : -infinity);
  return limit;
}

Tree within_runs(const Problem& problem, Tree tree, const std::vector<bool>& is_fixed) {
  const std::optional<RunLimit> limit = run_limit_of(problem);
  Parents parents = parents_of(tree);
  if (!limit || !limit->shorten(problem.graph(), tree.root(), parents, is_fixed)) return tree;
  return tree_from_parents(problem.graph(), tree.root(), parents);
}

void restore_customers(ProblemParts& parts) {
  if (!parts.reach || !parts.customers) return;
  std::ranges::copy(std::exchange(parts.reach->beyond, {}), std::back_inserter(*parts.customers));
}

Problem within_reach_of(const Problem& problem, Vertex root) {
  const std::optional<RunLimit> limit = run_limit_of(problem);
  if (!limit) return problem;
  const Dijkstra shortest = shortest_runs(*limit, problem.graph(), root, [](Vertex, Vertex) { return true; });
  // An island has its own warning.
  const auto is_beyond = [&](Vertex v) {
    return std::isfinite(shortest.distance(v)) && shortest.distance(v) > limit->allowed();
  };
  const Reach& before = problem.parts().reach.value();
  const auto is_lost = [&](const Customer& customer) { return is_beyond(customer.vertex); };
  const auto is_newly_lost = [&](Vertex v) { return is_beyond(v) && limit->further[v] == 0; };
  if (before.root == root && std::ranges::all_of(before.beyond, is_lost) &&
      std::ranges::none_of(shortest.reached(), is_newly_lost))
    return problem;
  ProblemParts parts = problem.parts();
  restore_customers(parts);
  Reach& reach = parts.reach.value();
  reach.root = root;
  if (std::ranges::any_of(shortest.reached(), is_beyond)) {
    std::vector<Customer>& customers = customers_or_all(parts);
    std::ranges::copy_if(customers, std::back_inserter(reach.beyond), is_lost);
    std::erase_if(customers, is_lost);
  }
  const auto is_reached = [&](const Customer& customer) {
    return std::isfinite(shortest.distance(customer.vertex));
  };
  if (!reach.beyond.empty() && std::ranges::none_of(parts.customers.value(), is_reached)) {
    const Vertex nearest = std::ranges::min(reach.beyond, {}, [&](const Customer& each) {
                             return shortest.distance(each.vertex);
                           }).vertex;
    throw InputError(
        fmt::format("no customer lies within --max-run {:.10g} of the source; the nearest, {}, needs {:.10g}",
                    reach.max_run, shown(problem.graph().name(nearest)), shortest.distance(nearest)));
  }
  return Problem(std::move(parts)).with(problem.choices());
}

}  // namespace onetree
