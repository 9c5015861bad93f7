#pragma once

#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "graph/large_buffer.hpp"
#include "graph/min_queue.hpp"
#include "onetree/graph.hpp"

namespace onetree {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// What a search does at a vertex it has settled.
enum class Visit { expand, skip, stop };

/// A reusable multi-source Dijkstra. Clearing costs only what the last search touched, so one object serves
/// many small searches. Sources may be added after a run: the next run then visits only what gets nearer.
template <class Queue>
class DijkstraWith {
 public:
  explicit DijkstraWith(const Graph& graph, Queue queue = {}) : graph_(&graph), queue_(std::move(queue)) {
    reserve_large(labels_, graph.vertex_count());
    labels_.resize(graph.vertex_count());
  }

  void clear() {
    for (const Vertex v : reached_) labels_[v] = {};
    reached_.clear();
    queue_.clear();
  }

  void add_source(Vertex source, double distance = 0) { improve(source, {distance, no_vertex, source}); }

  /// Settles vertices nearest first. `length(tail, arc)` prices an arc, and bars it with infinity.
  /// `visit(vertex, distance)` returns a Visit.
  template <class Visitor, class Length>
  void run(Visitor&& visit, Length&& length) {
    while (!queue_.empty()) {
      const auto [distance, tail] = queue_.pop();
      if (distance > labels_[tail].distance) continue;
      const Visit action = visit(tail, distance);
      if (action == Visit::skip) continue;
      const Vertex source = labels_[tail].source;
      for (const Arc& arc : graph_->arcs(tail))
        improve(arc.head, {distance + length(tail, arc), tail, source});
      if (action == Visit::stop) return;
    }
  }
  template <class Visitor>
  void run(Visitor&& visit) {
    run(visit, [](Vertex, const Arc& arc) { return arc.weight; });
  }
  void run() {
    run([](Vertex, double) { return Visit::expand; });
  }

  /// Infinite where the search has not been, and tentative where it has not settled.
  [[nodiscard]] double distance(Vertex v) const { return labels_[v].distance; }
  /// The next vertex towards the source, or no_vertex at a source.
  [[nodiscard]] Vertex parent(Vertex v) const { return labels_[v].parent; }
  [[nodiscard]] Vertex source(Vertex v) const { return labels_[v].source; }
  /// Every vertex with a finite distance, in the order first seen.
  [[nodiscard]] std::span<const Vertex> reached() const { return reached_; }

 private:
  struct Label {
    double distance = infinity;
    Vertex parent = no_vertex;
    Vertex source = no_vertex;
  };

  [[gnu::always_inline]] void improve(Vertex v, const Label& label) {
    if (label.distance >= labels_[v].distance) return;
    if (labels_[v].source == no_vertex) reached_.push_back(v);
    labels_[v] = label;
    queue_.push(label.distance, v);
    __builtin_prefetch(graph_->arcs(v).data());
  }

  const Graph* graph_;
  std::vector<Label> labels_;
  std::vector<Vertex> reached_;
  Queue queue_;
};

using Dijkstra = DijkstraWith<MinQueue>;

}  // namespace onetree
