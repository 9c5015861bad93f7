#pragma once

#include <string>

#include "onetree/network.hpp"

// Several sources hang from one more vertex, the hub, which is the root. A forest is then a tree like any
// other.
namespace onetree {

inline constexpr std::string_view hub_name = "sources";

inline Vertex add_hub_name(Names& names) {
  std::string name(hub_name);
  while (names.find(name)) name += '_';
  return names.intern(name);
}

inline bool is_hub_edge(const Network& network, EdgeId edge) {
  return !network.sources.empty() && network.edges[edge].u == network.root;
}

/// Adds to the edges one from the hub to each source that they do not join to it. They may have cycles. Of
/// several sources in one piece, it prefers one at which no edge ends, since edges lead from parent to child.
void hang_sources(const Network& network, std::vector<Edge>& edges);

}  // namespace onetree
