// What it takes to price every way to break a cycle, for many terminal sets, in one walk round it.
//
// The apex, and each place where one of a set's terminals hangs, split the cycle into gaps. The tree pays for
// the whole cycle less the gap in which it is broken. So a swap changes a set's cost by the gap that is open
// now less the gap that opens, and only the sets that touch the cycle need a look. Bit sets find those.
#include "construct/set_tracker.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "bounds/chains.hpp"
#include "construct/vector_clones.hpp"

namespace onetree {

SetTracker::SetTracker(const Graph& graph)
    : graph_(&graph), own_(graph.vertex_count()), hits_(graph.vertex_count()) {}

void SetTracker::clear() {
  steps_ = 0;
  std::ranges::fill(own_, Bits{});
}

ONETREE_VECTOR_CLONES
void SetTracker::recount(const SwapTree& tree, Vertex v) {
  Hits hits{own_[v], {}};
  for (const Arc& arc : graph_->arcs(v)) {
    if (tree.parent(arc.head) != v) continue;
    const Bits& below = hits_[arc.head].once;
    for (std::size_t word = 0; word < below.size(); ++word) {
      hits.twice[word] |= hits.once[word] & below[word];
      hits.once[word] |= below[word];
    }
  }
  hits_[v] = hits;
  steps_ += static_cast<double>(graph_->arcs(v).size()) / 4;
}

void SetTracker::count(const SwapTree& tree) {
  for (const Vertex v : leaves_first(tree.parents())) recount(tree, v);
}

ONETREE_VECTOR_CLONES
std::span<const SetTracker::Gap> SetTracker::find_gaps(const Ring& ring) {
  const std::uint32_t end = ring.edge_count();
  gap_count_ = 0;
  Bits touched{};
  const auto close_gaps = [&](const Bits& sets, std::uint32_t stop) {
    if (gaps_.size() < gap_count_ + capacity) gaps_.resize(2 * (gap_count_ + capacity));
    Gap* next = gaps_.data() + gap_count_;
    for (std::uint32_t word = 0; word < sets.size(); ++word) {
      for (std::uint64_t bits = sets[word]; bits != 0; bits &= bits - 1) {
        const std::uint32_t set = 64 * word + std::countr_zero(bits);
        *next++ = {set, std::exchange(last_stop_[set], stop == end ? 0 : stop), stop};
      }
    }
    gap_count_ = next - gaps_.data();
  };
  for (std::uint32_t stop = 1; stop < end; ++stop) {
    const Hits& hits = hits_[ring.stops[stop]];
    Bits hanging = hits.once;
    if (const Vertex child = ring.child_of(stop); child != no_vertex) {
      const Bits& on_ring = hits_[child].once;
      for (std::size_t word = 0; word < hanging.size(); ++word)
        hanging[word] = hits.twice[word] | (hanging[word] & ~on_ring[word]);
    }
    std::uint64_t any = 0;
    for (std::size_t word = 0; word < hanging.size(); ++word) {
      touched[word] |= hanging[word];
      any |= hanging[word];
    }
    if (any != 0) close_gaps(hanging, stop);
  }
  steps_ += end + static_cast<double>(gap_count_) / 2;
  close_gaps(touched, end);
  return gaps();
}

void SetTracker::follow_swap(const SwapTree& tree, const Ring& ring, std::uint32_t dropped) {
  if (gap_count_ == 0) return;
  for (std::uint32_t stop = dropped; stop > 0; --stop) recount(tree, ring.stops[stop]);
  for (std::size_t stop = dropped + 1; stop < ring.stops.size(); ++stop) recount(tree, ring.stops[stop]);
}

}  // namespace onetree
