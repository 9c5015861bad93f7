// One terminal set, solved in rounds. Each round runs dual ascent from another root, which gives a lower
// bound, a guide for the shortest-path heuristic, and edges that no cheaper tree can use. What is left is
// solved exactly if that is affordable. Otherwise it gets more starts under random weights, each improved by
// local search, and then the same again within the union of the best trees, which is a small graph.
#include "onetree/steiner.hpp"

#include <fmt/format.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_invoke.h>

#include <algorithm>

#include "graph/leaves.hpp"
#include "graph/random.hpp"
#include "graph/reduced.hpp"
#include "graph/validate.hpp"
#include "onetree/error.hpp"
#include "steiner/dual_ascent.hpp"
#include "steiner/exact_steiner.hpp"
#include "steiner/local_search.hpp"
#include "steiner/path_heuristic.hpp"
#include "steiner/solve.hpp"

namespace onetree {
namespace {

struct SteinerEffort {
  /// A round costs the arcs that are left. The first is always made.
  double arcs_for_rounds;
  unsigned least_rounds;
  unsigned most_rounds;
  unsigned starts_per_round;
  unsigned passes;
  double ascent_growth;
  double exact_work;
};

SteinerEffort steiner_effort(Preset preset, const Graph& graph) {
  const auto arcs = static_cast<double>(graph.arcs().size());
  if (preset == Preset::fast) return {0, 1, 1, 0, 1, 2, 1e5};
  if (preset == Preset::strong) return {4e5, 2, 20, 4, 6, 1.25, 2e8};
  if (arcs > 5e5) return {0, 1, 1, 0, 2, 2, 9 * arcs};
  return {2.5e4, 1, 5, 2, 3, 1.5, 4e6};
}

Tree noisy_start(const SteinerInstance& instance, Random& random) {
  const Vertex start = instance.terminals[random.below(instance.terminals.size())];
  const double noise = random.uniform(0, 0.5);
  // Noise on vertices makes some attractive as forks, where noise on edges would average out.
  std::vector<float> factor(instance.graph.vertex_count());
  for (float& value : factor) value = static_cast<float>(0.5 - noise * random.uniform());
  return grow_by_shortest_paths(instance, start, [&](Vertex tail, const Arc& arc) {
    return arc.weight * (factor[tail] + factor[arc.head]);
  });
}

class SteinerSearch {
 public:
  SteinerSearch(const SteinerInstance& whole, const SteinerEffort& effort, Run& run)
      : effort_(effort),
        run_(run),
        whole_(whole),
        best_(grow_by_shortest_paths(whole, 0, [](Vertex, const Arc& arc) { return arc.weight; })),
        units_(best_.weight()) {}

  void solve() {
    double spent = 0;
    for (unsigned round = 0; round < effort_.most_rounds && !is_finished(); ++round) {
      if (round >= effort_.least_rounds && spent + arcs_left() > effort_.arcs_for_rounds) break;
      run_.report("improving the tree", std::max(spent / (effort_.arcs_for_rounds + 1),
                                                 static_cast<double>(round) / effort_.most_rounds));
      spent += arcs_left();
      bound_and_shrink(round);
      if (!is_finished()) solve_exactly_if_affordable();
      if (!is_finished() && effort_.starts_per_round > 0) restart_and_combine(round);
    }
  }

  [[nodiscard]] Tree tree() const { return part_ ? lift_from(*part_, whole_, best_) : best_; }
  [[nodiscard]] double lower() const { return units_.to_weight(bound_); }
  [[nodiscard]] bool is_optimal() const { return bound_ >= units_.of(best_); }

 private:
  [[nodiscard]] const SteinerInstance& instance() const { return part_ ? part_->instance : whole_; }
  [[nodiscard]] double arcs_left() const { return static_cast<double>(instance().graph.arcs().size()); }
  bool is_finished() { return is_optimal() || run_.should_stop(); }

  void offer(Tree tree) {
    if (tree.weight() < best_.weight()) best_ = std::move(tree);
  }
  Tree improved(const SteinerInstance& within, Tree tree) {
    return improve_locally(within, std::move(tree), effort_.passes, run_);
  }

  void bound_and_shrink(unsigned round) {
    const SteinerInstance& current = instance();
    Random random(run_.seed(), round);
    const Vertex drawn = round == 0 ? 0 : current.terminals[random.below(current.terminals.size())];
    const Vertex root = current.graph.is_leaf(drawn) ? 0 : drawn;
    DualSolution dual;
    tbb::parallel_invoke([&] { dual = dual_ascent(current, root, units_, effort_.ascent_growth, run_); },
                         [&] {
                           if (round == 0) best_ = improved(current, std::move(best_));
                         });
    bound_ = std::max(bound_, dual.bound);
    if (is_finished()) return;
    Tree guided = improved(current, guided_start(dual));
    offer(std::move(guided));
    if (is_finished()) return;
    SubInstance part = without_hopeless_edges(current, dual, units_, best_);
    best_ = lower_into(part, best_);
    if (part_) {
      for (Vertex& v : part.origin) v = part_->origin[v];
    }
    part_ = std::move(part);
  }

