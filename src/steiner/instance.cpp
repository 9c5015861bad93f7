#include "steiner/instance.hpp"

#include <span>
#include <utility>

#include "graph/spanning.hpp"

namespace onetree {

std::vector<Vertex> SteinerInstance::terminals() const {
  std::vector<Vertex> all;
  for (Vertex v = 0; v < prizes.size(); ++v) {
    if (is_terminal(v)) all.push_back(v);
  }
  return all;
}

double SteinerInstance::objective(const Tree& tree) const {
  double total = 0;
  for (Vertex v = 0; v < prizes.size(); ++v) total += tree.contains(v) ? tree.links()[v].weight : prizes[v];
  return total;
}

VertexSet vertices_of(const Tree& tree) {
  VertexSet set(tree.vertex_count());
  for (const Vertex v : tree.preorder()) set[v] = 1;
  return set;
}

// Arcs are sorted by head, so those into a vertex come up in the order of those out of it.
std::vector<std::uint32_t> opposite_arcs(const Graph& graph) {
  std::vector<std::uint32_t> seen(graph.vertex_count());
  std::vector<std::uint32_t> opposite(graph.arcs().size());
  for (const Arc& arc : graph.arcs())
    opposite[graph.index_of(arc)] = graph.index_of(graph.arcs(arc.head)[seen[arc.head]++]);
  return opposite;
}

Tree span_and_prune(const SteinerInstance& instance, const VertexSet& set) {
  auto [links, joined] = span_set(instance.graph, set);
  std::vector<double> gain = instance.prizes;
  for (std::size_t i = joined.size(); i-- > 1;) {
    const Tree::Link& link = links[joined[i]];
    gain[joined[i]] -= link.weight;
    if (gain[joined[i]] > 0) gain[link.parent] += gain[joined[i]];
  }
  for (const Vertex v : std::span(joined).subspan(1)) {
    if (gain[v] > 0 && gain[links[v].parent] > 0) continue;
    gain[v] = 0;
    links[v] = {};
  }
  return {0, std::move(links), instance.graph.names()};
}

}  // namespace onetree
