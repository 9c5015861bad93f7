// Backtracking. The heaviest customer who is not yet joined tries each path to the tree so far, nearest to
// the root first. Every tree can be grown that way, so a search that ends without one is a proof.
// A design load can fall as customers join, so a path is given up only by a bound on it, and a whole tree is
// checked again.
#include "construct/capacity_search.hpp"

#include <algorithm>
#include <cmath>

#include "business/profit_search.hpp"
#include "construct/solve.hpp"
#include "graph/dijkstra.hpp"
#include "graph/leaves.hpp"
#include "graph/span_from.hpp"
#include "problem/account.hpp"
#include "problem/reach.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

class CapacitySearch {
 public:
  CapacitySearch(const Ledger& ledger, const Tree& overloaded)
      : problem_(ledger.problem),
        graph_(problem_.graph()),
        tree_(overloaded),
        ledger_(ledger),
        load_of_(loads_by_vertex(graph_.vertex_count(), problem_.customers())),
        distances_(graph_),
        links_(graph_.vertex_count()),
        through_(graph_.vertex_count()),
        state_(graph_.vertex_count(), State::outside) {
    for (const Vertex v : tree_.preorder().subspan(1)) {
      if (load_of_[v] >= 0) customers_.push_back(v);
    }
    std::ranges::stable_sort(customers_, std::greater(), [&](Vertex v) { return load_of_[v]; });
    state_[tree_.root()] = State::joined;
    if (!customers_.empty()) least_peak_ = load_of_[customers_.back()];
  }

  CapacityVerdict run() {
    // It recurses once for each vertex.
    constexpr Vertex most_searched_vertices = 1500;
    if (has_overloaded_bridge()) return {.is_impossible = true};
    if (graph_.vertex_count() > most_searched_vertices) return {};
    distances_.clear();
    distances_.add_source(tree_.root());
    distances_.run([](Vertex, double) { return Visit::expand; }, route_length(graph_, tree_.root()));
    if (join_from(0)) return {span_from(graph_, Tree(tree_.root(), links_, graph_.names()))};
    return {.is_impossible = steps_left_ > 0};
  }

 private:
  enum class State : std::uint8_t { outside, on_path, joined };

  [[nodiscard]] bool overloads(const Tree::Link& link, const Peaks& peaks) const {
    return overloads(link, peaks.least_design(diversity_, least_peak_));
  }

  [[nodiscard]] bool overloads(const Tree::Link& link, double load) const {
    return load > ledger_.line(link.edge, link.weight).capacity;
  }

  [[nodiscard]] Peaks own_peak(Vertex v) const {
    return load_of_[v] >= 0 ? Peaks::of_one(load_of_[v]) : Peaks();
  }

  bool is_carried() {
    steps_left_ -= graph_.vertex_count();
    const Tree tree(tree_.root(), links_, graph_.names());
    return account(ledger_, tree).breaches.empty();
  }

  // Such a line is the only way to its customers. It is likeliest near the root or near a leaf.
  bool has_overloaded_bridge() {
    constexpr std::size_t most_tried = 16;
    std::vector<Vertex> heavy;
    for (const Breach& breach : account(ledger_, tree_).breaches) {
      if (breach.limit != Breach::Limit::run && breach.vertex != tree_.root()) heavy.push_back(breach.vertex);
    }
    if (heavy.size() > most_tried) heavy.erase(heavy.begin() + most_tried / 2, heavy.end() - most_tried / 2);
    return std::ranges::any_of(heavy, [&](Vertex v) {
      distances_.clear();
      distances_.add_source(tree_.root());
      distances_.run([](Vertex, double) { return Visit::expand; },
                     [&](Vertex tail, const Arc& arc) {
                       const bool is_the_line = tail == tree_.parent(v) && arc.head == v;
                       return is_the_line || !graph_.feeds(tail, arc.head, tree_.root()) ? infinity : 1;
                     });
      Peaks cut_off;
      for (const Vertex customer : customers_) {
        if (std::isinf(distances_.distance(customer))) cut_off = cut_off + own_peak(customer);
      }
      const Arc& lightest = *graph_.find_arc(v, tree_.parent(v));
      return overloads({lightest.head, lightest.edge, lightest.weight},
                       cut_off.least_design(diversity_, least_peak_) * (1 - 1e-9));
    });
  }

