// Key-path exchange and key-vertex elimination, all tried in O(m log n), after Uchoa and Werneck's "Fast
// local search for Steiner trees in graphs".
//
// Both moves take something out of the tree (a key path, or a fork with its key paths) and join the pieces by
// a minimum spanning tree of shortest paths. Such a path crosses a bridge between the regions of two tree
// vertices. Going up the tree, each subtree keeps its bridges in a heap, so the best way out is on top; only
// the regions of the vertices taken out need a new search.
//
// Many moves are made in one pass. They cannot clash, because nothing may attach to a subtree that has moved,
// and no vertex may go to which something has attached. A bridge from a leaf serves that leaf alone.
#include <algorithm>
#include <tuple>

#include "graph/disjoint_sets.hpp"
#include "steiner/bridge_heaps.hpp"
#include "steiner/key_paths.hpp"
#include "steiner/local_search.hpp"

namespace onetree {
namespace {

class KeyMoves {
 public:
  KeyMoves(const SteinerInstance& instance, const Tree& tree)
      : instance_(instance),
        order_(tree.preorder()),
        paths_(instance, tree),
        heap_of_(order_.size(), BridgeHeaps::empty),
        moved_(order_.size()),
        pinned_(order_.size()),
        removed_(order_.size()),
        best_to_(order_.size(), no_bridge),
        repair_(instance.graph),
        entry_(tree.vertex_count()),
        wanted_(tree.vertex_count()) {}

  /// False if no move gains.
  bool sweep() {
    bool gained = false;
    for (auto p = static_cast<Position>(order_.size()); p-- > 1;) {
      if (paths_[p].key != p) continue;
      paths_.children(p, children_);
      if (eliminate(p) || exchange(p)) gained = true;
    }
    for (Position p = 0; p < order_.size(); ++p) wanted_[order_[p]] |= removed_[p] ^ 1U;
    return gained;
  }

  [[nodiscard]] const VertexSet& wanted() const { return wanted_; }

 private:
  using Heap = BridgeHeaps::Heap;
  static constexpr Bridge no_bridge{infinity, no_vertex, no_vertex};
  static constexpr Vertex no_piece = no_vertex;

  /// Takes out the key path above `key`, and the one above each of `pieces`: the subtrees that come loose.
  struct Move {
    Position key;
    std::span<const Position> pieces;
    double saved;
  };
  struct Candidate {
    Bridge bridge;
    Vertex near_piece;
    Vertex far_piece;
  };

  [[nodiscard]] bool is_leaf(Vertex v) const { return instance_.graph.is_leaf(v); }

  bool eliminate(Position key) {
    if (instance_.has_prize(order_[key])) return false;
    Move move{key, children_, paths_[key].length};
    gaps_.assign(1, {paths_[key].top, key + 1});
    for (const Position child : children_) {
      if (moved_[child]) return false;
      move.saved += paths_[child].length;
      gaps_.emplace_back(paths_[child].top, child);
    }
    return attempt(move);
  }

  bool exchange(Position key) {
    Heap& heap = heap_of_[key];
    for (const Position child : children_) {
      if (moved_[child]) continue;
      if (!is_leaf(order_[child])) heap = heaps_.merge(heap, heap_of_[child]);
      heap = add_bridges(heap, paths_[child].top, child, key);
    }
    heap = add_bridges(heap, key, key + 1, key);
    gaps_.assign(1, {paths_[key].top, key});
    return attempt({key, std::span(&key, 1), paths_[key].length});
  }

  [[nodiscard]] bool is_outside(Position base, Position key) const {
    return base < paths_[key].top || base >= paths_[key].end;
  }

