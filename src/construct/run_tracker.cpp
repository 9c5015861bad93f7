#include "construct/run_tracker.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "bounds/chains.hpp"

namespace onetree {

RunTracker::RunTracker(const Graph& graph, const RunLimit& limit, const SwapTree& tree)
    : graph_(graph), limit_(limit), length_above_(graph.vertex_count()), height_(graph.vertex_count()) {
  for (const Vertex v : leaves_first(tree.parents())) {
    if (v != 0) length_above_[v] = limit.length(*graph.find_arc(v, tree.parent(v)));
    height_[v] = height_of(v, tree);
  }
}

double RunTracker::height_of(Vertex v, const SwapTree& tree, Vertex but_child) const {
  double height = limit_.further[v];
  for (const Arc& arc : graph_.arcs(v)) {
    if (arc.head != 0 && arc.head != but_child && tree.parent(arc.head) == v)
      height = std::max(height, length_above_[arc.head] + height_[arc.head]);
  }
  return height;
}

bool RunTracker::bars(const Ring& ring, std::uint32_t broken_edge, const SwapTree& tree,
                      std::span<float> changes) {
  const std::uint32_t edges = ring.edge_count();
  lengths_.resize(edges);
  hanging_.resize(edges);
  farthest_.assign(edges, -HUGE_VAL);
  for (std::uint32_t edge = 0; edge < edges; ++edge) {
    lengths_[edge] = edge == ring.new_edge
                         ? limit_.length(*graph_.find_arc(ring.stops[edge], ring.stops[edge + 1]))
                         : length_above_[ring.stops[edge < ring.new_edge ? edge + 1 : edge]];
  }
  double way = 0;
  for (std::uint32_t stop = 1; stop < edges; ++stop) {
    hanging_[stop] = height_of(ring.stops[stop], tree, ring.child_of(stop));
    way += lengths_[stop - 1];
    farthest_[stop] = std::max(farthest_[stop - 1], way + hanging_[stop]);
  }
  way = 0;
  double behind = -HUGE_VAL;
  for (std::uint32_t stop = edges - 1; stop > 0; --stop) {
    way += lengths_[stop];
    behind = std::max(behind, way + hanging_[stop]);
    farthest_[stop - 1] = std::max(farthest_[stop - 1], behind);
  }
  // The way to the root is long, and seldom needed.
  const Vertex apex = ring.stops.front();
  if (farthest_[broken_edge] <= height_[apex]) return false;
  double room = limit_.allowed();
  for (Vertex v = apex; v != 0; v = tree.parent(v)) room -= length_above_[v];
  room = std::max(room, height_[apex]);
  if (farthest_[broken_edge] <= room) return false;
  for (std::size_t cut = 0; cut < changes.size(); ++cut) {
    if (farthest_[ring.position_of_cut[cut]] > room) changes[cut] = HUGE_VALF;
  }
  return true;
}

void RunTracker::follow_swap(const Ring& ring, std::uint32_t broken_edge, const SwapTree& tree) {
  const auto renew = [&](std::uint32_t stop, std::uint32_t edge_above) {
    length_above_[ring.stops[stop]] = lengths_[edge_above];
    height_[ring.stops[stop]] = height_of(ring.stops[stop], tree);
  };
  for (std::uint32_t stop = broken_edge; stop > 0; --stop) renew(stop, stop - 1);
  for (std::uint32_t stop = broken_edge + 1; stop < ring.edge_count(); ++stop) renew(stop, stop);
  for (Vertex v = ring.stops.front();; v = tree.parent(v)) {
    const double height = height_of(v, tree);
    if (std::exchange(height_[v], height) == height || v == 0) return;
  }
}

}  // namespace onetree
