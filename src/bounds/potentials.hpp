#pragma once

#include <vector>

#include "bounds/chains.hpp"
#include "bounds/instance.hpp"
#include "graph/dijkstra.hpp"
#include "onetree/certificate.hpp"

namespace onetree {

/// A certificate in the making: for each chain, the potentials that are above their default.
struct Potentials {
  std::vector<std::vector<Certificate::Potential>> raised;
  /// The bound, before it is recomputed with outward rounding.
  double ratio = infinity;
};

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
