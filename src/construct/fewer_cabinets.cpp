// Whether a swap of two edges saves a cabinet hangs on all areas above it, so swaps are simply tried. Of
// those that save one, the one with the least trench is taken.
#include "construct/fewer_cabinets.hpp"

#include "graph/assembler.hpp"
#include "graph/random.hpp"
#include "problem/account.hpp"
#include "problem/cabinets/placement.hpp"
#include "problem/use.hpp"
#include "tuning/constants.hpp"

namespace onetree {
namespace {

constexpr std::uint64_t cabinet_stream = 419;

/// Some lines above a random vertex turn round, and hang from a neighbour of it. Absent if that makes no
/// tree, or moves fewer than `least` customers.
std::optional<Tree> with_branch_moved(const Problem& problem, const Tree& tree, std::span<const Vertex> below,
                                      double least, Random& random) {
  const Graph& graph = problem.graph();
  const Vertex end = tree.preorder()[random.below(tree.preorder().size())];
  if (graph.arcs(end).empty()) return std::nullopt;
  const Arc& arc = graph.arcs(end)[random.below(graph.arcs(end).size())];
  const auto may_turn = [&](Vertex v) {
    return v != tree.root() && role_of(graph, v) == Role::through &&
           !is_hub_edge(problem.network(), tree.links()[v].edge);
  };
  if (!may_turn(end) || !may_turn(arc.head) || !tree.contains(arc.head) || tree.parent(end) == arc.head)
    return std::nullopt;
  Vertex top = end;
  while (may_turn(tree.parent(top)) && random.chance(tuning::cabinets::chance_to_turn))
    top = tree.parent(top);
  if (below[top] < least) return std::nullopt;
  for (Vertex v = arc.head; v != tree.root(); v = tree.parent(v)) {
    if (v == top) return std::nullopt;
  }
  std::vector<Tree::Link> links(tree.links().begin(), tree.links().end());
  links[end] = {arc.head, arc.edge, arc.weight};
  for (Vertex v = end; v != top; v = tree.parent(v))
    links[tree.parent(v)] = {v, tree.links()[v].edge, tree.links()[v].weight};
  return Tree(tree.root(), std::move(links), tree.names());
}

}  // namespace

Tree with_fewer_cabinets(const Ledger& ledger, Tree tree, Run& run) {
  using namespace tuning::cabinets;
  const Problem& problem = ledger.problem;
  const auto count_on = [&](const Tree& own) {
    const Books books(ledger, own);
    return static_cast<double>(fewest_cabinets(books, books.everybody()));
  };
  double load = 0;
  for (const Customer& customer : problem.customers())
    load += tree.contains(customer.vertex) ? ledger.least_load(customer.vertex) : 0;
  const double full = load / largest_cabinet(problem).capacity;
  const double enough = std::max(std::ceil(full), tolerable_waste * full);
  const std::size_t trials = std::min(most_swaps, work_for_swaps / tree.preorder().size());
  Tree given = tree;
  Random random(run.seed(), cabinet_stream);
  double count = count_on(tree);
  const double first_count = count;
  for (std::size_t round = 0; round < rounds_of_swaps && count > enough; ++round) {
    const std::vector<Vertex> below = terminals_below(tree, problem.network().demand);
    std::optional<Tree> best;
    std::pair least(count, -HUGE_VAL);
    for (std::size_t tried = 0, drawn = 0; tried < trials && drawn < 1000 * trials && !run.should_stop();
         ++drawn) {
      std::optional<Tree> other =
          with_branch_moved(problem, tree, below, least_moved * below[tree.root()] / count, random);
      if (!other) continue;
      ++tried;
      const std::pair own(count_on(*other), served_part(*other, problem.network().demand.value()).weight());
      if (own < least) std::tie(least, best) = std::pair(own, std::move(other));
    }
    if (best) std::tie(count, tree) = std::pair(least.first, std::move(*best));
  }
  if (count == first_count) return given;
  const Account changed = account(ledger, tree);
  return changed.breaches.empty() && changed.cost < (1 - least_saving) * account(ledger, given).cost
             ? std::move(tree)
             : std::move(given);
}

}  // namespace onetree
