// A move adds an edge between two sources' regions, and drops one above its end, so that the branch between
// changes its source. Where the neighbours are full too, an overload is passed on: it weighs the more, the
// longer a source has had it.
#include "business/plant_balance.hpp"

#include <cmath>

#include "problem/books.hpp"
#include "problem/prices.hpp"
#include "problem/reach.hpp"

namespace onetree {
namespace {

class Balancer {
 public:
  Balancer(const Problem& problem, const Tree& tree, std::span<const Vertex> customers,
           const std::vector<bool>& is_fixed)
      : graph_(problem.graph()),
        customers_(customers),
        is_fixed_(is_fixed),
        tree_(tree),
        ledger_(problem, tree.root()),
        capacity_(graph_.vertex_count(), HUGE_VAL),
        urgency_(graph_.vertex_count(), 1),
        sources_(problem.network().sources),
        diversity_(problem.parts().diversity),
        limit_(run_limit_of(problem)) {
    for (const auto& [source, capacity] : problem.parts().sources)
      capacity_[source] = capacity.value_or(HUGE_VAL) * PriceList::rounding;
  }

  Tree balance(Run& run) && {
    constexpr int most_setbacks = 30;
    Tree best = tree_;
    double least = HUGE_VAL;
    for (int setbacks = 0; setbacks < most_setbacks && !run.should_stop(); ++setbacks) {
      survey();
      double overload = 0;
      for (const Vertex source : sources_) overload += std::max(0.0, excess(source));
      if (overload < least) std::tie(best, least, setbacks) = std::tuple(tree_, overload, 0);
      if (overload == 0) break;
      if (make_best_move()) continue;
      for (const Vertex source : sources_) urgency_[source] *= excess(source) > 0 ? 2 : 1;
    }
    return best;
  }

 private:
  struct Move {
    double price = HUGE_VAL;
    Vertex end = no_vertex;
    const Arc* arc = nullptr;
    Vertex top = no_vertex;
  };

  /// Of a vertex: its run, and the ways down to its farthest customer, through `child`, and to the farthest
  /// otherwise.
  struct Runs {
    double depth = 0;
    double farthest = -HUGE_VAL;
    double second = -HUGE_VAL;
    Vertex child = no_vertex;
  };

  [[nodiscard]] bool is_used(Vertex v) const { return through_[v].count > 0 || v == tree_.root(); }

  [[nodiscard]] Peaks fed_by(Vertex source) const {
    return source_of_[source] == source ? through_[source] : Peaks();
  }
  [[nodiscard]] double excess(Vertex source, const Peaks& fed) const {
    return fed.design(diversity_) - capacity_[source];
  }
  [[nodiscard]] double excess(Vertex source) const { return excess(source, fed_by(source)); }

  void survey() {
    if (limit_) survey_runs(*limit_);
    const Books books(ledger_, tree_);
    const std::vector<Flow> flows = books.flows(books.serving(customers_));
    through_.assign(tree_.vertex_count(), {});
    for (Books::Place place = 0; place < books.size(); ++place)
      through_[books.lines[place].vertex] = flows[place].peaks;
    std::vector<std::uint32_t> forks(tree_.vertex_count());
    for (const Vertex v : customers_) ++forks[v];
    for (const Vertex v : tree_.preorder().subspan(1)) forks[tree_.parent(v)] += is_used(v) ? 1 : 0;
    source_of_.assign(tree_.vertex_count(), no_vertex);
    stretch_.assign(tree_.vertex_count(), 0);
    for (const Vertex v : tree_.preorder().subspan(1)) {
      const Vertex above = tree_.parent(v);
      source_of_[v] = above == tree_.root() ? v : source_of_[above];
      const bool goes_on = is_used(v) ? forks[above] == 1 : !is_used(above);
      stretch_[v] = tree_.links()[v].weight + (goes_on ? stretch_[above] : 0);
    }
  }

  void survey_runs(const RunLimit& limit) {
    runs_.assign(tree_.vertex_count(), {});
    const auto order = tree_.preorder();
    const auto length = [&](Vertex v) { return limit.lengths[tree_.links()[v].edge]; };
    for (const Vertex v : order.subspan(1))
      runs_[v] = {runs_[tree_.parent(v)].depth + length(v), limit.further[v]};
    for (std::size_t i = order.size(); i-- > 1;) {
      const Vertex v = order[i];
      Runs& above = runs_[tree_.parent(v)];
      double way = length(v) + runs_[v].farthest;
      if (way > above.farthest) {
        std::swap(way, above.farthest);
        above.child = v;
      }
      above.second = std::max(above.second, way);
    }
  }

