#include "business/feeders.hpp"

#include "graph/assembler.hpp"
#include "graph/leaves.hpp"

namespace onetree {

Graph feeders_of(const Graph& graph, Vertex root, const std::function<double(const Arc&)>& weight) {
  const std::vector<bool> is_reached = reached_from(graph, root);
  // Set once a vertex is down to one, which it then cannot feed in turn.
  std::vector<Vertex> only_feeder(graph.vertex_count(), no_vertex);
  const auto feeds = [&](Vertex tail, Vertex head) {
    return head != root && is_reached[tail] && graph.feeds(tail, head, root) && only_feeder[tail] != head;
  };
  std::vector<std::uint32_t> count(graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Arc& arc : graph.arcs(v)) count[v] += feeds(arc.head, v) ? 1 : 0;
  }
  for (Vertex start = 0; start < graph.vertex_count(); ++start) {
    for (Vertex v = start; count[v] == 1 && only_feeder[v] == no_vertex; v = only_feeder[v]) {
      const Vertex only =
          std::ranges::find_if(graph.arcs(v), [&](const Arc& arc) { return feeds(arc.head, v); })->head;
      count[only] -= feeds(v, only) ? 1 : 0;
      only_feeder[v] = only;
    }
  }
  GraphAssembler assembler(graph.vertex_count(), graph.arcs().size());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Arc& arc : graph.arcs(v)) {
      if (feeds(arc.head, v)) assembler.add_arc({arc.head, arc.edge, weight(arc)});
    }
    assembler.end_vertex();
  }
  return std::move(assembler).finish();
}

}  // namespace onetree