  /// Adds the best bridge from the regions [first, last) to each region outside the key's subtree.
  Heap add_bridges(Heap heap, Position first, Position last, Position key) {
    const Dijkstra& nearest = paths_.nearest();
    targets_.clear();
    for (const Vertex v : paths_.regions(first, last)) {
      if (is_leaf(v) && v != order_[key]) continue;
      for (const Arc& arc : instance_.graph.arcs(v)) {
        const Position base = paths_.base(arc.head);
        if (!is_outside(base, key) || is_leaf(arc.head)) continue;
        const double length = nearest.distance(v) + arc.weight + nearest.distance(arc.head);
        if (length >= paths_.reach() || length >= best_to_[base].length) continue;
        if (best_to_[base].near == no_vertex) targets_.push_back(base);
        best_to_[base] = {length, v, arc.head};
      }
    }
    for (const Position base : targets_) heap = heaps_.push(heap, std::exchange(best_to_[base], no_bridge));
    return heap;
  }

  /// The index among the move's pieces, or their count for the piece that holds the root.
  [[nodiscard]] Vertex piece_of(const Move& move, Position base) const {
    if (base == no_vertex || moved_[base] || removed_[base]) return no_piece;
    if (is_outside(base, move.key)) return static_cast<Vertex>(move.pieces.size());
    return static_cast<Vertex>(std::ranges::upper_bound(move.pieces, base) - move.pieces.begin() - 1);
  }

  bool attempt(const Move& move) {
    for (const auto& [first, last] : gaps_) {
      if (std::count(pinned_.begin() + first, pinned_.begin() + last, 1) > 0) return false;
    }
    mark_gaps(1);
    candidates_.clear();
    collect_from_heaps(move);
    search_gaps(move);
    collect_from_gaps(move);
    if (!choose_candidates(move)) {
      mark_gaps(0);
      return false;
    }
    for (const Candidate& chosen : candidates_) {
      lay_path_to_base(chosen.bridge.near);
      lay_path_to_base(chosen.bridge.far);
    }
    for (Position p = paths_[move.key].top; p < paths_[move.key].end;) {
      p = std::exchange(moved_[p], 1) ? paths_[p].end : p + 1;
    }
    return true;
  }

  void mark_gaps(std::uint8_t removed) {
    for (const auto& [first, last] : gaps_) std::fill(&removed_[first], &removed_[last], removed);
  }

  // Bridges between two pieces lie above the way out in the heap, or else no spanning tree needs them. They
  // can be popped for good: every later move has both their ends on one side.
  void collect_from_heaps(const Move& move) {
    for (Vertex piece = 0; piece < move.pieces.size(); ++piece) {
      for (Heap& heap = heap_of_[move.pieces[piece]]; heap != BridgeHeaps::empty; heap = heaps_.pop(heap)) {
        const Bridge& bridge = heaps_.top(heap);
        const Vertex far_piece = piece_of(move, paths_.base(bridge.far));
        if (far_piece != no_piece && far_piece != piece) candidates_.push_back({bridge, piece, far_piece});
        if (far_piece == move.pieces.size()) break;
      }
    }
  }

  [[nodiscard]] bool is_in_gap(Vertex v) const {
    const Position base = paths_.base(v);
    return base != no_vertex && removed_[base] && !moved_[base];
  }

  /// Shares the regions of the removed vertices out among their neighbours.
  void search_gaps(const Move& move) {
    repair_.clear();
    for (const auto& [first, last] : gaps_) {
      for (const Vertex v : paths_.regions(first, last)) {
        double best = paths_.farthest_on(move.saved);
        entry_[v] = no_vertex;
        if (paths_.nearest().distance(v) >= best || is_leaf(v)) continue;
        for (const Arc& arc : instance_.graph.arcs(v)) {
          const double distance = paths_.nearest().distance(arc.head) + arc.weight;
          if (distance >= best || is_leaf(arc.head)) continue;
          const Position base = paths_.base(arc.head);
          if (moved_[base] || removed_[base]) continue;
          best = distance;
          entry_[v] = arc.head;
        }
        if (entry_[v] != no_vertex) repair_.add_source(v, best);
      }
    }
    repair_.run(
        [&](Vertex, double distance) {
          return distance < paths_.farthest_on(move.saved) ? Visit::expand : Visit::stop;
        },
        [&](Vertex, const Arc& arc) {
          return is_in_gap(arc.head) && !is_leaf(arc.head) ? arc.weight : infinity;
        });
  }

