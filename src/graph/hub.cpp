#include "graph/hub.hpp"

#include "graph/disjoint_sets.hpp"

namespace onetree {

void hang_sources(const Network& network, std::vector<Edge>& edges) {
  if (network.sources.empty() || !network.root) return;
  const Vertex hub = *network.root;
  DisjointSets pieces(network.graph.vertex_count());
  std::vector<bool> is_child(network.graph.vertex_count());
  for (const Edge& edge : edges) {
    pieces.unite(edge.u, edge.v);
    is_child[edge.v] = true;
  }
  for (const bool may_be_child : {false, true}) {
    for (const Vertex source : network.sources) {
      if ((may_be_child || !is_child[source]) && pieces.unite(hub, source)) edges.push_back({hub, source, 0});
    }
  }
}

}  // namespace onetree
