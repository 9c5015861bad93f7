// A node bounds its instance, grows a tree along what the bound has paid for, and rules out edges. If that
// makes the instance smaller, the node hands on to the smaller one. Each time that it does not, the node
// tries harder: its side parts apart, subsets of few terminals, the linear program, trials on some good
// edges, and last a branch on one vertex.
#include "steiner/branch_and_bound.hpp"

#include <algorithm>

#include "graph/dijkstra.hpp"
#include "steiner/cut_packing.hpp"
#include "steiner/exact_steiner.hpp"
#include "steiner/good_trees.hpp"
#include "steiner/side_parts.hpp"
#include "tuning/constants.hpp"

namespace onetree {
namespace {

/// What lies above a node.
struct Descent {
  int level = 0;
  bool is_trial = false;
  bool has_branched = false;
  bool has_tried_subsets = false;
  /// The instance's size when it last got the linear program.
  double packed_at = infinity;
};

// NOLINTBEGIN(misc-no-recursion): `most_levels` limits it.
class Node {
 public:
  Node(const SteinerInstance& instance, double limit, ExactSearch& search, const Descent& descent)
      : instance_(instance),
        graph_(instance.graph),
        search_(search),
        work_(search.work),
        descent_(descent),
        limit_(limit),
        trees_(instance, descent.has_branched ? 0 : tuning::steiner::passes, search.random, work_),
        prizes_(instance.prizes),
        dead_(graph_.arcs().size()) {
    ++descent_.level;
  }

  /// `known` is a tree of the reduction's whole, or null.
  static Finding solve(const Reduction& reduction, double limit, ExactSearch& search, const Descent& descent,
                       const Tree* known) {
    search.work.spend(tuning::steiner::steps_of_a_node);
    if (reduction.paid >= limit) return {{}, limit, limit};
    Node node(reduction.instance, limit - reduction.paid, search, descent);
    if (known != nullptr) node.trees_.follow(reduction, *known);
    Finding found = std::move(node).solve();
    if (found.tree) found.tree = reduction.lift(*found.tree);
    return {std::move(found.tree), found.objective + reduction.paid, found.lower + reduction.paid};
  }

 private:
  Finding solve() && {
    work_through();
    if (trees_.objective >= limit_) trees_.best.reset();
    return {std::move(trees_.best), upper(), is_closed() ? upper() : trees_.lower};
  }

  [[nodiscard]] double upper() const { return std::min(limit_, trees_.objective); }
  /// Just above the next better objective. A tree with an edge too heavy for the units lies between two
  /// steps.
  [[nodiscard]] double beyond_better() const { return search_.rounded_up(upper()) - search_.step + 1; }
  [[nodiscard]] bool is_closed() const { return trees_.lower >= upper(); }
  [[nodiscard]] bool is_over() const {
    return is_closed() || work_.left() < tuning::steiner::dijkstras_to_go_on * instance_.size() ||
           descent_.level > tuning::steiner::most_levels;
  }
  [[nodiscard]] double dead_share() const {
    return static_cast<double>(std::ranges::count(dead_, 1)) / static_cast<double>(dead_.size());
  }
  void raise_lower(double bound) { trees_.lower = std::max(trees_.lower, search_.rounded_up(bound)); }

  void work_through() {
    using namespace tuning::steiner;
    const double at_first = work_.left();
    const bool is_thorough =
        !descent_.has_branched && instance_.size() < shrinking_to_pack_again * descent_.packed_at;
    Dual dual = ascend(trees_.drawn_root(), is_thorough);
    const bool was_quick = at_first - work_.left() < share_for_an_ascent * at_first;
    if (is_thorough && !is_closed() && suits_subsets(instance_, always_subsets))
      work_.grant(infinity, [&] { try_subsets(dual); });
    if (!is_closed()) trees_.follow(dual);
    if (is_over()) return;
    rule_out(dual);
    work_.spend(4 * instance_.size());
    mark_needless_edges(instance_, dead_);
    if (hands_on() || solves_side_parts()) return;
    if (!is_thorough) return branch();

    descent_.packed_at = instance_.size();
    if (Dual other = was_quick ? ascend(trees_.drawn_root(), true) : Dual(); other.bound > dual.bound)
      dual = std::move(other);
    if (!is_over() && !descent_.has_tried_subsets && suits_subsets(instance_, few_terminals))
      work_.within(share_for_subsets * work_.left(), [&] { try_subsets(dual); });
    if (is_over()) return;
    std::vector<double> use;
    work_.within(share_for_packing * work_.left(),
                 [&] { use = pack_cuts(graph_, instance_.prizes, dual, work_); });
    raise_lower(dual.bound);
    if (!use.empty() && !is_closed()) trees_.follow(dual.root, use);
    if (is_over()) return;
    rule_out(dual);
    if (!descent_.is_trial && dead_share() < dead_before_trials) {
      work_.within(share_for_trials * work_.left(), [&] { make_trials(dual); });
      if (is_over()) return;
      rule_out(dual);
    }
    if (!hands_on()) branch();
  }