  /// Of the runs to those that `top` feeds other than through its `child`, once `end` hangs from the arc's
  /// head.
  [[nodiscard]] bool is_too_long(Vertex end, const Arc& arc, Vertex top, Vertex child) const {
    if (!limit_) return false;
    const Runs& own = runs_[top];
    return runs_[arc.head].depth + limit_->length(arc) + runs_[end].depth - own.depth +
               (child != no_vertex && own.child == child ? own.second : own.farthest) >
           limit_->allowed();
  }

  [[nodiscard]] double idle_way(Vertex v) const { return is_used(v) ? 0 : stretch_[v]; }

  void weigh_moves(Vertex end, const Arc& arc, Move& best) const {
    const Vertex from = source_of_[end];
    const Vertex to = arc.head == tree_.root() ? end : source_of_[arc.head];
    if (to == from || !graph_.feeds(arc.head, end)) return;
    const auto pressure = [&](Vertex source, const Peaks& fed) {
      return urgency_[source] * std::max(0.0, excess(source, fed));
    };
    const double added = arc.weight + idle_way(end) + idle_way(arc.head);
    double last_load = 0;
    for (Vertex top = end, child = no_vertex; top != tree_.root() && (is_fixed_.empty() || !is_fixed_[top]);
         child = std::exchange(top, tree_.parent(top))) {
      if (is_too_long(end, arc, top, child)) break;
      const double load = through_[top].sum;
      if (load > last_load) {
        const Peaks kept{fed_by(from).count - through_[top].count, fed_by(from).sum - load};
        const double relief = pressure(from, fed_by(from)) - pressure(from, kept) + pressure(to, fed_by(to)) -
                              pressure(to, fed_by(to) + through_[top]);
        // Of moves that save trench, the one that helps most comes first.
        const double price = std::max(added - stretch_[top], 1e-3 * added) / relief;
        if (relief > 1e-9 * load && price < best.price) best = {price, end, &arc, top};
        last_load = load;
      }
      // The way would turn round, and lead through the leaf.
      if (graph_.is_leaf(top)) break;
    }
  }

  bool make_best_move() {
    Move best;
    for (const Vertex v : tree_.preorder().subspan(1)) {
      if (excess(source_of_[v]) <= 0) continue;
      for (const Arc& arc : graph_.arcs(v)) {
        if (tree_.contains(arc.head)) weigh_moves(v, arc, best);
      }
    }
    if (best.arc == nullptr) return false;
    std::vector<Tree::Link> links(tree_.links().begin(), tree_.links().end());
    Tree::Link turned{best.arc->head, best.arc->edge, best.arc->weight};
    for (Vertex v = best.end; turned.parent != best.top; v = tree_.parent(v)) {
      const Tree::Link old = std::exchange(links[v], turned);
      turned = {v, old.edge, old.weight};
    }
    tree_ = Tree(tree_.root(), std::move(links), tree_.names());
    return true;
  }

  const Graph& graph_;
  std::span<const Vertex> customers_;
  const std::vector<bool>& is_fixed_;
  Tree tree_;
  Ledger ledger_;
  /// These two by the sources' vertices.
  std::vector<double> capacity_;
  std::vector<double> urgency_;
  const std::vector<Vertex>& sources_;
  double diversity_;
  std::optional<RunLimit> limit_;
  std::vector<Runs> runs_;
  std::vector<Peaks> through_;
  std::vector<Vertex> source_of_;
  /// For a vertex in use, the weight that is saved if it is cut off. For an idle one, that of its way to one
  /// in use.
  std::vector<double> stretch_;
};

}  // namespace

Tree balanced_among_plants(const Problem& problem, const Tree& tree, std::span<const Vertex> customers,
                           const std::vector<bool>& is_fixed, Run& run) {
  if (problem.parts().sources.empty() || tree.root() != problem.network().root) return tree;
  return Balancer(problem, tree, customers, is_fixed).balance(run);
}

}  // namespace onetree
