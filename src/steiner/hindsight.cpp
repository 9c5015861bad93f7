// Most of a street network offers one terminal set no choice: a dead end is needed or it is not, and a street
// without a terminal is taken whole or left. With the first cut off and the second made one edge, what
// remains is small enough for the shortest-path heuristic and local search.
#include "steiner/hindsight.hpp"

#include <algorithm>
#include <utility>

#include "graph/reduced.hpp"
#include "steiner/local_search.hpp"
#include "steiner/path_heuristic.hpp"

namespace onetree {
namespace {

class Shrinker {
 public:
  Shrinker(const Graph& graph, Vertex root, std::span<const Vertex> terminals)
      : graph_(graph), root_(root), degree_(graph.vertex_count()), needed_(graph.vertex_count()) {
    for (Vertex v = 0; v < graph.vertex_count(); ++v) degree_[v] = static_cast<Vertex>(graph.arcs(v).size());
    for (const Vertex v : terminals) needed_[v] = 1;
    needed_[root] = 1;
  }

  /// Returns the weight of the dead ends that are needed. Where one leaves the rest becomes a terminal.
  double cut_dead_ends() {
    double weight = 0;
    for (Vertex first = 0; first < graph_.vertex_count(); ++first) {
      for (Vertex v = first; degree_[v] == 1 && v != root_;) {
        const Arc& arc = onward(v, no_vertex);
        degree_[v] = 0;
        --degree_[arc.head];
        if (needed_[v] != 0) weight += arc.weight;
        needed_[arc.head] |= needed_[v];
        v = arc.head;
      }
    }
    return weight;
  }

  [[nodiscard]] SteinerInstance rest() const {
    std::vector<Vertex> number(graph_.vertex_count(), no_vertex);
    Vertex count = 0;
    for (Vertex v = 0; v < number.size(); ++v) {
      if (v == root_ || degree_[v] > 2 || (degree_[v] > 0 && needed_[v] != 0)) number[v] = count++;
    }
    std::vector<Edge> edges;
    std::vector<Vertex> terminals{number[root_]};
    for (Vertex v = 0; v < number.size(); ++v) {
      if (number[v] == no_vertex) continue;
      if (needed_[v] != 0) terminals.push_back(number[v]);
      for (const Arc& first : graph_.arcs(v)) {
        if (degree_[first.head] == 0) continue;
        Edge edge{v, first.head, first.weight};
        while (number[edge.v] == no_vertex) {
          const Arc& next = onward(edge.v, edge.u);
          edge = {edge.v, next.head, edge.weight + next.weight};
        }
        if (v < edge.v) edges.push_back({number[v], number[edge.v], edge.weight});
      }
    }
    Reduced reduced = reduce(Graph(count, edges), number[root_]);
    for (Vertex& v : terminals) v = reduced.reduced_of[v];
    return {std::move(reduced.graph), terminals};
  }

 private:
  [[nodiscard]] const Arc& onward(Vertex v, Vertex from) const {
    return *std::ranges::find_if(graph_.arcs(v),
                                 [&](const Arc& arc) { return arc.head != from && degree_[arc.head] > 0; });
  }

  const Graph& graph_;
  Vertex root_;
  /// Among the vertices that are left, and 0 for the others.
  std::vector<Vertex> degree_;
  VertexSet needed_;
};

}  // namespace

double hindsight_cost(const Graph& graph, Vertex root, std::span<const Vertex> terminals, Run& run) {
  constexpr unsigned most_passes = 3;
  Shrinker shrinker(graph, root, terminals);
  const double dead_ends = shrinker.cut_dead_ends();
  const SteinerInstance rest = shrinker.rest();
  if (rest.terminals.size() == 1) return dead_ends;
  Tree first = grow_by_shortest_paths(rest, 0, [](Vertex, const Arc& arc) { return arc.weight; });
  return dead_ends + improve_locally(rest, std::move(first), most_passes, run).weight();
}

}  // namespace onetree
