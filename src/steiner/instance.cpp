#include "steiner/instance.hpp"

#include <utility>

#include "graph/assembler.hpp"
#include "graph/spanning.hpp"

namespace onetree {

SteinerInstance::SteinerInstance(Graph connected, std::span<const Vertex> terminals_from_root)
    : graph(std::move(connected)), is_terminal(graph.vertex_count()) {
  for (const Vertex terminal : terminals_from_root) {
    if (!std::exchange(is_terminal[terminal], 1)) terminals.push_back(terminal);
  }
}

void insert_vertices(const Tree& tree, VertexSet& set) {
  for (const Vertex v : tree.preorder()) set[v] = 1;
}

VertexSet vertices_of(const Tree& tree) {
  VertexSet set(tree.vertex_count());
  insert_vertices(tree, set);
  return set;
}

Tree span_and_prune(const SteinerInstance& instance, const VertexSet& set) {
  auto [links, joined] = span_set(instance.graph, set);
  VertexSet needed = instance.is_terminal;
  for (std::size_t i = joined.size(); i-- > 1;) {
    Tree::Link& link = links[joined[i]];
    if (needed[joined[i]]) {
      needed[link.parent] = 1;
    } else {
      link = {};
    }
  }
  return {0, std::move(links), instance.graph.names()};
}

SubInstance sub_instance(const SteinerInstance& whole, const std::function<bool(Vertex, const Arc&)>& keep) {
  const Graph& graph = whole.graph;
  std::vector<bool> kept(graph.arcs().size());
  std::size_t kept_count = 0;
  std::vector<Vertex> number(graph.vertex_count(), no_vertex);
  std::vector<Vertex> origin{0};
  number[0] = 0;
  for (std::size_t i = 0; i < origin.size(); ++i) {
    for (const Arc& arc : graph.arcs(origin[i])) {
      if (!keep(origin[i], arc)) continue;
      kept[graph.index_of(arc)] = true;
      ++kept_count;
      if (std::exchange(number[arc.head], 0) == no_vertex) origin.push_back(arc.head);
    }
  }
  // Keeping the whole's order keeps its locality.
  Vertex count = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (number[v] != no_vertex) origin[number[v] = count++] = v;
  }
  GraphAssembler assembler(count, kept_count);
  for (const Vertex v : origin) {
    for (const Arc& arc : graph.arcs(v)) {
      if (kept[graph.index_of(arc)]) assembler.add_arc({number[arc.head], arc.edge, arc.weight});
    }
    assembler.end_vertex(role_of(graph, v));
  }
  std::vector<Vertex> terminals = whole.terminals;
  for (Vertex& terminal : terminals) terminal = number[terminal];
  return {{std::move(assembler).finish(), terminals}, std::move(origin)};
}

Tree lower_into(const SubInstance& part, const Tree& tree) {
  VertexSet set(part.origin.size());
  for (std::size_t v = 0; v < set.size(); ++v) set[v] = tree.contains(part.origin[v]);
  return span_and_prune(part.instance, set);
}

Tree lift_from(const SubInstance& part, const SteinerInstance& whole, const Tree& tree) {
  VertexSet set(whole.graph.vertex_count());
  for (const Vertex v : tree.preorder()) set[part.origin[v]] = 1;
  return span_and_prune(whole, set);
}

}  // namespace onetree
