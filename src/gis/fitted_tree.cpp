// Somebody else's plan as a tree of our graph. Pavements and the first metres of side streets lie near a
// drawing too, so the edges are taken best fit first, as in Kruskal's algorithm, and the rest are left idle.
// What the drawing does not reach is joined by shortest paths, and named.
#include "gis/fitted_tree.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "graph/dijkstra.hpp"
#include "graph/disjoint_sets.hpp"
#include "graph/reduced.hpp"
#include "graph/span_from.hpp"
#include "graph/validate.hpp"
#include "io/text/words.hpp"
#include "problem/use.hpp"

namespace onetree {

bool is_main(const Problem& problem, EdgeId edge) {
  return problem.links().empty() || problem.links()[edge].kind != Link::Kind::service;
}

MatchedTree best_fitting_tree(std::vector<double> misfits, const std::string& origin, const Problem& problem,
                              Vertex root) {
  const Network& network = problem.network();
  const Graph& graph = network.graph;
  require_vertex(graph.vertex_count(), root, "root");
  std::vector<EdgeId> order(misfits.size());
  std::iota(order.begin(), order.end(), 0U);
  for (const EdgeId edge : order) {
    if (is_hub_edge(network, edge)) misfits[edge] = -2;
    if (is_existing(network, edge)) misfits[edge] = -1;
  }
  std::erase_if(order, [&](EdgeId edge) { return std::isinf(misfits[edge]); });
  // Where the drawing has a loop, its dearest edge goes.
  std::ranges::stable_sort(order, {},
                           [&](EdgeId edge) { return std::pair(misfits[edge], network.edges[edge].weight); });
  DisjointSets pieces(graph.vertex_count());
  std::vector<bool> is_tapped(graph.vertex_count());
  std::vector<bool> is_taken(misfits.size());
  std::vector<EdgeId> taken;
  for (const EdgeId edge : order) {
    const auto [u, v, weight] = network.edges[edge];
    const bool is_onward = graph.feeds(u, v, root);
    if (is_onward != graph.feeds(v, u, root)) {
      if (is_tapped[is_onward ? v : u]) continue;
      is_tapped[is_onward ? v : u] = true;
    } else if (!is_onward || !pieces.unite(u, v)) {
      continue;
    }
    is_taken[graph.find_arc(u, v)->edge] = true;
    taken.push_back(edge);
  }

  Dijkstra search(graph);
  search.add_source(root);
  search.run([](Vertex, double) { return Visit::expand; },
             [&](Vertex tail, const Arc& arc) {
               if (!graph.feeds(tail, arc.head, root)) return infinity;
               if (is_taken[arc.edge]) return 0.0;
               return is_tapped[arc.head] || pieces.find(tail) == pieces.find(arc.head) ? infinity
                                                                                        : arc.weight;
             });
  Parents parents(graph.vertex_count());
  for (Vertex v = 0; v < parents.size(); ++v) parents[v] = search.parent(v);
  const Tree whole = tree_from_parents(graph, root, parents);
  const Tree served = network.demand ? served_part(whole, *network.demand) : whole;

  const std::vector<bool> is_possible = possible_terminals(*graph.names(), network.demand);
  std::vector<bool> is_beyond(graph.vertex_count());
  std::vector<std::string> beyond;
  double added = 0;
  for (const Vertex v : served.preorder().subspan(1)) {
    const EdgeId edge = served.links()[v].edge;
    // A drawing of the mains alone is whole.
    const bool is_added = !is_taken[edge] && is_main(problem, edge);
    added += is_added ? length_above(problem, served, v) : 0;
    is_beyond[v] = is_added || is_beyond[served.parent(v)];
    if (is_beyond[v] && is_possible[v]) beyond.push_back(graph.name(v));
  }
  MatchedTree matched{on_edges(network, span_from(graph, served), taken)};
  if (beyond.empty()) return matched;
  matched.warnings.push_back(
      fmt::format("{}: it does not reach {}, so {:.6g}{} of shortest paths were added. They are {}", origin,
                  counted(beyond.size(), "customer", "customers"), added, problem.links().empty() ? "" : " m",
                  shown_list(beyond)));
  return matched;
}

MatchedTree match_edges(std::span<const EdgeId> edges, const std::string& origin, const Problem& problem,
                        Vertex root) {
  std::vector<double> misfits(problem.network().edges.size(), infinity);
  for (const EdgeId edge : edges) misfits.at(edge) = 0;
  return best_fitting_tree(std::move(misfits), origin, problem, root);
}

}  // namespace onetree
