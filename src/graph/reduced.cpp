#include "graph/reduced.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>

#include "graph/assembler.hpp"
#include "graph/blob_order.hpp"
#include "graph/validate.hpp"

namespace onetree {
namespace {

/// The original vertices in their new order; those of one zero-weight component are adjacent.
struct LocalOrder {
  std::vector<Vertex> members;
  std::vector<Vertex> reduced_of;
  Vertex count = 0;
};

LocalOrder order_in_blobs(const Graph& graph, Vertex root, bool keeps_leaves) {
  LocalOrder order{{}, std::vector<Vertex>(graph.vertex_count(), no_vertex)};
  order.members.reserve(graph.vertex_count());
  const auto add = [&](Vertex first) {
    order.reduced_of[first] = order.count++;
    order.members.push_back(first);
    for (std::size_t i = order.members.size() - 1; i < order.members.size(); ++i) {
      for (const Arc& arc : graph.arcs(order.members[i])) {
        if (arc.weight > 0 || order.reduced_of[arc.head] != no_vertex) continue;
        if (keeps_leaves && graph.is_leaf(first) != graph.is_leaf(arc.head)) continue;
        order.reduced_of[arc.head] = order.reduced_of[first];
        order.members.push_back(arc.head);
      }
    }
  };
  number_in_blobs(graph, root, order.reduced_of, order.members, add,
                  [](Vertex, const Arc& arc) { return arc.head; });
  return order;
}

Reduced reduced_form(const Graph& original, Vertex root, bool keeps_leaves) {
  require_vertex(original.vertex_count(), root, "root");
  LocalOrder order = order_in_blobs(original, root, keeps_leaves);
  GraphAssembler assembler(order.count, original.arcs().size());
  Vertex current = 0;
  Role role = Role::through;
  for (const Vertex member : order.members) {
    if (order.reduced_of[member] != current) {
      assembler.end_vertex(role);
      ++current;
    }
    role = keeps_leaves && original.is_leaf(member) ? Role::leaf : Role::through;
    for (const Arc& arc : original.arcs(member)) {
      const Vertex head = order.reduced_of[arc.head];
      if (head != current) assembler.add_arc({head, arc.edge, arc.weight});
    }
  }
  assembler.end_vertex(role);
  return {std::move(assembler).finish(), std::move(order.reduced_of), root};
}

}  // namespace

Reduced reduce(const Graph& original, Vertex root) { return reduced_form(original, root, false); }

Reduced reduce_around_leaves(const Graph& routes, Vertex root) { return reduced_form(routes, root, true); }

Tree expand(const Graph& original, const Reduced& reduced, std::span<const Vertex> parents) {
  std::vector<Tree::Link> links(original.vertex_count());
  tbb::parallel_for(Vertex{0}, original.vertex_count(), [&](Vertex v) {
    const Vertex part = reduced.reduced_of[v];
    if (part == no_vertex || part == 0) return;
    const EdgeId edge = reduced.graph.find_arc(part, parents[part])->edge;
    for (const Arc& arc : original.arcs(v)) {
      if (arc.edge == edge) links[v] = {arc.head, edge, arc.weight};
    }
  });
  const auto is_joined = [&](Vertex v) { return v == reduced.original_root || links[v].parent != no_vertex; };
  std::vector<Vertex> joined;
  for (Vertex v = 0; v < original.vertex_count(); ++v) {
    if (is_joined(v)) joined.push_back(v);
  }
  for (std::size_t i = 0; i < joined.size(); ++i) {
    for (const Arc& arc : original.arcs(joined[i])) {
      if (arc.weight > 0 || is_joined(arc.head) ||
          reduced.reduced_of[arc.head] != reduced.reduced_of[joined[i]])
        continue;
      links[arc.head] = {joined[i], arc.edge, 0};
      joined.push_back(arc.head);
    }
  }
  return {reduced.original_root, std::move(links), original.names()};
}

Parents contract(const Reduced& reduced, const Tree& tree) {
  Parents parents(reduced.graph.vertex_count(), no_vertex);
  for (const Vertex v : tree.preorder().subspan(1)) {
    const Vertex part = reduced.reduced_of[v];
    if (part != 0 && parents[part] == no_vertex) parents[part] = reduced.reduced_of[tree.parent(v)];
  }
  return parents;
}

Parents parents_of(const Tree& tree) {
  Parents parents(tree.vertex_count());
  std::ranges::transform(tree.links(), parents.begin(), &Tree::Link::parent);
  return parents;
}

Tree tree_from_parents(const Graph& graph, Vertex root, std::span<const Vertex> parents) {
  std::vector<Tree::Link> links(graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (parents[v] == no_vertex) continue;
    const Arc& arc = *graph.find_arc(v, parents[v]);
    links[v] = {arc.head, arc.edge, arc.weight};
  }
  return {root, std::move(links), graph.names()};
}

}  // namespace onetree
