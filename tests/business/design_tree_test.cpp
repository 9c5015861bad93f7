#include "business/design_tree.hpp"

#include <gtest/gtest.h>

#include "business/small_business.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {
namespace {

constexpr double whole_share = 0.25;

void expect_the_accounts_sums(const Ledger& ledger, const DesignTree& tree) {
  const Design design = tree.design();
  const Books books(ledger, design.tree);
  const Account part = account(books, design.tree, books.serving(design.served.value()));
  const DesignTree::Totals& totals = tree.totals();
  EXPECT_NEAR(totals.price.cost, part.expected_cost, 1e-4);
  const auto sum_of = [&](const Account& own, double Ledger::Entry::*field) {
    double sum = 0;
    for (const Vertex v : own.served) sum += ledger.entries[v].*field;
    return sum;
  };
  EXPECT_NEAR(totals.revenue, sum_of(part, &Ledger::Entry::revenue), 1e-9);
  const auto overloads = std::ranges::count_if(part.breaches, [](const Breach& breach) {
    return breach.limit == Breach::Limit::pipe || breach.limit == Breach::Limit::plant;
  });
  EXPECT_EQ(totals.overloaded, overloads);
  if (overloads == 0) {
    const Account whole = account(ledger, design.tree);
    const double of_lines =
        sum_of(whole, &Ledger::Entry::revenue) - sum_of(whole, &Ledger::Entry::cost) - whole.profit();
    EXPECT_NEAR(totals.price.extra, totals.revenue - part.revenue + whole_share * of_lines, 1e-4);
  }
  if (std::isfinite(ledger.max_run) && !part.served.empty()) {
    EXPECT_NEAR(tree.longest_run(), part.longest_run.length, 1e-9);
  }
}

void swap_at_random(const Graph& graph, DesignTree& tree, Random& random) {
  const Vertex child = random.below(graph.vertex_count());
  if (tree.parent(child) == no_vertex) return;
  const Arc& arc = graph.arcs(child)[random.below(graph.arcs(child).size())];
  if (tree.parent(child) == arc.head || tree.parent(arc.head) == child || graph.is_leaf(arc.head)) return;
  DesignTree::Swap swap{child, arc.head, arc.edge, child};
  const std::uint32_t edges = tree.find_apex(swap);
  if (edges == 0) return;
  for (auto climbs = graph.is_leaf(child) ? 0 : random.below(edges); climbs > 0; --climbs)
    swap.cut = tree.parent(swap.cut);
  DesignTree::Price expected = tree.totals().price;
  expected.add(tree.estimate(swap), {});
  const bool is_exact = tree.estimates_exactly(swap);
  tree.apply(swap);
  if (is_exact) {
    EXPECT_NEAR(tree.totals().price.cost, expected.cost, 1e-4);
    EXPECT_NEAR(tree.totals().price.extra, expected.extra, 1e-4);
  } else if (random.chance(0.3)) {
    tree.undo();
  }
}

void serve_at_random(const Ledger& ledger, DesignTree& tree, Random& random) {
  const auto count = static_cast<Vertex>(ledger.entries.size());
  std::vector<Vertex> branch{random.below(count)};
  if (tree.parent(branch.front()) == no_vertex) return;
  std::vector<std::uint8_t> is_served(count);
  for (std::size_t i = 0; i < branch.size(); ++i) {
    const Ledger::Entry& entry = ledger.entries[branch[i]];
    is_served[branch[i]] = entry.is_connected || (entry.is_customer && random.chance(0.6)) ? 1 : 0;
    for (Vertex v = 0; v < count; ++v) {
      if (tree.parent(v) == branch[i]) branch.push_back(v);
    }
  }
  tree.serve(branch, is_served);
  if (random.chance(0.3)) tree.undo();
}

}  // namespace

TEST(DesignTree, KeepsTheAccountsSumsThroughAnyChanges) {
  for (int seed = 0; seed < graph_count(400) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Problem problem = random_business(random, 30, seed % 2 == 1);
    const Ledger ledger(problem, problem.root());
    const Tree start = random_spanning_tree(random, problem.graph(), problem.root());
    DesignTree tree(ledger, {start, connected_customers(problem, start)});
    tree.set_terms(whole_share, 1, 1, 0);
    for (int change = 0; change < 100 && !HasFailure(); ++change) {
      random.chance(0.2) ? serve_at_random(ledger, tree, random)
                         : swap_at_random(problem.graph(), tree, random);
      expect_the_accounts_sums(ledger, tree);
    }
  }
}

}  // namespace onetree::testing
