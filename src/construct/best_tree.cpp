// Branch and bound over all spanning trees of a small graph.
//
// The tree grows from the root: an edge that leaves it is either taken, or barred from then on. What a set
// pays is final once its terminals are on the tree, so each new terminal is priced with every set of the
// earlier ones, and one set that is no better than in the best tree so far ends the branch.
#include "construct/best_tree.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "graph/dijkstra.hpp"
#include "tuning/constants.hpp"

namespace onetree {
namespace {

constexpr Vertex most_vertices = tuning::witness::most_vertices_for_exact;
/// A set of vertices, or of the tree's edges above them.
using Bits = std::uint32_t;

constexpr Bits bit(Vertex v) { return Bits{1} << v; }

/// For each set, the cheapest tree that holds it and the root. Such a tree is a smaller one and a leaf.
std::vector<double> steiner_costs(const Graph& graph) {
  std::vector<double> cost(bit(graph.vertex_count()), infinity);
  cost[bit(0)] = 0;
  for (Bits set = 1; set < cost.size(); set += 2) {
    for (Vertex v = 0; v < graph.vertex_count() && cost[set] < infinity; ++v) {
      if ((set & bit(v)) == 0 || graph.is_leaf(v)) continue;
      for (const Arc& arc : graph.arcs(v))
        cost[set | bit(arc.head)] = std::min(cost[set | bit(arc.head)], cost[set] + arc.weight);
    }
  }
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (Bits set = 0; set < cost.size(); ++set) cost[set] = std::min(cost[set], cost[set | bit(v)]);
  }
  return cost;
}

class SearchOfAll {
 public:
  SearchOfAll(const Instance& instance, Run& run)
      : instance_(instance),
        graph_(instance.graph),
        run_(run),
        optimum_(steiner_costs(graph_)),
        parents_(graph_.vertex_count(), no_vertex) {
    using namespace tuning::best_tree;
    const bool is_sure = graph_.vertex_count() <= sure_vertices && graph_.edge_count() <= sure_edges;
    steps_left_ = is_sure ? infinity : most_steps;
  }

  std::optional<Parents> improve(Parents known) && {
    best_ = std::move(known);
    const Parents& tree = best_;
    std::vector<Vertex> order{0};
    for (std::size_t i = 0; i < order.size(); ++i) {
      for (Vertex v = 1; v < tree.size(); ++v) {
        if (tree[v] == order[i]) order.push_back(v);
      }
    }
    double ratio = 1;
    for (const Vertex v : std::span(order).subspan(1)) ratio = std::max(ratio, attach(v, tree[v], infinity));
    set_bar(ratio);
    sets_.resize(1);
    grow(bit(0), {}, 1);
    if (gave_up()) return std::nullopt;
    return std::move(best_);
  }

 private:
  struct TerminalSet {
    Bits terminals;
    Bits edges;
    double cost;
  };
  /// For each vertex, the neighbours that it may no longer hang from.
  using Barred = std::array<Bits, most_vertices>;

  void set_bar(double ratio) { bar_ = ratio * (1 - 1e-12); }
  [[nodiscard]] bool gave_up() const { return steps_left_ < 0; }

  /// Adds the sets that hold the vertex, and returns their largest ratio. It stops at one above `enough`.
  double attach(Vertex v, Vertex parent, double enough) {
    parents_[v] = parent;
    weight_[v] = graph_.find_arc(v, parent)->weight;
    path_[v] = path_[parent] | bit(v);
    double largest = 1;
    const std::size_t earlier = instance_.may_be_terminal[v] != 0 ? sets_.size() : 0;
    for (std::size_t i = 0; i < earlier && largest <= enough; ++i, --steps_left_) {
      TerminalSet set = sets_[i];
      for (Bits added = path_[v] & ~set.edges; added != 0; added &= added - 1)
        set.cost += weight_[std::countr_zero(added)];
      set.terminals |= bit(v);
      set.edges |= path_[v];
      if (set.cost > 0) largest = std::max(largest, set.cost / optimum_[set.terminals]);
      sets_.push_back(set);
    }
    return largest;
  }

  void grow(Bits on_tree, Barred barred, double ratio) {
    if (std::popcount(on_tree) == std::ssize(parents_)) {
      best_ = parents_;
      return set_bar(ratio);
    }
    if (++branches_ % 4096 == 0 && run_.should_stop()) steps_left_ = -1;
    const std::size_t set_count = sets_.size();
    for (Vertex v = 1; v < graph_.vertex_count(); ++v) {
      if ((on_tree & bit(v)) != 0) continue;
      Bits neighbours = 0;
      for (const Arc& arc : graph_.arcs(v)) {
        --steps_left_;
        if (graph_.is_leaf(arc.head)) continue;
        neighbours |= bit(arc.head);
        if (ratio >= bar_ || gave_up()) return;
        if ((on_tree & ~barred[v] & bit(arc.head)) == 0) continue;
        const double with_edge = std::max(ratio, attach(v, arc.head, bar_));
        if (with_edge < bar_) grow(on_tree | bit(v), barred, with_edge);
        sets_.resize(set_count);
        barred[v] |= bit(arc.head);
      }
      if (barred[v] == neighbours) return;
    }
  }

  const Instance& instance_;
  const Graph& graph_;
  Run& run_;
  std::vector<double> optimum_;
  Parents parents_;
  Parents best_;
  /// A tree must be below this to count as better.
  double bar_ = infinity;
  std::array<double, most_vertices> weight_{};
  std::array<Bits, most_vertices> path_{};
  /// All sets of the terminals on the tree.
  std::vector<TerminalSet> sets_{TerminalSet{}};
  double steps_left_;
  std::size_t branches_ = 0;
};

}  // namespace

std::optional<Parents> tree_of_least_ratio(const Instance& instance, Parents known, Run& run) {
  if (instance.graph.vertex_count() > most_vertices || run.should_stop()) return std::nullopt;
  return SearchOfAll(instance, run).improve(std::move(known));
}

}  // namespace onetree
