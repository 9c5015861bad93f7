#pragma once

#include <vector>

#include "bounds/chains.hpp"
#include "bounds/instance.hpp"
#include "bounds/rounding.hpp"
#include "graph/dijkstra.hpp"
#include "onetree/certificate.hpp"

namespace onetree {

/// A certificate in the making: for each chain, the potentials that are above their default.
struct Potentials {
  std::vector<std::vector<Certificate::Potential>> raised;
  /// The bound, before it is recomputed with outward rounding.
  double ratio = infinity;
  /// For the regret: by how much each chain's defaults fall short of its shares. Empty for the ratio.
  std::vector<double> shortfalls;
  /// If the plan asked for them: the sum of the rises on each arc.
  std::vector<double> loads;
  /// The paths from the root on which a packing ran out of room.
  std::vector<std::vector<Vertex>> bottlenecks;

  [[nodiscard]] double shortfall(std::uint32_t chain) const {
    return shortfalls.empty() ? 0 : shortfalls[chain];
  }
};

/// Of the graph's and the tree's edges, and never 0.
inline double mean_weight(const Instance& instance, const Chains& tree) {
  double total = 0;
  for (const Arc& arc : instance.graph.arcs()) total += arc.weight;
  for (const double weight : tree.weight_above) total += weight;
  return total / instance.size() > 0 ? total / instance.size() : 1;
}

/// Calls `take(vertex, share)` for each possible terminal below the chain's top: the default potentials.
template <class Take>
void for_each_share(const Instance& instance, const Chains& tree, std::uint32_t chain, Take&& take) {
  double share = 0;
  for (const Vertex v : tree.subtree(tree.chains[chain])) {
    if (tree.places[v].chain == chain) share = tree.places[v].share;
    if (instance.may_be_terminal[v] != 0) take(v, share);
  }
}

}  // namespace onetree
