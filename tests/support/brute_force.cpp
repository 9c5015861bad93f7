#include "support/brute_force.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "support/random_graphs.hpp"

namespace onetree::testing {

std::vector<double> brute_force_steiner_costs(const Graph& graph, Vertex root) {
  const Vertex count = graph.vertex_count();
  const unsigned sets = 1U << count;
  const auto role = [&](Vertex v) {
    return graph.roles().empty() || v == root ? Role::through : graph.roles()[v];
  };
  const auto may_feed = [&](Vertex parent, Vertex child) {
    const bool holds_root = graph.find_arc(parent, root) != nullptr && !graph.roles().empty() &&
                            graph.roles()[root] == Role::leaf;
    return role(parent) == Role::through ||
           (role(parent) == Role::entrance && (role(child) == Role::leaf || holds_root));
  };
  // The cheapest tree on exactly these vertices has a leaf; then allow any further vertices.
  std::vector<double> best(sets, std::numeric_limits<double>::infinity());
  best[1U << root] = 0;
  for (unsigned set = 1; set < sets; ++set) {
    for (Vertex leaf = 0; leaf < count; ++leaf) {
      if ((set >> leaf & 1U) == 0) continue;
      for (const Arc& arc : graph.arcs(leaf)) {
        if ((set >> arc.head & 1U) != 0 && may_feed(arc.head, leaf))
          best[set] = std::min(best[set], best[set ^ 1U << leaf] + arc.weight);
      }
    }
  }
  for (unsigned set = sets; set-- > 0;) {
    for (Vertex v = 0; v < count; ++v) best[set] = std::min(best[set], best[set | 1U << v]);
  }
  return best;
}

namespace {

/// Calls `take` with the tree's cost and the cheapest for every terminal set.
template <class Take>
void for_each_set(const Graph& graph, const Tree& tree, const std::optional<Demand>& demand, Take take) {
  const Vertex count = graph.vertex_count();
  const unsigned sets = 1U << count;
  const std::vector<double> best = brute_force_steiner_costs(graph, tree.root());
  unsigned allowed = demand ? 0 : sets - 1;
  for (const Vertex v : demand.value_or(Demand{}).vertices) allowed |= 1U << v;
  std::vector<unsigned> below(count, 0);
  for (Vertex v = 0; v < count; ++v) {
    if (std::isinf(best[1U << v])) {
      allowed &= ~(1U << v);
      continue;
    }
    for (Vertex above = v; above != tree.root(); above = tree.parent(above)) below[above] |= 1U << v;
  }
  for (unsigned set = allowed; set != 0; set = (set - 1) & allowed) {
    double cost = 0;
    for (Vertex v = 0; v < count; ++v) cost += (below[v] & set) != 0 ? tree.links()[v].weight : 0;
    if (cost > 0) take(cost, best[set]);
  }
}

}  // namespace

double brute_force_worst_case(const Graph& graph, const Tree& tree, const std::optional<Demand>& demand) {
  double worst = 1;
  for_each_set(graph, tree, demand, [&](double cost, double best) { worst = std::max(worst, cost / best); });
  return worst;
}

double brute_force_regret(const Graph& graph, const Tree& tree, const std::optional<Demand>& demand) {
  double worst = 0;
  for_each_set(graph, tree, demand, [&](double cost, double best) { worst = std::max(worst, cost - best); });
  return worst;
}

std::optional<Demand> random_demand(Random& random, Vertex vertex_count, bool with_probabilities) {
  if (random.chance(0.5)) return std::nullopt;
  Demand demand{random_subset(random, vertex_count, 0.6), {}};
  while (with_probabilities && demand.probabilities.size() < demand.vertices.size()) {
    demand.probabilities.push_back(random.below(5) / 4.0);
  }
  return demand;
}

}  // namespace onetree::testing
