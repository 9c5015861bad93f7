#include "onetree/problem.hpp"

#include <gmock/gmock.h>

#include "onetree/error.hpp"
#include "onetree/solution.hpp"
#include "problem/changes.hpp"

namespace onetree::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

ProblemParts ring_with(std::vector<Customer> customers) {
  const std::vector<Edge> edges{{0, 1, 2}, {1, 2, 5}, {2, 3, 3}, {3, 0, 9}};
  return {{.graph = Graph(4, edges), .edges = edges, .root = 0}, std::move(customers)};
}

TEST(Problem, RefusesCustomersThatCannotBeUsed) {
  const auto expect_refusal = [](const std::vector<Customer>& customers, const char* cause) {
    EXPECT_THAT([&] { return Problem(ring_with(customers)); }, ThrowsMessage<InputError>(HasSubstr(cause)));
  };
  expect_refusal({{1}, {1}}, "lists vertex 2 twice");
  expect_refusal({{7}}, "has index 7");
  expect_refusal({{.vertex = 1, .load = 4}, {2}}, "of the customers 2 and 3, only one has a load");
  expect_refusal({{.vertex = 1, .load = -4}}, "2 has the load -4");
  expect_refusal({{.vertex = 1, .probability = 1.5}}, "probability 1.5");
}

TEST(Problem, KeepsLoadsAndSignaturesWhenItsCustomersAreReplaced) {
  ProblemParts parts = ring_with({{1, 0.5, 10, true}, {2, 0.5, 20}, {3, 0.5, 30, true}});
  set_customers(parts, {{3}, {2}});
  const Demand demand = Problem(parts).network().demand.value();
  EXPECT_THAT(demand.loads, ElementsAre(30, 20));
  EXPECT_THAT(demand.signed_up, ElementsAre(3));
  EXPECT_TRUE(demand.probabilities.empty());
  EXPECT_THAT([&] { set_customers(parts, {{1}}); }, ThrowsMessage<InputError>(HasSubstr("2 has no load")));
}

TEST(Problem, SharesItsPartsWithOneOfOtherChoices) {
  const Problem problem(ring_with({{1}, {3}}));
  const Problem other = problem.with({.root = 2});
  EXPECT_EQ(&problem.parts(), &other.parts());
  EXPECT_EQ(problem.root(), 0U);
  EXPECT_EQ(solve(other).tree.root(), 2U);
  EXPECT_THAT([&] { return problem.with({.scenarios = {{2}}}); },
              ThrowsMessage<InputError>(HasSubstr("scenario 1 names 3, which is not in the demand")));
}

TEST(Problem, GivesEvaluateTheTakeUpScenariosLimitAndDrawingOfABuild) {
  const Problem bare(ring_with({{1}, {2}, {3}}));
  const Tree shortest = solve(bare.with({.method = Method::shortest_path})).tree;
  const Tree lightest = solve(bare.with({.method = Method::minimum_spanning})).tree;
  const Solution solution = evaluate(
      bare.with({.take_up = TakeUp{20, 60}, .scenarios = {{2, 3}}, .max_ratio = 1.05, .compare = shortest}),
      lightest);
  const std::vector<TakeUpCost>& rows = solution.evaluation.value().take_up;
  EXPECT_EQ(rows.front().spread, Spread::scenarios);
  EXPECT_EQ(rows.front().cost, 10);
  EXPECT_EQ(solution.baselines.at(0).evaluation.take_up.front().cost, 16);
  EXPECT_EQ(std::ranges::count(rows, 60, &TakeUpCost::percent), 1);
  EXPECT_FALSE(solution.meets_max_ratio()) << "vertex 4 alone costs 10 for 9";
}

}  // namespace
}  // namespace onetree::testing
