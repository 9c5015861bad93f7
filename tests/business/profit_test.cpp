#include <gtest/gtest.h>

#include "bounds/verify.hpp"
#include "business/small_business.hpp"
#include "onetree/error.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {
namespace {

Problem planned_for(const Problem& problem, Goal goal, Preset preset) {
  Choices choices = problem.choices();
  choices.goal = goal;
  choices.preset = preset;
  return problem.with(std::move(choices));
}

std::optional<Solution> solved_unless_refused(const Problem& problem, unsigned threads = 1) {
  try {
    return solve(problem, {.threads = threads});
  } catch (const InputError& error) {
    EXPECT_TRUE(std::string_view(error.what()).starts_with("the signed customers alone")) << error.what();
    return std::nullopt;
  }
}

}  // namespace

TEST(Profit, BothBoundsEncloseTheBruteForceUnderEveryGoal) {
  int searched = 0;
  int best_found = 0;
  for (int seed = 0; seed < graph_count(2000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Goal goal = seed % 4 == 3 ? static_cast<Goal>(1 + random.below(3)) : Goal::automatic;
    const Problem problem = planned_for(random_business(random, 7, seed % 8 < 4), goal, Preset::standard);
    const std::optional<double> best = slow_best_profit(problem);
    const std::optional<Solution> found = solved_unless_refused(problem);
    ASSERT_TRUE(best || !found);
    searched += best && goal == Goal::automatic ? 1 : 0;
    if (!found) continue;
    const Profit& profit = found->profit.value();
    EXPECT_NEAR(profit.lower, slow_profit(problem, found->tree.links(), profit.customers).value(), 1e-9);
    EXPECT_NEAR(profit.lower, slow_best_part(problem, found->tree.links()).value(), 1e-9);
    EXPECT_NEAR(profit.lower, profit.revenue - profit.cost, 1e-9);
    EXPECT_LE(profit.lower, *best + 1e-9);
    EXPECT_GE(verify_profit(problem, problem.root(), found->evaluation->certificate).value(), *best - 1e-9);
    best_found += goal == Goal::automatic && profit.lower > *best - 1e-9 ? 1 : 0;
  }
  EXPECT_GE(best_found, 0.95 * searched);
}

TEST(Profit, NoForgedProofGoesBelowTheBruteForce) {
  for (int seed = 0; seed < graph_count(1500) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Problem problem = random_business(random, 7, seed % 2 == 1);
    const std::optional<double> best = slow_best_profit(problem);
    if (!best) continue;
    const Ledger ledger(problem, problem.root());
    for (int attempt = 0; attempt < 20; ++attempt) {
      Certificate::Profit proof{0, problem.parts().finance.budget ? 0.5 * random.below(3) : 0,
                                std::isfinite(ledger.capacity) ? random.below(3) : 0.0,
                                0.05 * random.below(4)};
      for (const Customer& customer : problem.customers()) {
        const bool pools = !proof.groups.empty() && random.chance(0.3);
        auto& group = proof.groups.emplace_back(Certificate::Profit::Group{{customer.vertex}});
        if (pools) group.parts = {static_cast<std::uint32_t>(proof.groups.size() - 2)};
        for (Vertex v = 0; v < problem.graph().vertex_count(); ++v) {
          if (v != problem.root() && random.chance(v == customer.vertex ? 0.9 : 0.3))
            group.potentials.push_back({v, 1.0 + random.below(4)});
        }
      }
      try {
        EXPECT_GE(proven_profit(ledger, proof), *best - 1e-9);
      } catch (const CheckFailed&) {
        EXPECT_FALSE(problem.pipes().empty());
      }
    }
  }
}

TEST(Profit, ALargerProblemKeepsItsLimitsAtAnyThreadCount) {
  for (int seed = 0; seed < affordable(40) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Problem problem =
        planned_for(random_business(random, 150, seed % 2 == 1), Goal::profit, Preset::fast);
    const std::optional<Solution> found = solved_unless_refused(problem);
    if (!found) continue;
    const Profit& profit = found->profit.value();
    EXPECT_NEAR(profit.lower, slow_profit(problem, found->tree.links(), profit.customers).value(), 1e-9);
    EXPECT_GE(verify_profit(problem, problem.root(), found->evaluation->certificate).value(), profit.lower);
    const Profit again = solved_unless_refused(problem, 2).value().profit.value();
    EXPECT_EQ(std::tie(again.customers, again.upper), std::tie(profit.customers, profit.upper));
  }
}

TEST(Profit, NoNamedTreeEarnsMore) {
  for (int seed = 0; seed < graph_count(150) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Problem problem = random_business(random, 80);
    const auto profit_by = [&](Method method) {
      const auto found = solved_unless_refused(problem.with({problem.choices().root,
                                                             method,
                                                             Preset::standard,
                                                             false,
                                                             {},
                                                             Goal::automatic,
                                                             problem.choices().take_up}));
      return found ? found->profit.value().lower : -HUGE_VAL;
    };
    const double own = profit_by(Method::automatic);
    for (const Method method :
         {Method::shortest_path, Method::minimum_spanning, Method::steiner, Method::last, Method::paper})
      EXPECT_GE(own, profit_by(method) - 1e-9) << method_name(method);
  }
}

// Where some tree keeps to the limits and has a ratio, that ratio can be asked for.
TEST(MaxRatio, HoldsUnderEveryGoalAndLimit) {
  int steered = 0;
  // A short run goes on until the limit has mattered once.
  for (int seed = 0; seed < (steered > 0 ? graph_count(200) : 200) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    ProblemParts parts = random_business(random, 9).parts();
    const auto goal = static_cast<Goal>(1 + random.below(4));
    parts.finance = goal == Goal::profit ? parts.finance : Finance();
    for (Customer& customer : parts.customers.value()) {
      customer.is_signed = false;
      if (goal != Goal::profit) customer.revenue.reset();
    }
    double lowest = 0;
    try {
      lowest = solve(planned_for(Problem(parts), Goal::worst, Preset::standard), {.threads = 1})
                   .evaluation->worst_case.upper;
    } catch (const InputError&) {
      continue;
    }
    if (std::isinf(lowest)) continue;
    const Problem free = Problem(parts).with({.goal = goal});
    steered += solve(free, {.threads = 1}).evaluation->worst_case.upper > 1.001 * lowest ? 1 : 0;
    EXPECT_TRUE(
        solve(free.with({.goal = goal, .max_ratio = 1.001 * lowest}), {.threads = 1}).meets_max_ratio());
  }
  EXPECT_GT(steered, 0);
}

TEST(Reach, AllWhomARouteCanReachAreKeptWithinItUnderEveryGoal) {
  int limited = 0;
  for (int seed = 0; seed < graph_count(400) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    ProblemParts parts = random_business(random, 60).parts();
    if (!parts.reach) continue;
    ++limited;
    parts.finance = {};
    parts.capacity.reset();
    if (!parts.network.pipes.empty()) parts.network.pipes.back().capacity = 1000;
    for (Source& source : parts.sources) source.capacity.reset();
    const auto goal = static_cast<Goal>(1 + random.below(4));
    for (Customer& customer : parts.customers.value())
      customer.revenue = goal == Goal::profit ? customer.revenue : std::nullopt;
    const Problem problem = planned_for(Problem(parts), goal, Preset::fast);
    const std::vector<double> runs = slow_shortest_runs(problem);
    for (const Customer& customer : parts.reach->beyond)
      EXPECT_GT(runs[customer.vertex], parts.reach->max_run);
    const Solution solution = solve(problem, {.threads = 1});
    EXPECT_TRUE(
        slow_keeps_runs(problem, solution.tree.links(),
                        solution.profit ? solution.profit->customers : problem.network().demand->vertices));
    EXPECT_EQ(left_out(problem, solution.tree).size(), parts.reach->beyond.size());
    verify(problem.graph(), solution.tree, solution.evaluation->certificate, problem.network().demand);
  }
  EXPECT_GT(limited, 0);
}

TEST(Plants, WithoutARevenueAllAreServedWithinTheCapacitiesOrItIsAnError) {
  for (int seed = 0; seed < graph_count(1000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    ProblemParts parts = random_business(random, 7).parts();
    parts.finance = {};
    for (Source& source : parts.sources) source.capacity = random.below(7);
    ProblemParts all_signed = parts;
    for (Customer& customer : all_signed.customers.value()) customer.is_signed = true;
    for (Customer& customer : parts.customers.value()) customer.revenue.reset();
    const Problem judge(all_signed);
    const Problem problem = planned_for(Problem(parts), static_cast<Goal>(random.below(4)), Preset::fast);
    if (slow_best_profit(judge)) {
      EXPECT_TRUE(slow_best_part(judge, solve(problem, {.threads = 1}).tree.links()));
    } else {
      EXPECT_THROW(solve(problem, {.threads = 1}), InputError);
    }
  }
}

}  // namespace onetree::testing
