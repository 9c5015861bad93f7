// Prune a spanning tree to the part that pays, solve a Steiner tree for those customers, and grow that again
// to all the others, with its own lines at a discount. One search starts from the best tree that is known,
// and one from the customers that the bound's dual ascent led to the root. A search that is stuck prunes as
// if costs were higher or lower.
#include "business/profit_search.hpp"

#include <tbb/parallel_for.h>

#include "business/best_part.hpp"
#include "business/plant_balance.hpp"
#include "business/prize_ascent.hpp"
#include "graph/assembler.hpp"
#include "graph/kernel.hpp"
#include "graph/random.hpp"
#include "graph/span_from.hpp"
#include "problem/reach.hpp"
#include "steiner/solve.hpp"
#include "tuning/constants.hpp"
#include "tuning/presets.hpp"

namespace onetree {
namespace {

constexpr std::uint64_t profit_stream = 301;

class ProfitSearch {
 public:
  ProfitSearch(const Ledger& ledger, const Relaxation& relaxation, ProfitableTree start, Random random,
               Run& run)
      : ledger_(ledger), relaxation_(relaxation), best_(std::move(start)), random_(random), run_(run) {
    for (Vertex v = 0; v < relaxation.prizes.size(); ++v) {
      if (best_.tree.contains(v) && ledger.entries[v].is_customer) hopeful_.push_back(v);
    }
    std::erase_if(hopeful_, [&](Vertex v) {
      const bool has_own_line = ledger.is_own_line(v) && !ledger.entries[v].is_signed;
      const auto is_paid_for = [&](const Arc& arc) {
        return arc.weight < (1 + relaxation.prices.budget_price) * ledger.entries[v].revenue;
      };
      return has_own_line && std::ranges::none_of(relaxation.graph.arcs(v), is_paid_for);
    });
  }

  ProfitableTree search(std::vector<Vertex> customers, long rounds) && {
    Account last;
    for (long round = 0; round < rounds && !run_.should_stop(); ++round) {
      run_.report("choosing the customers", static_cast<double>(round) / static_cast<double>(rounds));
      const bool is_polishing = round + 1 == rounds && rounds > 2;
      ProfitableTree next =
          is_polishing ? regrown(best_.customers, Preset::standard) : regrown(customers, Preset::fast);
      // It may take a few rounds to overtake the best.
      const bool goes_on = next.account.beats(last) && next.customers != customers;
      last = goes_on ? next.account : Account();
      customers = next.customers;
      if (next.account.beats(best_.account)) best_ = next;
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
    return steiner_tree(std::move(assembler).finish(), hopeful_, Preset::fast);
  }

  ProfitableTree regrown(const std::vector<Vertex>& customers, Preset preset) {
    Tree laid = steiner_tree(relaxation_.graph, customers, preset);
    if (has_plant_capacity(ledger_.problem))
      laid = balanced_among_plants(ledger_.problem, span_from(ledger_.problem.graph(), laid), customers, {},
                                   run_)
                 .subtree(customers);
    const Tree wider = grown(laid, tuning::profit::laid_discount);
    const Graph& graph = ledger_.problem.graph();
    ProfitableTree as_laid(ledger_, span_from(graph, grafted(laid, wider)));
    ProfitableTree afresh(ledger_, span_from(graph, wider));
    return afresh.account.beats(as_laid.account) ? std::move(afresh) : std::move(as_laid);
  }

  std::vector<Vertex> other_customers(const Tree& tree) {
    const Books books(ledger_, tree);
    const Certificate::Profit& prices = relaxation_.prices;
    const double cost_factor = (1 + prices.budget_price) * std::exp(random_.uniform(-0.3, 0.15));
    std::vector<Vertex> customers = books.customers(pruned(books, cost_factor));
    // Plants that are full serve those who bring most for their load.
    if (prices.capacity_price > 0)
      std::erase_if(customers, [&](Vertex v) { return relaxation_.prizes[v] == 0; });
    return customers;
  }

  const Ledger& ledger_;
  const Relaxation& relaxation_;
  ProfitableTree best_;
  Random random_;
  Run& run_;
  /// The customers that bring more than their own line costs.
  std::vector<Vertex> hopeful_;
};

}  // namespace

ProfitableTree::ProfitableTree(const Ledger& ledger, Tree spanning)
    : tree(within_runs(ledger.problem, std::move(spanning))) {
  account = best_part(ledger, tree, true);
  customers = account.served;
}

ProfitableTree most_profitable_tree(const Ledger& ledger, std::span<const Tree* const> known, Preset preset,
                                    Run& run) {
  ProfitableTree start(ledger, *known.front());
  for (const Tree* tree : known.subspan(1)) {
    if (ProfitableTree other(ledger, *tree); other.account.beats(start.account)) start = std::move(other);
  }
  const Relaxation relaxation(Books(ledger, start.tree));
  const Graph& graph = relaxation.graph;
  const long rounds = std::lround(effort_for(preset).profit_rounds.dijkstras(
      static_cast<double>(graph.vertex_count() + graph.arcs().size())));
  std::array found{start, start};
  tbb::parallel_for(std::size_t{0}, found.size(), [&](std::size_t i) {
    std::vector<Vertex> customers =
        i == 0 ? start.customers : prize_ascent(relaxation, start.tree.subtree({}), run).reaching;
    found[i] = ProfitSearch(ledger, relaxation, start, Random(run.seed(), profit_stream + i), run)
                   .search(std::move(customers), rounds);
  });
  return std::move(found[found[1].account.beats(found[0].account) ? 1 : 0]);
}

}  // namespace onetree
