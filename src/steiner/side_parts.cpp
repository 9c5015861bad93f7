// A subtree of a depth-first search hangs from its parent alone if no edge leads from it to an earlier
// vertex.
#include "steiner/side_parts.hpp"

#include <algorithm>

#include "graph/assembler.hpp"

namespace onetree {

std::vector<SidePart> side_parts(const SteinerInstance& whole) {
  struct Step {
    Vertex vertex;
    std::size_t next_arc;
    Vertex earliest;
  };
  struct Subtree {
    Vertex foot;
    Vertex first;
    Vertex end;
  };
  const Graph& graph = whole.graph;
  std::vector<Vertex> place(graph.vertex_count(), no_vertex);
  std::vector<Vertex> order{0};
  std::vector<Subtree> found;
  place[0] = 0;
  for (std::vector<Step> path{{0, 0, 0}};;) {
    Step& step = path.back();
    if (step.next_arc < graph.arcs(step.vertex).size()) {
      const Vertex head = graph.arcs(step.vertex)[step.next_arc++].head;
      step.earliest = std::min(step.earliest, place[head]);
      if (place[head] != no_vertex) continue;
      place[head] = static_cast<Vertex>(order.size());
      order.push_back(head);
      path.push_back({head, 0, place[head]});
      continue;
    }
    const Step done = step;
    path.pop_back();
    if (path.empty()) break;
    path.back().earliest = std::min(path.back().earliest, done.earliest);
    const Subtree subtree{path.back().vertex, place[done.vertex], static_cast<Vertex>(order.size())};
    constexpr double most = 0.7;
    if (done.earliest < place[subtree.foot] || subtree.end - subtree.first > most * graph.vertex_count())
      continue;
    while (!found.empty() && found.back().first > subtree.first) found.pop_back();
    found.push_back(subtree);
  }

  std::vector<SidePart> parts(found.size());
  for (std::size_t i = 0; i < found.size(); ++i) {
    const auto [foot, first, end] = found[i];
    auto& [instance, origin] = parts[i];
    origin = {foot};
    origin.insert(origin.end(), order.begin() + first, order.begin() + end);
    std::vector<double> prizes;
    GraphAssembler assembler(origin.size(), 3 * origin.size());
    for (const Vertex v : origin) {
      for (const Arc& arc : graph.arcs(v)) {
        if (arc.head == foot) assembler.add_arc({0, arc.edge, arc.weight});
        if (place[arc.head] >= first && place[arc.head] < end)
          assembler.add_arc({place[arc.head] - first + 1, arc.edge, arc.weight});
      }
      assembler.end_vertex(role_of(graph, v));
      prizes.push_back(v == foot ? HUGE_VAL : whole.prizes[v]);
    }
    instance = {std::move(assembler).finish(), std::move(prizes)};
  }
  return parts;
}

}  // namespace onetree