  Dual ascend(Vertex root, bool keeps_potentials) {
    const bool is_guided = trees_.best && search_.random.chance(0.5);
    const Tree guide = is_guided ? trees_.best_from(root) : Tree();
    Dual dual{};
    work_.within(tuning::steiner::ascent.steps(instance_.size()), [&] {
      dual = dual_ascent(graph_, instance_.prizes, root, {keeps_potentials, is_guided ? &guide : nullptr},
                         work_);
    });
    raise_lower(dual.bound);
    return dual;
  }

  void rule_out(const Dual& dual) {
    work_.spend(2 * instance_.size());
    const double gap = beyond_better() - dual.bound;
    mark_hopeless_edges(instance_, dual, gap, dead_);
    for (Vertex v = 0; v < prizes_.size(); ++v) {
      if (dual.left[v] >= gap) prizes_[v] = infinity;
    }
  }

  Finding descend(std::vector<double> prizes, const ArcSet& dead, double limit, const Descent& descent) {
    work_.spend(3 * instance_.size());
    const bool follows = trees_.best && !descent.has_branched && descent.is_trial == descent_.is_trial;
    return solve(Reduction(graph_, 0, std::move(prizes), dead), limit, search_, descent,
                 follows ? &*trees_.best : nullptr);
  }

  /// Returns the bound of what it searched.
  double search_within(std::vector<double> prizes, const ArcSet& dead) {
    Finding found = descend(std::move(prizes), dead, upper(), descent_);
    if (found.tree) trees_.offer(std::move(*found.tree));
    return found.lower;
  }

  bool hands_on() {
    if (dead_share() < tuning::steiner::dead_to_hand_on) return false;
    raise_lower(search_within(prizes_, dead_));
    return true;
  }

  void try_subsets(const Dual& dual) {
    descent_.has_tried_subsets = true;
    auto [tree, lower] = solve_by_subsets(instance_, dual, beyond_better(), work_);
    raise_lower(lower);
    if (tree) trees_.offer(std::move(*tree));
  }

  // Of a part that is solved, only its best tree stays, and the reduction folds that into its foot.
  bool solves_side_parts() {
    work_.spend(instance_.size());
    ArcSet dead(dead_.size());
    for (const SidePart& side : side_parts(instance_)) {
      const Graph& part = side.instance.graph;
      if (work_.left() <= 0) break;
      Finding found{};
      work_.within(work_.left() * std::min(0.5, 2 * side.instance.size() / instance_.size()), [&] {
        found =
            Node(side.instance, infinity, search_, {descent_.level, descent_.is_trial, descent_.has_branched})
                .solve();
      });
      if (!found.tree || found.lower < found.objective) continue;
      for (Vertex v = 0; v < part.vertex_count(); ++v) {
        for (const Arc& arc : part.arcs(v)) {
          if (found.tree->parent(v) != arc.head && found.tree->parent(arc.head) != v)
            dead[graph_.index_of(*graph_.find_arc(side.origin[v], side.origin[arc.head]))] = 1;
        }
      }
    }
    if (std::ranges::count(dead, 1) == 0) return false;
    raise_lower(search_within(instance_.prizes, dead));
    return true;
  }

