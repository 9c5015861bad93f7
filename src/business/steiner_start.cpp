// Prune a spanning tree to the part that pays, solve a Steiner tree for those customers, and grow that again
// to all the others, with its own lines at a discount. One search starts from the best tree that is known,
// and one from the customers that the bound's dual ascent led to the root. A search that is stuck prunes as
// if costs were higher or lower.
#include "business/steiner_start.hpp"

#include <tbb/parallel_for.h>

#include "business/prize_ascent.hpp"
#include "graph/assembler.hpp"
#include "graph/kernel.hpp"
#include "graph/random.hpp"
#include "graph/span_from.hpp"
#include "steiner/solve.hpp"
#include "tuning/constants.hpp"
#include "tuning/presets.hpp"

namespace onetree {
namespace {

constexpr std::uint64_t profit_stream = 301;

class SteinerRounds {
 public:
  SteinerRounds(const Ledger& ledger, const Relaxation& relaxation, TreeWithPart start, Random random,
                Run& run)
      : ledger_(ledger), relaxation_(relaxation), best_(std::move(start)), random_(random), run_(run) {
    for (Vertex v = 0; v < relaxation.prizes.size(); ++v) {
      if (best_.tree.contains(v) && ledger.entries[v].is_customer) candidates_.push_back(v);
    }
    std::erase_if(candidates_, [&](Vertex v) {
      const bool has_own_line = ledger.is_own_line(v) && !ledger.entries[v].is_signed;
      const auto is_paid_for = [&](const Arc& arc) { return arc.weight < ledger.entries[v].gain(); };
      return has_own_line && std::ranges::none_of(relaxation.graph.arcs(v), is_paid_for);
    });
  }

  TreeWithPart search(std::vector<Vertex> customers, long rounds) && {
    Account last;
    for (long round = 0; round < rounds && !run_.should_stop(); ++round) {
      run_.report("choosing the customers", static_cast<double>(round) / static_cast<double>(rounds));
      const bool is_polishing = round + 1 == rounds && rounds > 2;
      TreeWithPart next =
          is_polishing ? regrown(best_.part.served, Preset::standard) : regrown(customers, Preset::fast);
      // It may take a few rounds to overtake the best.
      const bool goes_on = next.part.beats(last) && next.part.served != customers;
      last = goes_on ? next.part : Account();
      customers = next.part.served;
      if (next.part.beats(best_.part)) best_ = next;
      if (!goes_on) customers = other_customers(random_.chance(0.5) ? next.tree : best_.tree);
    }
    return std::move(best_);
  }

 private:
  /// In the problem's own weights.
  Tree steiner_tree(const Graph& costs, std::vector<Vertex> terminals, Preset preset) {
    std::vector<bool> is_terminal(costs.vertex_count());
    for (const Vertex v : terminals) is_terminal[v] = true;
    const Kernel kernel(costs, ledger_.root, std::move(is_terminal));
    std::vector<Vertex> feet{ledger_.root};
    feet.insert(feet.end(), terminals.begin(), terminals.end());
    kernel.fold(feet);
    const Tree found =
        kernel.lift(parents_of(solve_steiner(kernel.core(), feet, preset, run_).tree)).subtree(terminals);
    const Graph& graph = ledger_.problem.graph();
    return tree_from_parents(graph, ledger_.root, parents_of(found));
  }

  /// A tree for all who might pay, which takes the laid lines at this part of their cost.
  Tree grown(const Tree& laid, double discount) {
    const Graph& costs = relaxation_.graph;
    GraphAssembler assembler(costs.vertex_count(), costs.arcs().size());
    for (Vertex v = 0; v < costs.vertex_count(); ++v) {
      for (const Arc& arc : costs.arcs(v)) {
        const bool is_laid = laid.parent(v) == arc.head || laid.parent(arc.head) == v;
        assembler.add_arc({arc.head, arc.edge, is_laid ? discount * arc.weight : arc.weight});
      }
      assembler.end_vertex(role_of(costs, v));
    }
    return steiner_tree(std::move(assembler).finish(), candidates_, Preset::fast);
  }

  TreeWithPart regrown(const std::vector<Vertex>& customers, Preset preset) {
    const Tree laid = steiner_tree(relaxation_.graph, customers, preset);
    const Tree wider = grown(laid, tuning::profit::laid_discount);
    const auto completed = [&](const Tree& tree) {
      return TreeWithPart(ledger_, span_from(ledger_.problem.graph(), tree));
    };
    TreeWithPart best = completed(grafted(laid, wider));
    best.offer(completed(wider));
    return best;
  }

  std::vector<Vertex> other_customers(const Tree& tree) {
    const Books books(ledger_, tree);
    return books.customers(pruned(books, std::exp(random_.uniform(-0.3, 0.15))));
  }

  const Ledger& ledger_;
  const Relaxation& relaxation_;
  TreeWithPart best_;
  Random random_;
  Run& run_;
  /// The customers that bring more than their own line costs.
  std::vector<Vertex> candidates_;
};

}  // namespace

TreeWithPart steiner_start(const Ledger& ledger, const TreeWithPart& start, Preset preset, Run& run) {
  const Relaxation relaxation(Books(ledger, start.tree));
  const Graph& graph = relaxation.graph;
  const long rounds = std::lround(effort_for(preset).profit_rounds.dijkstras(
      static_cast<double>(graph.vertex_count() + graph.arcs().size())));
  std::array found{start, start};
  tbb::parallel_for(std::size_t{0}, found.size(), [&](std::size_t i) {
    std::vector<Vertex> customers =
        i == 0 ? start.part.served : prize_ascent(relaxation, start.tree.subtree({}), run).reaching;
    found[i] = SteinerRounds(ledger, relaxation, start, Random(run.seed(), profit_stream + i), run)
                   .search(std::move(customers), rounds);
  });
  return std::move(found[found[1].part.beats(found[0].part) ? 1 : 0]);
}

}  // namespace onetree
