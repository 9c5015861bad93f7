#include <gtest/gtest.h>

#include "bounds/verify.hpp"
#include "business/best_part.hpp"
#include "business/load_ascent.hpp"
#include "business/small_business.hpp"
#include "graph/span_from.hpp"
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

std::vector<Certificate::Profit::Group> forged_groups(const Problem& problem, Random& random, double scale) {
  std::vector<Certificate::Profit::Group> groups;
  for (const Customer& customer : problem.customers()) {
    const bool pools = !groups.empty() && random.chance(0.3);
    auto& group = groups.emplace_back(Certificate::Profit::Group{{customer.vertex}});
    if (pools) group.parts = {static_cast<std::uint32_t>(groups.size() - 2)};
    for (Vertex v = 0; v < problem.graph().vertex_count(); ++v) {
      if (v != problem.root() && random.chance(v == customer.vertex ? 0.9 : 0.3))
        group.potentials.push_back({v, scale * (1 + random.below(4))});
    }
  }
  return groups;
}

}  // namespace

TEST(Profit, BothBoundsEncloseTheBruteForceUnderEveryGoal) {
  int searched = 0;
  int best_found = 0;
  int proven = 0;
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
    EXPECT_TRUE(!profit.optimal || profit.lower > *best - 1e-6);
    proven += profit.optimal ? 1 : 0;
    best_found += goal == Goal::automatic && profit.lower > *best - 1e-9 ? 1 : 0;
  }
  EXPECT_GE(best_found, 0.95 * searched);
  EXPECT_GE(proven, 0.5 * searched);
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
      if (attempt % 3 != 0) proof.groups = forged_groups(problem, random, 1);
      if (attempt % 3 != 1) proof.load_groups = forged_groups(problem, random, random.uniform(0.1, 1.5));
      EXPECT_GE(proven_profit(ledger, proof), *best - 1e-9);
    }
  }
}

// Random potentials prove little, so these begin with good ones. Few potentials force customers into groups.
TEST(Profit, TheAscentByLoadProvesWhatItExpectsAndNoChangeToItGoesBelowTheBruteForce) {
  int merged = 0;
  for (int seed = 0; seed < graph_count(1500) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const bool is_small = seed % 8 != 0;
    const Problem problem = random_business(random, is_small ? 7 : 150, seed % 2 == 1);
    const Ledger ledger(problem, problem.root());
    const Tree tree = span_from(problem.graph(),
                                Tree(problem.root(), std::vector<Tree::Link>(problem.graph().vertex_count()),
                                     problem.graph().names()));
    const Books books(ledger, tree);
    const Account part = best_part(ledger, tree);
    const std::optional<double> best = is_small ? slow_best_profit(problem) : part.profit();
    if (!best || !part.breaches.empty()) continue;
    onetree::Run run;
    Work work(1e7, run);
    const Certificate::Profit prices{0, problem.parts().finance.budget ? 0.5 * random.below(3) : 0};
    auto [proof, estimate] = load_ascent(books, books.serving(part.served), prices, random.below(100), work);
    merged += std::ranges::any_of(proof.load_groups, [](const auto& group) { return !group.parts.empty(); })
                  ? 1
                  : 0;
    EXPECT_LE(proven_profit(ledger, proof), std::max(0.0, estimate) + 1e-6);
    for (int attempt = 0; attempt < 10; ++attempt) {
      EXPECT_GE(proven_profit(ledger, proof), *best - 1e-9);
      for (auto& group : proof.load_groups) {
        const double factor = random.chance(0.5) ? 1 : random.uniform(0.9, 1.3);
        for (auto& [v, value] : group.potentials)
          value *= random.chance(0.9) ? factor : random.uniform(0.5, 2);
      }
    }
  }
  EXPECT_GT(merged, 0);
}

TEST(Profit, AMalformedGroupIsRefused) {
  Random random(1);
  const Problem problem = random_business(random, 7);
  const Ledger ledger(problem, problem.root());
  const Vertex v = problem.root() == 0 ? 1 : 0;
  using Group = Certificate::Profit::Group;
  for (const Group& group : {Group{{v, v}}, Group{{99}}, Group{{}, {0}}, Group{{}, {}, {{problem.root(), 1}}},
                             Group{{}, {}, {{v, -1}}}, Group{{}, {}, {{v, std::nan("")}}},
                             Group{{}, {}, {{v, HUGE_VAL}}}, Group{{}, {}, {{v, 1}, {v, 1}}}}) {
    EXPECT_THROW(proven_profit(ledger, {.groups = {group}}), CheckFailed);
    EXPECT_THROW(proven_profit(ledger, {.load_groups = {group}}), CheckFailed);
  }
}

TEST(Profit, TheLimitOfAHubIsItsOptimum) {
  constexpr Vertex leaves = 10'000;
  ProblemParts parts{.network{.edges{{0, 1, 30'000}}, .root = 0}, .customers = std::vector<Customer>()};
  Random random(3);
  double best = -30'000;
  for (Vertex v = 2; v < leaves + 2; ++v) {
    const double weight = 1 + random.below(20);
    parts.network.edges.push_back({1, v, weight});
    parts.customers->push_back({.vertex = v, .revenue = 15});
    best += std::max(0.0, 15 - weight);
  }
  parts.network.graph = Graph(leaves + 2, parts.network.edges);
  const Profit profit = solve(planned_for(Problem(parts), Goal::profit, Preset::fast)).profit.value();
  EXPECT_EQ(profit.lower, best);
  EXPECT_NEAR(profit.upper.value(), best, 1e-3);
  EXPECT_TRUE(profit.optimal);
}

TEST(Profit, StrongGivesNoLooserLimitThanTheDefault) {
  for (int seed = 0; seed < affordable(12) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Problem problem = random_business(random, 40, true);
    const auto usual = solved_unless_refused(planned_for(problem, Goal::profit, Preset::standard));
    if (!usual) continue;
    const Solution strong = solved_unless_refused(planned_for(problem, Goal::profit, Preset::strong)).value();
    const double upper = strong.profit.value().upper.value();
    EXPECT_LE(upper, usual->profit.value().upper.value() + 1e-9);
    EXPECT_LE(verify_profit(problem, problem.root(), strong.evaluation->certificate).value(), upper);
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