  // Each searches the vertices of the best tree and some more: those of other good trees, or a neighbourhood.
  void make_trials(const Dual& dual) {
    using namespace tuning::steiner;
    const double share = share_for_a_trial * work_.left();
    double neighbourhood = first_neighbourhood;
    for (int trial = 0, in_vain = 0; !is_over() && in_vain < trials_in_vain; ++trial) {
      const double before = trees_.objective;
      if (trial > 0) trees_.vertices = vertices_of(trees_.best.value());
      if (trial % 2 == 1) {
        add_neighbourhood(neighbourhood);
        const bool is_solved = solves_trial(std::min(share, 30 * instance_.size() + 1e5));
        neighbourhood = std::min(neighbourhood * (is_solved ? 1.2 : 0.75), instance_.size());
      } else {
        for (int start = 0; start < 2 && !is_over(); ++start) trees_.grow_at_random(dual);
        for (Vertex v = 0; v < trees_.served.size() && trial == 0; ++v)
          trees_.vertices[v] |= trees_.served[v] > served_enough ? 1 : 0;
        solves_trial(trial == 0 ? 3 * share : share);
      }
      in_vain = trees_.objective < before ? 0 : in_vain + 1;
    }
  }

  void add_neighbourhood(double count) {
    const std::span<const Vertex> best = trees_.best.value().preorder();
    Dijkstra search(graph_);
    search.add_source(best[search_.random.below(best.size())]);
    search.run(
        [&](Vertex v, double) {
          trees_.vertices[v] = 1;
          return --count > 0 ? Visit::expand : Visit::stop;
        },
        [](Vertex, const Arc&) { return 1; });
  }

  bool solves_trial(double steps) {
    ArcSet dead(dead_.size());
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      for (const Arc& arc : graph_.arcs(v))
        dead[graph_.index_of(arc)] = trees_.vertices[v] && trees_.vertices[arc.head] ? 0 : 1;
    }
    Finding found{};
    work_.within(steps, [&] {
      found = descend(instance_.prizes, dead, trees_.objective, {descent_.level, true});
    });
    if (found.tree) trees_.improve_and_offer(*found.tree);
    return found.lower >= found.objective;
  }

  /// One at which the best tree forks most, and which the linear program is unsure of.
  [[nodiscard]] Vertex branch_vertex() const {
    std::vector<double> score(graph_.vertex_count());
    const Tree& tree = trees_.best.value();
    for (const Vertex v : tree.preorder().subspan(1)) {
      ++score[v];
      ++score[tree.parent(v)];
    }
    for (Vertex v = 0; v < score.size(); ++v) {
      const double served = trees_.served.empty() ? 0 : trees_.served[v];
      const double forks = score[v] + 1 - 1.0 / static_cast<double>(graph_.arcs(v).size());
      score[v] = std::isinf(prizes_[v]) ? -1 : forks * (0.05 + served * (1 - served));
    }
    return static_cast<Vertex>(std::ranges::max_element(score) - score.begin());
  }

  void branch() {
    const Vertex v = branch_vertex();
    if (std::isinf(prizes_[v])) {
      trees_.offer(span_and_prune(instance_, VertexSet(prizes_.size(), 1)));
      return raise_lower(upper());
    }
    if (!descent_.has_branched && work_.left() < tuning::steiner::dijkstras_to_branch * instance_.size())
      return;
    descent_.has_branched = true;
    std::vector<double> with = prizes_;
    with[v] = infinity;
    const double lower = search_within(std::move(with), dead_);
    if (is_over()) return;
    for (const Arc& arc : graph_.arcs(v))
      dead_[graph_.index_of(arc)] = dead_[instance_.opposite[graph_.index_of(arc)]] = 1;
    raise_lower(std::min(lower, search_within(prizes_, dead_)));
  }

  const SteinerInstance& instance_;
  const Graph& graph_;
  ExactSearch& search_;
  Work& work_;
  Descent descent_;
  double limit_;
  GoodTrees trees_;
  /// If any tree is better than `upper`, a best one keeps to these.
  std::vector<double> prizes_;
  ArcSet dead_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

Finding branch_and_bound(const Reduction& reduction, double limit, ExactSearch& search) {
  return Node::solve(reduction, limit, search, {}, nullptr);
}

}  // namespace onetree
