#include "graph/leaves.hpp"

#include <algorithm>

#include "graph/assembler.hpp"

namespace onetree {
namespace {

/// `keep(tail, arc)` must answer alike for both arcs of an edge.
template <class Keep>
Graph with_edges(const Graph& graph, std::span<const Role> roles, Keep keep) {
  GraphAssembler assembler(graph.vertex_count(), graph.arcs().size());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Arc& arc : graph.arcs(v)) {
      if (keep(v, arc)) assembler.add_arc(arc);
    }
    assembler.end_vertex(roles.empty() ? Role::through : roles[v]);
  }
  return std::move(assembler).finish(graph.names());
}

}  // namespace

std::vector<bool> reached_from(const Graph& graph, Vertex root) {
  std::vector<bool> is_reached(graph.vertex_count());
  is_reached[root] = true;
  for (std::vector<Vertex> pending{root}; !pending.empty();) {
    const Vertex tail = pending.back();
    pending.pop_back();
    for (const Arc& arc : graph.arcs(tail)) {
      if (is_reached[arc.head] || !graph.feeds(tail, arc.head, root)) continue;
      is_reached[arc.head] = true;
      pending.push_back(arc.head);
    }
  }
  return is_reached;
}

void open_to_routes(const Graph& graph, Vertex source, std::vector<Role>& roles) {
  if (!graph.is_leaf(source)) return;
  for (const Arc& arc : graph.arcs(source)) {
    if (roles[arc.head] == Role::entrance) roles[arc.head] = Role::through;
  }
  roles[source] = Role::through;
}

Graph routes_from(const Graph& graph, Vertex root, const std::vector<bool>& is_wanted) {
  std::vector<bool> is_kept = reached_from(graph, root);
  std::vector<Role> roles = graph.roles();
  open_to_routes(graph, root, roles);
  bool is_any_choice = false;
  for (Vertex v = 0; v < roles.size(); ++v) {
    if (roles[v] == Role::through || !is_kept[v]) continue;
    int taps = 0;
    bool serves = is_wanted[v];
    for (const Arc& arc : graph.arcs(v)) {
      taps += roles[arc.head] == Role::through && is_kept[arc.head] ? 1 : 0;
      serves = serves || (graph.feeds(v, arc.head) && is_wanted[arc.head]);
    }
    if (taps > 1) is_kept[v] = serves;
    is_any_choice = is_any_choice || (taps > 1 && serves);
  }
  if (!is_any_choice) roles.clear();
  return with_edges(graph, roles, [&](Vertex v, const Arc& arc) {
    return is_kept[v] && is_kept[arc.head] &&
           (graph.feeds(v, arc.head, root) || graph.feeds(arc.head, v, root));
  });
}

bool has_choice_of_taps(const Graph& graph) {
  const auto is_tap = [&](const Arc& arc) { return !graph.is_leaf(arc.head); };
  for (Vertex v = 0; v < graph.roles().size(); ++v) {
    if (graph.is_leaf(v) && std::ranges::count_if(graph.arcs(v), is_tap) > 1) return true;
  }
  return false;
}

Graph with_one_tap_each(const Graph& graph, Vertex root, Tap rule) {
  const Graph routes = routes_from(graph, root, std::vector<bool>(graph.vertex_count(), true));
  Dijkstra search(routes);
  search.add_source(root);
  if (rule == Tap::nearest_to_root)
    search.run([](Vertex, double) { return Visit::expand; }, route_length(routes));
  std::vector<EdgeId> tap(routes.roles().size(), no_edge);
  for (Vertex v = 0; v < tap.size(); ++v) {
    double least = infinity;
    for (const Arc& arc : routes.is_leaf(v) ? routes.arcs(v) : std::span<const Arc>()) {
      const double price = arc.weight + (rule == Tap::lightest ? 0 : search.distance(arc.head));
      if (!routes.feeds(arc.head, v) || price >= least) continue;
      least = price;
      tap[v] = arc.edge;
    }
  }
  return with_edges(routes, {}, [&](Vertex v, const Arc& arc) {
    return (!routes.is_leaf(v) && !routes.is_leaf(arc.head)) || tap[v] == arc.edge ||
           tap[arc.head] == arc.edge;
  });
}

}  // namespace onetree
