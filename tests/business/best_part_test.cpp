#include <gtest/gtest.h>

#include <cmath>

#include "business/best_part.hpp"
#include "business/small_business.hpp"
#include "problem/reach.hpp"
#include "problem/roll_out.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {

TEST(BestPart, OfASmallTreeIsThatOfBruteForce) {
  for (int seed = 0; seed < affordable(1500) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Problem problem = random_business(random, 10);
    const Tree tree = within_runs(problem, random_spanning_tree(random, problem.graph(), problem.root()));
    const Ledger ledger(problem, tree.root());
    const Account account = best_part(ledger, tree);
    const std::optional<double> best = slow_best_part(problem, tree.links());
    ASSERT_EQ(account.breaches.empty(), best.has_value());
    EXPECT_NEAR(account.profit(), best.value_or(account.profit()), 1e-9);
  }
}

TEST(BreakEven, IsTheTakeUpFromWhichThePrunedTreeHoldsALine) {
  for (int seed = 0; seed < affordable(300) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    ProblemParts parts = random_business(random, 40).parts();
    parts.network.pipes.clear();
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
