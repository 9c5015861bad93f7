#include <gtest/gtest.h>

#include "business/small_business.hpp"
#include "onetree/error.hpp"
#include "problem/changes.hpp"
#include "problem/reach.hpp"
#include "problem/sites.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {
namespace {

/// Up to four of the streets' vertices are candidates.
std::optional<ProblemParts> with_candidates(Random& random, Vertex most_vertices) {
  ProblemParts parts = random_business(random, most_vertices, true).parts();
  if (!parts.sources.empty()) return std::nullopt;
  restore_customers(parts);
  std::vector<Vertex> sources{0, 1};
  for (Vertex v = 2;
       v < std::min<Vertex>(4, parts.network.graph.vertex_count()) && !parts.network.graph.is_leaf(v); ++v)
    sources.push_back(v);
  set_sources(parts, sources);
  parts.plant_costs.clear();
  for (Source& source : parts.sources) {
    parts.plant_costs.push_back({1.0 * random.below(9), 0.5 * random.below(2)});
    if (source.capacity) source.capacity = 1 + random.below(7);
  }
  return parts;
}

Problem within_its_reach(const ProblemParts& parts) {
  return within_reach_of(Problem(parts), parts.network.root.value());
}

void expect_proof_on_opened_sources(const Problem& problem, const Solution& solution) {
  const Problem opened = with_opened_sources(problem, solution.tree);
  const double upper = verify(opened.graph(), solution.tree, solution.evaluation.value().certificate,
                              problem.network().demand);
  EXPECT_LE(solution.evaluation.value().worst_case.lower, upper);
  for (const Vertex v : problem.network().sources) {
    if (solution.evaluation.value().witness.cheaper.vertex_count() > 0 &&
        solution.evaluation.value().witness.cheaper.parent(v) == problem.root()) {
      EXPECT_EQ(solution.tree.parent(v), problem.root());
    }
  }
}

}  // namespace

TEST(Sites, TheChoiceEarnsWhatTheBruteForceDoesAndTheLimitCoversAll) {
  int searched = 0;
  int best_found = 0;
  for (int seed = 0; seed < graph_count(300) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    std::optional<ProblemParts> parts = with_candidates(random, 6);
    if (!parts) continue;
    for (Customer& customer : parts->customers.value()) customer.is_signed = false;
    const Problem problem = within_its_reach(*parts);
    const std::optional<double> best = slow_best_profit(problem);
    if (!best || !parts->network.existing.empty()) continue;
    const Solution found = solve(problem, {.threads = 1});
    const Profit& profit = found.profit.value();
    EXPECT_NEAR(profit.lower, slow_profit(problem, found.tree.links(), profit.customers).value(), 1e-9);
    EXPECT_GE(verify_profit(problem, problem.root(), found.evaluation->certificate).value(), *best - 1e-9);
    expect_proof_on_opened_sources(problem, found);
    ++searched;
    best_found += profit.lower > *best - 1e-9 ? 1 : 0;
  }
  EXPECT_GE(best_found, 0.97 * searched);
  EXPECT_GT(searched, 0);
}

TEST(Sites, WithoutARevenueAllAreServedAtLittleCostOrItIsAnError) {
  double found_cost = 0;
  double least_cost = 0;
  for (int seed = 0; seed < graph_count(300) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    std::optional<ProblemParts> parts = with_candidates(random, 6);
    if (!parts) continue;
    parts->finance = {};
    for (Customer& customer : parts->customers.value()) customer = {customer.vertex, {}, customer.load};
    ProblemParts all_signed = within_its_reach(*parts).parts();
    for (Customer& customer : all_signed.customers.value())
      std::tie(customer.is_signed, customer.revenue) = std::pair(true, 0);
    const Problem judge(all_signed);
    const Problem problem = within_its_reach(*parts);
    const std::optional<double> best = slow_best_profit(judge);
    if (!best) {
      EXPECT_THROW(solve(problem, {.threads = 1}), InputError);
      continue;
    }
    const Solution found = solve(problem, {.threads = 1});
    const double cost = -slow_best_part(judge, found.tree.links()).value();
    EXPECT_NEAR(cost, priced_cost(problem, found.tree), 1e-9);
    expect_proof_on_opened_sources(problem, found);
    found_cost += cost;
    least_cost -= *best;
  }
  EXPECT_LE(found_cost, 1.03 * least_cost);
}

TEST(Sites, TheChoiceIsTheSameAtAnyThreadCount) {
  for (int seed = 0; seed < affordable(20) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    std::optional<ProblemParts> parts = with_candidates(random, 100);
    if (!parts || !parts->network.existing.empty()) continue;
    for (Customer& customer : parts->customers.value()) customer.is_signed = false;
    const Problem problem = within_its_reach(*parts).with({.preset = Preset::fast});
    EXPECT_EQ(summary_json(problem, solve(problem, {.threads = 1})),
              summary_json(problem, solve(problem, {.threads = 2})));
  }
}

}  // namespace onetree::testing
