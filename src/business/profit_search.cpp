// Several hot annealings find different ways for the mains. Two more may use only the edges that those have
// taken, which is a much smaller choice, and so join the good districts of each. Two cold ones finish the
// best.
#include "business/profit_search.hpp"

#include <tbb/parallel_for.h>

#include "business/annealer.hpp"
#include "business/relaxation.hpp"
#include "graph/reduced.hpp"
#include "graph/span_from.hpp"
#include "problem/reach.hpp"
#include "steiner/solve.hpp"
#include "tuning/presets.hpp"

namespace onetree {
namespace {

constexpr std::uint64_t annealing_stream = 311;

template <class MakeTree>
std::vector<TreeWithPart> side_by_side(const Ledger& ledger, std::size_t count, MakeTree make_tree) {
  std::vector<TreeWithPart> made(count);
  tbb::parallel_for(std::size_t{0}, count, [&](std::size_t i) { made[i] = {ledger, make_tree(i)}; });
  return made;
}

void anneal(const Ledger& ledger, TreeWithPart& best, double cycles, Preset preset, double share,
            Freedom freedom, Run& run) {
  using namespace tuning::profit;
  const Problem& problem = ledger.problem;
  const auto size = static_cast<double>(best.tree.preorder().size()) * 3 + 2 * cycles;
  const double work = effort_for(preset).profit_annealing.steps(size) *
                      std::min(1.0, std::sqrt(size / size_of_a_town)) *
                      std::clamp(size_of_a_cycle * cycles / size, meshedness.least, meshedness.most);
  const double warmth =
      std::min(1.0, effort_for(preset).profit_annealing.dijkstras(size) / dijkstras_for_full_heat);
  Random random(run.seed(), annealing_stream);
  const auto stage = [&](Cooling cooling, double progress, const TreeWithPart* other_start = nullptr) {
    run.report("choosing the customers and their tree", progress);
    cooling.first_heat *= warmth;
    const std::uint64_t seed = random.next();
    std::vector<TreeWithPart> found =
        side_by_side(ledger, run.should_stop() ? 0 : cooling.runs, [&](std::size_t i) {
          const TreeWithPart& start = i > 0 && other_start != nullptr ? *other_start : best;
          const Tree tree = start.part.breach_of(Breach::Limit::run) != nullptr
                                ? within_runs(problem, start.tree, freedom.is_fixed)
                                : start.tree;
          return annealed(ledger, {tree, start.part.served}, cooling, cooling.work * work, freedom,
                          Random(seed, i), run)
              .tree;
        });
    for (const TreeWithPart& each : found) best.offer(each);
    return found;
  };
  if (share < 1) {
    Cooling brief = alone;
    std::tie(brief.runs, brief.work, brief.first_heat) = std::tuple(1, share, merging.first_heat);
    stage(brief, 0);
    return;
  }
  // Annealing bends short mains into cheap ones, but does not straighten long ones.
  const TreeWithPart shortest =
      freedom.is_fixed.empty()
          ? TreeWithPart(ledger, within_runs(problem, span_from(problem.graph(), best.tree.subtree({}))))
          : best;
  if (warmth < 0.5) {
    stage(alone, 0, &shortest);
  } else {
    std::vector<bool> taken(problem.network().edges.size());
    for (const TreeWithPart& each : stage(exploring, 0, &shortest)) {
      const Tree used = served_part(each.tree, problem.network().demand.value());
      for (const Vertex v : used.preorder().subspan(1)) taken[used.links()[v].edge] = true;
    }
    freedom.edges = std::move(taken);
    stage(merging, 0.5);
    freedom.edges.clear();
    stage(finishing, 0.7);
  }
  if (!best.part.breaches.empty()) stage(relieving, 0.9);
}

}  // namespace

TreeWithPart best_of(const Ledger& ledger, std::span<const Tree* const> trees) {
  const auto is_new = [&](const Tree* tree) { return !have_same_edges(*tree, *trees.front()); };
  std::vector<const Tree*> distinct{trees.front()};
  std::ranges::copy_if(trees, std::back_inserter(distinct), is_new);
  std::vector<TreeWithPart> all =
      side_by_side(ledger, distinct.size(), [&](std::size_t i) { return *distinct[i]; });
  for (const TreeWithPart& other : std::span(all).subspan(1)) all.front().offer(other);
  return std::move(all.front());
}

TreeWithPart most_profitable_tree(const Ledger& ledger, TreeWithPart start, Preset preset, Run& run,
                                  const std::vector<bool>& is_fixed, double share) {
  const Graph& graph = ledger.problem.graph();
  double cycles = 1;
  double taps = 0;
  for (const Vertex v : start.tree.preorder()) {
    cycles += static_cast<double>(graph.arcs(v).size()) / 2 - 1;
    taps += graph.is_leaf(v) ? static_cast<double>(graph.arcs(v).size()) - 1 : 0;
  }
  if (cycles == 0) return start;
  // Where each line has one cost and nothing is limited, the relaxation is the problem itself.
  if (!has_limits(ledger.problem) && std::isinf(ledger.budget) && !ledger.has_unequal_plant_rates()) {
    const Relaxation relaxation(Books(ledger, start.tree));
    const SolverBudget& budget = effort_for(share < 1 ? Preset::fast : preset).steiner.profit;
    const Tree part = solve_prizes(relaxation.graph, ledger.root, relaxation.prizes, budget, run).tree;
    start.offer({ledger, span_from(graph, tree_from_parents(graph, ledger.root, parents_of(part)))});
    return start;
  }
  // A choice of taps is quickly made.
  anneal(ledger, start, std::max(cycles - 0.7 * taps, 1.0), preset, share, {{}, is_fixed}, run);
  return start;
}

}  // namespace onetree
