#include "problem/appraisal.hpp"

#include <gtest/gtest.h>

#include "business/small_business.hpp"
#include "onetree/error.hpp"
#include "problem/accounts.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {
namespace {

template <class Check>
void for_each_paying_part(Check check) {
  int checked = 0;
  for (int seed = 0; seed < graph_count(400) && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Problem problem = random_business(random, 8, true);
    std::optional<Solution> solution;
    try {
      solution =
          solve(problem.with({.preset = Preset::fast, .bounds = false, .take_up = problem.choices().take_up}),
                {.threads = 1});
    } catch (const InputError&) {
      continue;
    }
    if (solution->profit.value().customers.empty()) continue;
    check(problem, *solution, part_of(problem, *solution).appraisal);
    ++checked;
  }
  EXPECT_GT(checked, graph_count(400) / 4);
}

std::vector<double> net_of(const SlowCash& cash) {
  std::vector<double> net = cash.income;
  for (std::size_t year = 0; year < net.size(); ++year) net[year] -= cash.invested[year];
  return net;
}

/// The lines cost what they did, so only the chances or revenues change.
template <class Change>
double profit_with(const Problem& problem, const Solution& solution, Change change) {
  ProblemParts parts = problem.parts();
  for (Customer& customer : parts.customers.value()) change(customer);
  return accounts_of(Problem(parts), solution)->part.value().profit();
}

std::vector<CashYear> incomes(std::initializer_list<double> amounts) {
  std::vector<CashYear> cash;
  for (const double amount : amounts) cash.push_back({.revenue = amount});
  return cash;
}

}  // namespace

TEST(Appraisal, TheCashFlowIsThatOfEachPaymentEnteredInItsYear) {
  for_each_paying_part([](const Problem& problem, const Solution& solution, const Appraisal& appraisal) {
    const Profit& profit = solution.profit.value();
    const SlowCash cash = slow_cash(problem, solution.tree.links(), profit.customers).value();
    std::vector<double> net = net_of(cash);
    if (!problem.parts().finance.years) net = {net[0] + net[1]};
    ASSERT_EQ(appraisal.cash_flow.size(), net.size());
    for (std::size_t year = 0; year < net.size(); ++year) {
      EXPECT_NEAR(appraisal.cash_flow[year].invested, cash.invested[year], 1e-9);
      EXPECT_NEAR(appraisal.cash_flow[year].net(), net[year], 1e-9);
    }
    const Costs& costs = appraisal.costs;
    EXPECT_NEAR(costs.mains + costs.service_lines + costs.connections + costs.plants, profit.cost, 1e-9);
    EXPECT_NEAR(appraisal.sensitivity.cost.back().profit,
                profit.lower - 0.2 * (profit.cost + costs.loss + costs.upkeep), 1e-9);
    // If both rise by a fifth, so does the profit.
    EXPECT_NEAR(appraisal.sensitivity.revenue.back().profit + appraisal.sensitivity.cost.back().profit,
                2.2 * profit.lower, 1e-9);
    if (appraisal.irr) {
      EXPECT_GT(slow_present_value(net, *appraisal.irr - 1e-4), 0);
      EXPECT_LT(slow_present_value(net, *appraisal.irr + 1e-4), 0);
    }
  });
}

TEST(Appraisal, EachTrialIsTheSameNetworkUnderOtherFigures) {
  for_each_paying_part([](const Problem& problem, const Solution& solution, const Appraisal& appraisal) {
    const Sensitivity& sensitivity = appraisal.sensitivity;
    EXPECT_NEAR(sensitivity.revenue.front().profit,
                profit_with(problem, solution, [](Customer& each) { each.revenue.value() *= 0.8; }), 1e-9);
    const auto at = [&](double percent) {
      return profit_with(problem, solution, [&](Customer& each) { each.probability = percent / 100; });
    };
    EXPECT_NEAR(sensitivity.take_up.back().profit, at(100), 1e-9);
    if (problem.customers().front().probability) return;
    for (const auto& [percent, profit] : sensitivity.take_up) EXPECT_NEAR(profit, at(percent), 1e-9);
    if (sensitivity.break_even > 0) {
      EXPECT_NEAR(at(sensitivity.break_even.value()), 0, 1e-6);
    }
    EXPECT_EQ(sensitivity.break_even.has_value(), at(100) >= 0);
  });
}

TEST(Appraisal, ARateOfReturnIsGivenOnlyIfThereIsOne) {
  EXPECT_NEAR(internal_rate(incomes({-100, 60, 72})).value(), 20, 1e-9);
  EXPECT_NEAR(internal_rate(incomes({-100, 50})).value(), -50, 1e-9);
  // Both 10% and 20% would do.
  EXPECT_FALSE(internal_rate(incomes({-100, 230, -132})));
  EXPECT_FALSE(internal_rate(incomes({0, 10})));
  EXPECT_FALSE(internal_rate(incomes({-100, -10})));
  EXPECT_FALSE(internal_rate(incomes({100})));
}

TEST(Appraisal, MoneyIsPaidBackOnlyOnceItStaysSo) {
  EXPECT_EQ(payback_year(incomes({-10, 15, -10, 4, 1, 3}), {.years = 5}), 4);
  EXPECT_FALSE(payback_year(incomes({-10, 10.5}), {.years = 1, .interest = 10}));
}

}  // namespace onetree::testing