  void collect_from_gaps(const Move& move) {
    const auto base_now = [&](Vertex v) { return paths_.base(is_in_gap(v) ? entry_[repair_.source(v)] : v); };
    for (const Vertex v : repair_.reached()) {
      const Position base = base_now(v);
      const Vertex piece = piece_of(move, base);
      for (const Arc& arc : instance_.graph.arcs(v)) {
        const Dijkstra& beyond = is_in_gap(arc.head) ? repair_ : paths_.nearest();
        const double length = repair_.distance(v) + arc.weight + beyond.distance(arc.head);
        if (length >= move.saved || base_now(arc.head) == base) continue;
        const Vertex far_piece = piece_of(move, base_now(arc.head));
        if (far_piece == no_piece || far_piece == piece) continue;
        if (!is_leaf(arc.head)) {
          candidates_.push_back({{length, v, arc.head}, piece, far_piece});
        } else if (far_piece < move.pieces.size() && order_[move.pieces[far_piece]] == arc.head) {
          candidates_.push_back({{length, arc.head, v}, far_piece, piece});
        }
      }
    }
  }

  /// Leaves a minimum spanning tree of the pieces among the candidates, and says whether it gains.
  bool choose_candidates(const Move& move) {
    if (candidates_.size() < move.pieces.size()) return false;
    std::ranges::sort(candidates_, {}, [&](const Candidate& candidate) {
      const auto& [length, near, far] = candidate.bridge;
      return std::tuple(is_leaf(near), length, near, far);
    });
    DisjointSets pieces(move.pieces.size() + 1);
    std::size_t chosen = 0;
    double length = 0;
    for (const Candidate& candidate : candidates_) {
      const Vertex home = pieces.find(static_cast<Vertex>(move.pieces.size()));
      if (is_leaf(candidate.bridge.near) && pieces.find(candidate.far_piece) != home) continue;
      if (!pieces.unite(candidate.near_piece, candidate.far_piece)) continue;
      length += candidate.bridge.length;
      candidates_[chosen++] = candidate;
    }
    candidates_.resize(chosen);
    constexpr double beyond_rounding = 1 - 1e-12;
    return chosen == move.pieces.size() && length < move.saved * beyond_rounding;
  }

  void lay_path_to_base(Vertex v) {
    for (; is_in_gap(v); v = repair_.parent(v) != no_vertex ? repair_.parent(v) : entry_[v]) wanted_[v] = 1;
    pinned_[paths_.base(v)] = 1;
    for (; v != no_vertex; v = paths_.nearest().parent(v)) wanted_[v] = 1;
  }

  const SteinerInstance& instance_;
  std::span<const Vertex> order_;
  KeyPaths paths_;
  BridgeHeaps heaps_;

  // By position.
  std::vector<Heap> heap_of_;
  std::vector<std::uint8_t> moved_;
  std::vector<std::uint8_t> pinned_;
  std::vector<std::uint8_t> removed_;
  std::vector<Bridge> best_to_;

  // By vertex. A search of the gaps enters a source from entry_.
  Dijkstra repair_;
  std::vector<Vertex> entry_;
  VertexSet wanted_;

  // Of the move in hand. A gap is a run of positions that it removes.
  std::vector<Position> children_;
  std::vector<Position> targets_;
  std::vector<std::pair<Position, Position>> gaps_;
  std::vector<Candidate> candidates_;
};

}  // namespace

Tree exchange_key_paths(const SteinerInstance& instance, const Tree& tree) {
  KeyMoves moves(instance, tree);
  return moves.sweep() ? span_and_prune(instance, moves.wanted()) : tree;
}

}  // namespace onetree