  /// Follows the arcs without slack wherever it can.
  [[nodiscard]] Tree guided_start(const DualSolution& dual) const {
    const Graph& graph = instance().graph;
    const std::vector<double> slack = reversed_slack(graph, dual);
    return grow_by_shortest_paths(instance(), dual.root, [&](Vertex, const Arc& arc) {
      constexpr double share_of_weight = 0.1;
      return slack[graph.index_of(arc)] + share_of_weight * units_.of(arc.weight);
    });
  }

  void solve_exactly_if_affordable() {
    if (exact_steiner_work(instance()) > effort_.exact_work) return;
    if (std::optional<Tree> cheapest = cheapest_steiner_tree(instance(), units_, best_, run_)) {
      best_ = std::move(*cheapest);
      bound_ = units_.of(best_);
    }
  }

  std::vector<Tree> noisy_trees(const SteinerInstance& within, std::uint64_t seed) {
    std::vector<Tree> trees(effort_.starts_per_round);
    tbb::parallel_for(std::size_t{0}, trees.size(), [&](std::size_t index) {
      Random random(seed, index);
      trees[index] = improved(within, noisy_start(within, random));
    });
    return trees;
  }

  void restart_and_combine(unsigned round) {
    Random random(~run_.seed(), round);
    VertexSet used = vertices_of(best_);
    for (Tree& tree : noisy_trees(instance(), random.next())) {
      insert_vertices(tree, used);
      offer(std::move(tree));
    }
    if (is_finished()) return;
    const SubInstance pool = sub_instance(instance(), [&](Vertex, const Arc& arc) { return used[arc.head]; });
    SteinerEffort within_pool = effort_;
    within_pool.least_rounds = within_pool.most_rounds = 1;
    within_pool.starts_per_round = 0;
    within_pool.exact_work = arcs_left();
    SteinerSearch combined(pool.instance, within_pool, run_);
    combined.solve();
    std::vector<Tree> trees = noisy_trees(pool.instance, random.next());
    trees.push_back(combined.tree());
    const Tree& cheapest = *std::ranges::min_element(trees, {}, &Tree::weight);
    offer(improved(instance(), lift_from(pool, instance(), cheapest)));
  }

  SteinerEffort effort_;
  Run& run_;
  const SteinerInstance& whole_;
  /// What is left of the whole, once edges are ruled out. best_ is in its numbering.
  std::optional<SubInstance> part_;
  Tree best_;
  WholeUnits units_;
  double bound_ = 0;
};

std::vector<Vertex> reduced_terminals(const Graph& graph, const Reduced& reduced,
                                      std::span<const Vertex> terminals) {
  std::vector<Vertex> mapped;
  mapped.reserve(terminals.size());
  for (const Vertex terminal : terminals) {
    mapped.push_back(reduced.reduced_of[terminal]);
    if (mapped.back() == no_vertex) {
      throw InputError(fmt::format("terminal {} is not connected to {}", graph.name(terminal),
                                   graph.name(terminals.front())));
    }
  }
  return mapped;
}

SteinerResult solve_on_routes(const Graph& graph, std::span<const Vertex> terminals, Preset preset,
                              Run& run) {
  Reduced reduced = reduce_around_leaves(graph, terminals.front());
  const std::vector<Vertex> mapped = reduced_terminals(graph, reduced, terminals);
  SteinerInstance instance(std::move(reduced.graph), mapped);
  SteinerSearch search(instance, steiner_effort(preset, instance.graph), run);
  search.solve();

  // Only a spanning tree can be expanded. The vertices outside the solution hang on anyhow, and are cut
  // off.
  const Tree solution = search.tree();
  Parents parents = parents_of(solution);
  std::vector<Vertex> joined(solution.preorder().begin(), solution.preorder().end());
  for (std::size_t i = 0; i < joined.size(); ++i) {
    for (const Arc& arc : instance.graph.arcs(joined[i])) {
      if (arc.head == 0 || parents[arc.head] != no_vertex || instance.graph.is_leaf(joined[i])) continue;
      parents[arc.head] = joined[i];
      joined.push_back(arc.head);
    }
  }
  const bool optimal = search.is_optimal();
  reduced.graph = std::move(instance.graph);
  Tree tree = expand(graph, reduced, parents).subtree(terminals);
  const double lower = std::min(search.lower(), tree.weight());
  return SteinerResult{std::move(tree), lower, optimal};
}

}  // namespace

SteinerResult solve_steiner(const Graph& graph, std::span<const Vertex> terminals, Preset preset, Run& run) {
  if (graph.roles().empty()) return solve_on_routes(graph, terminals, preset, run);
  std::vector<bool> is_terminal(graph.vertex_count());
  for (const Vertex v : terminals) is_terminal[v] = true;
  return solve_on_routes(routes_from(graph, terminals.front(), is_terminal), terminals, preset, run);
}

SteinerResult steiner(const Graph& graph, std::span<const Vertex> terminals, Preset preset,
                      const RunOptions& run_options) {
  if (terminals.empty()) throw InputError("a Steiner tree needs at least one terminal");
  for (const Vertex terminal : terminals) require_vertex(graph.vertex_count(), terminal, "terminal");
  Run run(run_options);
  return run.execute([&] { return solve_steiner(graph, terminals, preset, run); });
}

}  // namespace onetree
