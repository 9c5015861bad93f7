#include "problem/build_order.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "business/best_part.hpp"
#include "business/small_business.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {
namespace {

/// The area under the curve of revenue against money spent, with the vertices joined in this order.
double area(std::span<const Vertex> order, const Tree& tree, std::span<const Customer> customers) {
  std::vector<bool> is_laid(tree.vertex_count());
  is_laid[0] = true;
  double revenue = 0;
  double sum = 0;
  for (const Vertex v : order) {
    if (!is_laid[tree.parent(v)]) return -HUGE_VAL;
    is_laid[v] = true;
    sum += revenue * tree.links()[v].weight;
    revenue += customers[v - 1].revenue.value();
  }
  return sum;
}

}  // namespace

TEST(BuildOrder, NoOtherOrderEarnsSoonerForTheMoney) {
  for (int seed = 0; seed < graph_count(100) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    ProblemParts parts;
    parts.customers.emplace();
    std::vector<Vertex> order;
    for (Vertex v = 1; v < 7; ++v) {
      parts.network.edges.push_back({static_cast<Vertex>(random.below(v)), v, 1.0 * random.below(6)});
      parts.customers->push_back({.vertex = v, .revenue = 1.0 * random.below(9)});
      order.push_back(v);
    }
    parts.network.graph = Graph(7, parts.network.edges);
    parts.network.root = 0;
    const Problem problem(parts);
    const Tree tree = build(problem.graph(), 0, {.method = Method::shortest_path, .bounds = false}).tree;
    double best = 0;
    for (bool has_more = true; has_more; has_more = std::ranges::next_permutation(order).found)
      best = std::max(best, area(order, tree, problem.customers()));
    const Ledger ledger(problem, 0);
    const Books books(ledger, tree);
    EXPECT_EQ(area(BuildOrder(books, books.everybody()).customers, tree, problem.customers()), best);
  }
}

TEST(BuildOrder, TheMoneyRisesAlongEachBranchToThePartsCost) {
  int checked = 0;
  for (int seed = 0; seed < graph_count(400) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Problem problem = random_business(random, 9, true);
    const Tree tree =
        build(problem.graph(), problem.root(), {.method = Method::shortest_path, .bounds = false}).tree;
    const Ledger ledger(problem, tree.root());
    const Account part = best_part(ledger, tree);
    if (!part.breaches.empty() || part.new_customers == 0) continue;
    const Books books(ledger, tree);
    const BuildOrder order(books, books.serving(part.served));
    const Tree laid = tree.subtree(part.served);
    double most = order.invested[tree.root()];
    for (const Vertex v : laid.preorder().subspan(1)) {
      EXPECT_GE(order.invested[v], order.invested[tree.parent(v)]);
      most = std::max(most, order.invested[v]);
    }
    const Finance& finance = problem.parts().finance;
    const SlowCash cash = slow_cash(problem, tree.links(), part.served).value();
    EXPECT_NEAR(most, slow_present_value(cash.invested, finance.interest.value_or(0)), 1e-9);
    EXPECT_EQ(order.stages.back().customers, part.new_customers);
    for (const Vertex v : std::span(order.customers).first(part.new_customers))
      EXPECT_EQ(std::ranges::count(part.served, v), 1);
    ++checked;
  }
  EXPECT_GT(checked, graph_count(400) / 4);
}

}  // namespace onetree::testing
