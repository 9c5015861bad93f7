#include <gtest/gtest.h>

#include <map>
#include <set>

#include "graph/random.hpp"
#include "onetree/solution.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {
namespace {

/// The streets are the first vertices, and vertex v hangs from edge v - 1. Each customer is a leaf.
struct Village {
  Vertex streets;
  ProblemParts parts;

  [[nodiscard]] Vertex parent(Vertex v) const { return parts.network.edges[v - 1].u; }
  [[nodiscard]] double length(Vertex v) const { return parts.network.edges[v - 1].weight; }
  [[nodiscard]] std::set<Vertex> lines_between(Vertex a, Vertex b) const {
    std::set<Vertex> lines;
    for (; a != b; std::max(a, b) == a ? a = parent(a) : b = parent(b)) lines.insert(std::max(a, b));
    return lines;
  }
};

Village random_village(Random& random, bool has_revenues) {
  Village village{2 + random.below(5), {}};
  ProblemParts& parts = village.parts;
  const Vertex count = village.streets + 2 + random.below(has_revenues ? 3 : 4);
  parts.customers.emplace();
  for (Vertex v = 1; v < count; ++v) {
    const bool is_street = v < village.streets;
    const Vertex parent =
        is_street && random.chance(0.5) ? v - 1 : random.below(std::min(v, village.streets));
    parts.network.edges.push_back({parent, v, 1.0 + random.below(is_street ? 9 : 3)});
    if (is_street) continue;
    parts.customers->push_back({.vertex = v, .load = 1.0 + random.below(6)});
    if (has_revenues) parts.customers->back().revenue = random.below(120);
  }
  parts.network.graph = Graph(count, parts.network.edges);
  parts.network.root = 0;
  parts.pipe_prices = PipePrices::add;
  if (random.chance(0.8))
    parts.network.pipes = {{"thin", 3, 1}, {"thick", 8, 1.0 + random.below(3)}, {"huge", 40, 6}};
  parts.cabinets.sizes = {{"box", 6, 1.0 * random.below(30)}};
  if (random.chance(0.5))
    parts.cabinets.sizes.push_back({"hut", 7.0 + random.below(8), 10.0 + random.below(40)});
  parts.cabinets.split = 1 << random.below(4);
  if (random.chance(0.4)) parts.cabinets.run = 3 + random.below(10);
  if (has_revenues && random.chance(0.3)) parts.finance.budget = 20 + random.below(120);
  if (has_revenues && random.chance(0.2)) parts.capacity = 1 + random.below(4);
  return village;
}

double cheapest_for(double load, std::span<const Pipe> sizes) {
  double least = sizes.empty() ? 0 : HUGE_VAL;
  for (const Pipe& size : sizes) least = size.capacity >= load ? std::min(least, size.price) : least;
  return least;
}

/// Each customer's cabinet, if it has one, and each cabinet's vertex.
struct Choice {
  std::vector<std::uint32_t> cabinet_of;
  std::vector<Vertex> places;
};

/// What it costs beyond what it earns, by the definition; infinite if it breaks a rule.
double slow_loss(const Village& village, const Choice& choice) {
  const ProblemParts& parts = village.parts;
  std::map<Vertex, std::map<std::uint32_t, double>> distribution;
  std::map<Vertex, double> feeder;
  std::map<std::uint32_t, double> loads;
  double revenue = 0;
  for (std::size_t i = 0; i < choice.cabinet_of.size(); ++i) {
    const Customer& customer = parts.customers.value()[i];
    if (choice.cabinet_of[i] == no_vertex) continue;
    double run = 0;
    for (const Vertex line : village.lines_between(customer.vertex, choice.places[choice.cabinet_of[i]])) {
      distribution[line][choice.cabinet_of[i]] += customer.load.value();
      run += village.length(line);
    }
    if (run > parts.cabinets.run.value_or(run)) return HUGE_VAL;
    loads[choice.cabinet_of[i]] += customer.load.value();
    revenue += customer.revenue.value_or(0);
  }
  double cost = 0;
  double drawn = 0;
  for (const auto& [cabinet, load] : loads) {
    const double draw = std::ceil(load / parts.cabinets.split.value());
    for (const Vertex line : village.lines_between(choice.places[cabinet], 0)) feeder[line] += draw;
    cost += cheapest_for(load, parts.cabinets.sizes);
    drawn += draw;
  }
  for (Vertex line = 1; line <= parts.network.edges.size(); ++line) {
    if (distribution[line].size() > 1) return HUGE_VAL;
    if (distribution[line].empty() && !feeder.contains(line)) continue;
    double price = 1;
    for (const auto& [cabinet, load] : distribution[line]) price += cheapest_for(load, parts.network.pipes);
    if (feeder.contains(line)) price += cheapest_for(feeder[line], parts.network.pipes);
    cost += price * village.length(line);
  }
  return cost > parts.finance.budget.value_or(cost) || drawn > parts.capacity.value_or(drawn)
             ? HUGE_VAL
             : cost - revenue;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as there are customers.
double least_loss(const Village& village, Choice& choice) {
  const std::vector<Customer>& customers = village.parts.customers.value();
  const double so_far = slow_loss(village, choice);
  if (choice.cabinet_of.size() == customers.size() || std::isinf(so_far)) return so_far;
  choice.cabinet_of.push_back(no_vertex);
  double least = customers.front().revenue ? least_loss(village, choice) : HUGE_VAL;
  for (choice.cabinet_of.back() = 0; choice.cabinet_of.back() < choice.places.size();
       ++choice.cabinet_of.back())
    least = std::min(least, least_loss(village, choice));
  for (choice.places.push_back(0); choice.places.back() < village.streets; ++choice.places.back())
    least = std::min(least, least_loss(village, choice));
  choice.places.pop_back();
  choice.cabinet_of.pop_back();
  return least;
}

Choice choice_in(const Village& village, const ServingAreas& areas) {
  Choice choice;
  for (const Customer& customer : village.parts.customers.value())
    choice.cabinet_of.push_back(areas.cabinet_of[customer.vertex]);
  for (const ServingAreas::Cabinet& cabinet : areas.cabinets) choice.places.push_back(cabinet.vertex);
  return choice;
}

void expect_the_optimum_in_99_of_100(bool has_revenues) {
  const int count = graph_count(100);
  int missed = 0;
  for (int seed = 0; seed < count && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Village village = random_village(random, has_revenues);
    const Problem problem =
        Problem(village.parts).with({.method = Method::shortest_path, .bounds = has_revenues});
    Choice none;
    const double least = least_loss(village, none);
    const Solution solution = solve(problem, {.threads = 1});
    const double loss = has_revenues ? -solution.profit.value().lower : bill_of(problem, solution).cost;
    EXPECT_NEAR(
        loss,
        slow_loss(village, choice_in(village, (has_revenues ? solution.part_areas : solution.areas).value())),
        1e-9);
    EXPECT_GE(loss, least - 1e-9);
    missed += loss > least + 1e-9 ? 1 : 0;
    if (has_revenues) {
      EXPECT_GE(verify_profit(problem, 0, solution.evaluation.value().certificate).value(), -least - 1e-9);
    }
  }
  ::testing::Test::RecordProperty("missed", missed);
  EXPECT_LE(missed, count / 100);
}

}  // namespace

TEST(Cabinets, TheCostIsTheLeastOfAllChoices) { expect_the_optimum_in_99_of_100(false); }

TEST(Cabinets, TheProfitIsTheMostOfAllChoicesAndTheLimitCoversIt) { expect_the_optimum_in_99_of_100(true); }

}  // namespace onetree::testing
