#include <gtest/gtest.h>

#include <cmath>

#include "business/best_part.hpp"
#include "business/small_business.hpp"
#include "problem/roll_out.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {
namespace {

/// On a tree in which edge and customer i belong to vertex i + 1, by a table over the whole numbers up to the
/// limit.
double exact_profit(std::span<const Edge> edges, std::span<const Customer> customers, bool is_budget,
                    std::size_t limit) {
  using Table = std::vector<double>;
  // NOLINTNEXTLINE(misc-no-recursion): as deep as the tree.
  const auto with_branches = [&](const auto& self, Vertex v, Table table) -> Table {
    for (std::size_t i = 0; i < edges.size(); ++i) {
      if (edges[i].u != v) continue;
      const auto cost = static_cast<std::size_t>(is_budget ? edges[i].weight : 0);
      const auto load = static_cast<std::size_t>(is_budget ? 0 : customers[i].load.value());
      Table entered(limit + 1, -HUGE_VAL);
      for (std::size_t used = cost; used <= limit; ++used) {
        const double served =
            used >= cost + load ? table[used - cost - load] + customers[i].revenue.value() : -HUGE_VAL;
        entered[used] = std::max(table[used - cost], served) - edges[i].weight;
      }
      entered = self(self, edges[i].v, std::move(entered));
      for (std::size_t used = 0; used <= limit; ++used) table[used] = std::max(table[used], entered[used]);
    }
    return table;
  };
  return with_branches(with_branches, 0, Table(limit + 1)).back();
}

}  // namespace

TEST(BestPart, OfASmallTreeIsThatOfBruteForce) {
  for (int seed = 0; seed < affordable(1500) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Problem problem = random_business(random, 10, seed % 2 == 1);
    const Tree tree = random_spanning_tree(random, problem.graph(), problem.root());
    const Ledger ledger(problem, tree.root());
    const Account account = best_part(ledger, tree);
    const std::optional<double> best = slow_best_part(problem, tree.links());
    ASSERT_EQ(account.breaches.empty(), best.has_value());
    EXPECT_NEAR(account.profit(), best.value_or(account.profit()), 1e-9);
  }
}

TEST(BestPart, OfALargeTreeIsWithinHalfAPercentOfADynamicProgram) {
  for (int seed = 0; seed < graph_count(40) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Vertex count = seed % 2 == 0 ? 101 : 301;
    const bool has_budget = seed % 4 < 2;
    std::vector<Edge> edges;
    std::vector<Customer> customers;
    for (Vertex v = 1; v < count; ++v) {
      edges.push_back({v - 1 - random.below(seed % 3 == 0 ? std::min(v, 4U) : v), v, 1.0 + random.below(40)});
      customers.push_back({.vertex = v, .load = 1 + random.below(30), .revenue = random.below(90)});
    }
    const std::uint32_t limit = count * (1 + random.below(8));
    ProblemParts parts{{.graph = Graph(count, edges), .edges = edges, .root = 0}, customers};
    (has_budget ? parts.finance.budget : parts.capacity) = limit;
    const Problem problem(std::move(parts));
    const Account part = best_part(Ledger(problem, 0), random_spanning_tree(random, problem.graph(), 0));
    const double best = exact_profit(edges, customers, has_budget, limit);
    EXPECT_TRUE(part.breaches.empty());
    EXPECT_LE(part.profit(), best);
    EXPECT_GE(part.profit(), 0.995 * best);
  }
}

TEST(BreakEven, IsTheTakeUpFromWhichThePrunedTreeHoldsALine) {
  for (int seed = 0; seed < affordable(300) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    ProblemParts parts = random_business(random, 40).parts();
    parts.network.pipes.clear();
    parts.finance.reserve = false;
    for (Customer& customer : parts.customers.value()) customer.probability.reset();
    const auto at = [&](double percent) {
      return Problem(parts).with({.take_up = TakeUp{percent, percent}});
    };
    const Problem problem = at(40);
    const Tree tree = random_spanning_tree(random, problem.graph(), problem.root());
    const Ledger ledger(problem, tree.root());
    const Books books(ledger, tree);
    const std::vector<double> take_ups =
        break_even_take_ups(books, books.serving(best_part(ledger, tree).served));
    for (int round = 0; round < 10; ++round) {
      const double percent = random.uniform(1, 100);
      const Problem other = at(percent);
      const Ledger other_ledger(other, tree.root());
      const Books other_books(other_ledger, tree);
      const std::vector<Flow> flows = other_books.flows(pruned(other_books, 1));
      for (Books::Place place = 1; place < books.size(); ++place)
        EXPECT_EQ(flows[place].peaks.count > 0, take_ups[books.lines[place].vertex] <= percent / 100)
            << place;
    }
  }
}

}  // namespace onetree::testing