  bool join_from(std::size_t next) {
    while (next < customers_.size() && state_[customers_[next]] == State::joined) ++next;
    return next == customers_.size() ? is_carried() : extend(customers_[next], {}, next);
  }

  /// The path from customer `next` has come to v, with this load.
  bool extend(Vertex v, const Peaks& load, std::size_t next) {
    state_[v] = State::on_path;
    through_[v] = load + own_peak(v);
    std::vector<Arc> arcs(graph_.arcs(v).begin(), graph_.arcs(v).end());
    std::ranges::stable_sort(arcs, {},
                             [&](const Arc& arc) { return arc.weight + distances_.distance(arc.head); });
    for (const Arc& arc : arcs) {
      if (--steps_left_ <= 0) break;
      if (!graph_.feeds(arc.head, v, tree_.root())) continue;
      links_[v] = {arc.head, arc.edge, arc.weight};
      if (state_[arc.head] == State::on_path || overloads(links_[v], through_[v])) continue;
      if (state_[arc.head] == State::outside ? extend(arc.head, through_[v], next) : attach(v, next))
        return true;
    }
    links_[v] = {};
    state_[v] = State::outside;
    return false;
  }

  [[nodiscard]] bool is_too_far(Vertex v) {
    if (std::isinf(ledger_.max_run)) return false;
    double run = 0;
    for (; v != tree_.root(); v = links_[v].parent, --steps_left_)
      run += edge_length(problem_, links_[v].edge, links_[v].weight);
    return !keeps_run(run, ledger_.max_run);
  }

  /// The path ends with the link above `top`.
  bool attach(Vertex top, std::size_t next) {
    if (is_too_far(customers_[next])) return false;
    std::vector<std::pair<Vertex, Peaks>> before;
    for (Vertex v = links_[top].parent; v != tree_.root(); v = links_[v].parent, --steps_left_) {
      if (overloads(links_[v], through_[v] + through_[top])) return false;
      before.emplace_back(v, through_[v]);
    }
    const auto mark_path = [&](State state) {
      for (Vertex v = customers_[next]; v != links_[top].parent; v = links_[v].parent, --steps_left_)
        state_[v] = state;
    };
    for (const auto& [v, load] : before) through_[v] = load + through_[top];
    mark_path(State::joined);
    if (join_from(next + 1)) return true;
    mark_path(State::on_path);
    for (const auto& [v, load] : before) through_[v] = load;
    return false;
  }

  const Problem& problem_;
  const Graph& graph_;
  const Tree& tree_;
  const Ledger& ledger_;
  double diversity_ = problem_.parts().diversity;
  double least_peak_ = 0;
  std::vector<double> load_of_;
  std::vector<Vertex> customers_;
  Dijkstra distances_;
  std::vector<Tree::Link> links_;
  /// The load on the link above each vertex.
  std::vector<Peaks> through_;
  std::vector<State> state_;
  std::int64_t steps_left_ = 20'000'000;
};

}  // namespace

CapacityVerdict search_within_capacity(const Ledger& ledger, const Tree& overloaded) {
  return CapacitySearch(ledger, overloaded).run();
}

Tree tree_for_all(const Problem& problem, const Tree& start, const std::vector<bool>& is_fixed, Preset preset,
                  Run& run) {
  Tree tree = within_runs(problem, start, is_fixed);
  const Ledger ledger = Ledger(problem, tree.root()).serving_all();
  const auto is_overload = [](const Breach& breach) { return breach.limit != Breach::Limit::run; };
  if (const Account whole = account(ledger, tree); std::ranges::any_of(whole.breaches, is_overload)) {
    if (plant_shortfall(ledger)) return tree;
    const CapacityVerdict verdict = search_within_capacity(ledger, tree);
    if (verdict.is_impossible) return tree;
    if (verdict.tree && is_fixed.empty()) tree = *verdict.tree;
  } else if (whole.second_cost == 0) {
    return tree;
  }
  return most_profitable_tree(ledger, {ledger, tree},
                              preset == Preset::strong ? Preset::standard : Preset::fast, run, is_fixed)
      .tree;
}

}  // namespace onetree
