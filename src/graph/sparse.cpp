// The greedy spanner of stretch 1: take the edges lightest first, and keep one unless those kept already give
// a path that is no longer. One search from an edge's end settles that for all of the end's edges, after
// Farshi and Gudmundsson, so a vertex needs few searches.
#include "graph/sparse.hpp"

#include <algorithm>
#include <tuple>

#include "graph/assembler.hpp"
#include "graph/dijkstra.hpp"

namespace onetree {
namespace {

/// Maps and meshes have fewer, and lose next to none.
constexpr std::size_t least_edges_per_vertex = 4;
/// In searches of the whole graph. A metric takes a few dozen.
constexpr std::size_t most_dijkstras_to_thin = 200;

class Thinner {
 public:
  explicit Thinner(const Graph& graph)
      : graph_(graph),
        kept_(graph.vertex_count()),
        is_replaced_(graph.arcs().size()),
        distance_(graph.vertex_count(), infinity) {}

  std::optional<Graph> thin(Run& run) && {
    std::size_t count = 0;
    for (const auto& [weight, tail, place] : edges_lightest_first()) {
      const Arc& arc = graph_.arcs(tail)[place];
      if (is_replaced_[graph_.index_of(arc)]) continue;
      mark_replaced(tail, 2 * weight);
      if (steps_ > most_dijkstras_to_thin * graph_.arcs().size() || run.should_stop()) return std::nullopt;
      if (is_replaced_[graph_.index_of(arc)]) continue;
      if (2 * ++count > graph_.edge_count()) return std::nullopt;
      kept_[tail].push_back(arc);
      kept_[arc.head].push_back({tail, arc.edge, weight});
    }
    GraphAssembler assembler(kept_.size(), 2 * count);
    for (const std::vector<Arc>& arcs : kept_) {
      for (const Arc& arc : arcs) assembler.add_arc(arc);
      assembler.end_vertex();
    }
    return std::move(assembler).finish(graph_.names());
  }

 private:
  using PlacedEdge = std::tuple<double, Vertex, std::uint32_t>;

  [[nodiscard]] std::vector<PlacedEdge> edges_lightest_first() const {
    std::vector<PlacedEdge> edges;
    edges.reserve(graph_.edge_count());
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      for (std::uint32_t place = 0; const Arc& arc : graph_.arcs(v)) {
        if (v < arc.head) edges.emplace_back(arc.weight, v, place);
        ++place;
      }
    }
    std::ranges::sort(edges);
    return edges;
  }

  void mark_replaced(Vertex source, double radius) {
    std::vector<Vertex> reached{source};
    queue_.push(distance_[source] = 0, source);
    while (!queue_.empty()) {
      const auto [distance, v] = queue_.pop();
      if (distance > distance_[v]) continue;
      steps_ += kept_[v].size();
      for (const Arc& arc : kept_[v]) {
        const double length = distance + arc.weight;
        if (length > radius || length >= distance_[arc.head]) continue;
        if (std::exchange(distance_[arc.head], length) == infinity) reached.push_back(arc.head);
        queue_.push(length, arc.head);
      }
    }
    steps_ += graph_.arcs(source).size();
    for (const Arc& arc : graph_.arcs(source)) {
      if (distance_[arc.head] <= arc.weight * (1 + 1e-9)) is_replaced_[graph_.index_of(arc)] = true;
    }
    for (const Vertex v : reached) distance_[v] = infinity;
  }

  const Graph& graph_;
  std::vector<std::vector<Arc>> kept_;
  std::vector<bool> is_replaced_;
  std::vector<double> distance_;
  MinQueue queue_;
  std::size_t steps_ = 0;
};

}  // namespace

std::optional<Graph> sparse_graph(const Graph& graph, Run& run) {
  if (!graph.roles().empty() || graph.edge_count() < least_edges_per_vertex * graph.vertex_count())
    return std::nullopt;
  return Thinner(graph).thin(run);
}

}  // namespace onetree
