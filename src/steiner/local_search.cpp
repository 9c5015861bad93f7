// Vertex insertion: hang a new vertex on the tree, and let each of its other edges replace the heaviest edge
// on the cycle that it closes. That is the minimum spanning tree with the vertex in it; it stays if lighter.
#include "steiner/local_search.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "steiner/path_heuristic.hpp"

namespace onetree {
namespace {

/// A tree whose edges can be swapped, and the swaps taken back.
class EditableTree {
 public:
  explicit EditableTree(const Tree& tree)
      : links_(tree.links().begin(), tree.links().end()), visit_(tree.vertex_count()) {}

  void link(Vertex child, const Tree::Link& above) {
    history_.emplace_back(child, std::exchange(links_[child], above));
  }

  /// Adds the edge if the cycle that it closes has a heavier one, which goes. Returns the weight saved.
  double offer(Vertex tail, const Arc& arc) {
    const std::array ends{tail, arc.head};
    const Vertex meeting = common_ancestor(ends);
    if (meeting == no_vertex) return 0;
    double heaviest = arc.weight;
    Vertex cut = no_vertex;
    std::size_t side = 0;
    for (std::size_t end = 0; end < 2; ++end) {
      for (Vertex v = ends[end]; v != meeting; v = links_[v].parent) {
        if (links_[v].weight <= heaviest) continue;
        heaviest = links_[v].weight;
        cut = v;
        side = end;
      }
    }
    if (cut == no_vertex) return 0;
    Tree::Link above{ends[1 - side], arc.edge, arc.weight};
    for (Vertex v = ends[side]; above.parent != cut;) {
      const Tree::Link old = links_[v];
      link(v, above);
      above = {v, old.edge, old.weight};
      v = old.parent;
    }
    return heaviest - arc.weight;
  }

  void commit() { history_.clear(); }
  void roll_back() {
    for (; !history_.empty(); history_.pop_back()) links_[history_.back().first] = history_.back().second;
  }

 private:
  /// Gives up on a long cycle, which keeps a pass linear.
  Vertex common_ancestor(std::array<Vertex, 2> ends) {
    constexpr unsigned most_steps = 64;
    ++visits_;
    for (unsigned step = 0; step < most_steps; ++step) {
      for (Vertex& v : ends) {
        if (v == no_vertex) continue;
        if (std::exchange(visit_[v], visits_) == visits_) return v;
        v = links_[v].parent;
      }
    }
    return no_vertex;
  }

  std::vector<Tree::Link> links_;
  std::vector<std::pair<Vertex, Tree::Link>> history_;
  std::vector<std::uint32_t> visit_;
  std::uint32_t visits_ = 0;
};

}  // namespace

Tree insert_steiner_vertices(const SteinerInstance& instance, const Tree& tree) {
  VertexSet members = vertices_of(tree);
  EditableTree edited(tree);
  double heaviest = 0;
  for (const Vertex v : tree.preorder()) heaviest = std::max(heaviest, tree.links()[v].weight);
  bool changed = false;
  std::vector<Arc> useful;
  for (Vertex v = 0; v < instance.graph.vertex_count(); ++v) {
    if (members[v] || instance.graph.is_leaf(v)) continue;
    useful.clear();
    for (const Arc& arc : instance.graph.arcs(v)) {
      if (members[arc.head] && arc.weight < heaviest && !instance.graph.is_leaf(arc.head))
        useful.push_back(arc);
    }
    // With two edges, the move is a key-path exchange.
    if (useful.size() < 3) continue;
    std::iter_swap(useful.begin(), std::ranges::min_element(useful, {}, &Arc::weight));
    edited.link(v, {useful[0].head, useful[0].edge, useful[0].weight});
    double saved = -useful[0].weight;
    for (const Arc& arc : std::span(useful).subspan(1)) saved += edited.offer(v, arc);
    if (saved >= 0) {
      edited.commit();
      members[v] = 1;
      changed = true;
    } else {
      edited.roll_back();
    }
  }
  return changed ? span_and_prune(instance, members) : tree;
}

Tree reach_for_prizes(const SteinerInstance& instance, const Tree& tree) {
  VertexSet wanted(tree.vertex_count());
  for (Vertex v = 0; v < wanted.size(); ++v) wanted[v] = instance.has_prize(v) && !tree.contains(v) ? 1 : 0;
  if (std::ranges::count(wanted, 1) == 0) return tree;
  Tree wider = grow_by_shortest_paths(instance, tree.preorder(), wanted, [&](Vertex, const Arc& arc) {
    return arc.weight - std::min(arc.weight, instance.prizes[arc.head]) / 2;
  });
  return instance.objective(wider) < instance.objective(tree) ? wider : tree;
}

Tree improve_locally(const SteinerInstance& instance, Tree tree, unsigned most_passes, Work& work) {
  for (unsigned pass = 0; pass < most_passes && !work.is_stopped(); ++pass) {
    work.spend(10 * instance.size());
    Tree next =
        reach_for_prizes(instance, exchange_key_paths(instance, insert_steiner_vertices(instance, tree)));
    if (instance.objective(next) >= instance.objective(tree)) break;
    tree = std::move(next);
  }
  return tree;
}

}  // namespace onetree
