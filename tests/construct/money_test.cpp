// The search with pipes, against every spanning tree of a small graph.
#include <gmock/gmock.h>

#include <cmath>

#include "construct/capacity_search.hpp"
#include "graph/disjoint_sets.hpp"
#include "onetree/error.hpp"
#include "onetree/solution.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {
namespace {

ProblemParts random_piped_parts(Random& random, Weights weights) {
  const Vertex count = 4 + random.below(4);
  const std::vector<Edge> edges = random_connected_edges(random, count, 1 + random.below(4), weights);
  ProblemParts parts{{.graph = Graph(count, edges), .edges = edges, .root = 0}, std::vector<Customer>()};
  for (Vertex v = 1; v < count; ++v) {
    if (v < 3 || random.chance(0.8))
      parts.customers->push_back({v, 0.1 * (1 + random.below(10)), 1 + random.below(4)});
  }
  parts.network.pipes = {{"small", 4, 1.0 + random.below(3)},
                         {"large", 5.0 + random.below(9), 4.0 + random.below(20)}};
  if (random.chance(0.4)) parts.diversity = 0.3 * random.below(4);
  if (random.chance(0.5)) return parts;
  parts.pipe_prices = PipePrices::add;
  for (const Edge& edge : edges)
    parts.links.push_back({.kind = Link::Kind::street, .length = edge.weight / (1 + random.below(6))});
  return parts;
}

/// For each chosen edge, the vertices of the customers in `set` that it parts from the root.
std::vector<unsigned> served_through(const ProblemParts& parts, unsigned chosen, unsigned set) {
  const std::vector<Edge>& edges = parts.network.edges;
  std::vector<unsigned> served(edges.size());
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    DisjointSets pieces(parts.network.graph.vertex_count());
    for (std::size_t other = 0; other < edges.size(); ++other) {
      if (other != edge && (chosen >> other & 1U) != 0) pieces.unite(edges[other].u, edges[other].v);
    }
    for (const Customer& customer : parts.customers.value())
      served[edge] |= pieces.find(customer.vertex) != pieces.find(0) ? set & 1U << customer.vertex : 0;
  }
  return served;
}

/// The most that any one customer, this line or a line behind it needs.
double slow_design_load(const ProblemParts& parts, std::span<const unsigned> served, std::size_t edge) {
  double load = 0;
  for (const unsigned group : served) {
    if (group == 0 || (group & ~served[edge]) != 0) continue;
    double sum = 0;
    for (const Customer& customer : parts.customers.value()) {
      const double peak = (group >> customer.vertex & 1U) != 0 ? customer.load.value() : 0;
      sum += peak;
      load = std::max(load, peak);
    }
    load = std::max(load, sum * (parts.diversity + (1 - parts.diversity) / std::popcount(group)) - 1e-13);
  }
  return load;
}

/// The chosen edges' expected cost as laid, or with `set` what those customers pay if sized for them.
double slow_money(const ProblemParts& parts, unsigned chosen, std::optional<unsigned> set = {}) {
  const std::vector<Edge>& edges = parts.network.edges;
  const std::vector<unsigned> served = served_through(parts, chosen, set.value_or(~0U));
  double total = 0;
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    if ((chosen >> edge & 1U) == 0 || (parts.links.empty() && edges[edge].weight == 0)) continue;
    const double load = slow_design_load(parts, served, edge);
    double idle = 1;
    for (const Customer& customer : *parts.customers) {
      if ((served[edge] >> customer.vertex & 1U) != 0) idle *= set ? 0 : 1 - *customer.probability;
    }
    const std::vector<Pipe>& pipes = parts.network.pipes;
    if (load > pipes[1].capacity) return HUGE_VAL;
    const double price = pipes[load > pipes[0].capacity ? 1 : 0].price;
    const double weight = edges[edge].weight;
    total += (1 - idle) * (parts.links.empty() ? weight * price : weight + parts.links[edge].length * price);
  }
  return total;
}

/// Each edge relaxes the runs as often as there are vertices.
double slow_longest_run(const ProblemParts& parts, unsigned chosen) {
  const std::vector<Edge>& edges = parts.network.edges;
  std::vector<double> runs(parts.network.graph.vertex_count(), HUGE_VAL);
  runs[0] = 0;
  for (std::size_t step = 0; step < runs.size() * edges.size(); ++step) {
    const std::size_t edge = step % edges.size();
    const auto [u, v, weight] = edges[edge];
    // Of parallel edges, a shortest route takes only the graph's own.
    const bool is_hidden = chosen == ~0U && (u == v || parts.network.graph.find_arc(u, v)->edge != edge);
    if ((chosen >> edge & 1U) == 0 || is_hidden) continue;
    const double length = parts.links.empty() ? weight : parts.links[edge].length;
    runs[u] = std::min(runs[u], runs[v] + length);
    runs[v] = std::min(runs[v], runs[u] + length);
  }
  double longest = 0;
  for (const Customer& customer : parts.customers.value()) longest = std::max(longest, runs[customer.vertex]);
  return longest;
}

double least_money(const ProblemParts& parts, std::optional<unsigned> set = {}) {
  const std::vector<Edge>& edges = parts.network.edges;
  const Vertex count = parts.network.graph.vertex_count();
  double least = HUGE_VAL;
  for (unsigned chosen = 0; chosen < 1U << edges.size(); ++chosen) {
    DisjointSets pieces(count);
    Vertex joins = 0;
    for (std::size_t i = 0; i < edges.size(); ++i)
      joins += (chosen >> i & 1U) != 0 && pieces.unite(edges[i].u, edges[i].v) ? 1 : 0;
    if (joins + 1 == count && std::popcount(chosen) + 1U == count &&
        (!parts.reach || slow_longest_run(parts, chosen) <= parts.reach->max_run))
      least = std::min(least, slow_money(parts, chosen, set));
  }
  return least;
}

unsigned edges_of(const Tree& tree) {
  unsigned chosen = 0;
  for (const Vertex v : tree.preorder().subspan(1)) chosen |= 1U << tree.links()[v].edge;
  return chosen;
}

TEST(Money, APlanIsRefusedOnlyIfNoTreeFitsAndIsElseNearlyAlwaysTheCheapest) {
  int solved = 0;
  int cheapest = 0;
  for (int seed = 0; seed < affordable(500); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    ProblemParts parts =
        random_piped_parts(random, seed % 3 == 0 ? Weights::small_with_zeros : Weights::real);
    if (seed % 2 == 1) parts.reach = Reach{slow_longest_run(parts, ~0U) * random.uniform(1.001, 1.3)};
    const Problem problem =
        Problem(parts).with({.bounds = false, .goal = seed % 5 == 0 ? Goal::worst : Goal::expected});
    const double least = least_money(parts);
    if (std::isinf(least)) {
      EXPECT_THAT([&] { return solve(problem); },
                  ::testing::ThrowsMessage<InputError>(::testing::StartsWith("no plan fits")));
      continue;
    }
    const unsigned chosen = edges_of(solve(problem).tree);
    const double cost = slow_money(parts, chosen);
    ASSERT_LE(slow_longest_run(parts, chosen), parts.reach ? parts.reach->max_run : HUGE_VAL);
    ASSERT_LT(cost, HUGE_VAL);
    if (seed % 5 == 0 || seed % 3 == 0) continue;
    ++solved;
    cheapest += cost <= 1.001 * least ? 1 : 0;
  }
  EXPECT_GE(cheapest, 0.95 * solved);
  EXPECT_GT(solved, affordable(500) / 5);
}

TEST(Money, ThePlanIsNoDearerThanItsBaselinesAndItsBoundHolds) {
  for (int seed = 0; seed < affordable(100); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    ProblemParts parts = random_piped_parts(random, Weights::real);
    parts.network.pipes.back().capacity = 99;
    const Problem problem(parts);
    const Solution solution = solve(problem);
    const unsigned chosen = edges_of(solution.tree);
    for (const Baseline& baseline : solution.baselines)
      ASSERT_LE(slow_money(parts, chosen), slow_money(parts, edges_of(baseline.tree)) * (1 + 1e-5));
    ASSERT_NEAR(priced_cost(problem, solution.tree), slow_money(parts, chosen, ~0U),
                1e-9 * priced_cost(problem, solution.tree));
    const unsigned set = random.below(128);
    ASSERT_LE(slow_money(parts, chosen, set),
              priced_bound(problem, solution.evaluation->worst_case.upper) * least_money(parts, set) + 1e-12);
  }
}

TEST(Money, ASetPaysForItsLinesAtThePlansSizes) {
  const std::vector<Edge> edges{{0, 1, 30}, {1, 2, 5}, {1, 3, 8}};
  const ProblemParts parts{
      {.graph = Graph(4, edges), .edges = edges, .root = 0, .pipes = {{"small", 4, 2}, {"large", 9, 7}}},
      std::vector<Customer>{{.vertex = 2, .load = 3}, {.vertex = 3, .load = 3}}};
  const TakeUpCost row = solve(Problem(parts).with({.scenarios = {{2}}})).evaluation.value().take_up.front();
  EXPECT_EQ(row.priced_cost, 30 * 2 + 5 * 2);
  EXPECT_EQ(row.laid_cost, 30 * 7 + 5 * 2);
}

TEST(Money, AGraphTooLargeToSearchIsNotCalledImpossible) {
  ProblemParts parts{{.graph = unit_grid(45), .root = 0, .pipes = {{"only", 900, 1}}},
                     std::vector<Customer>()};
  for (Vertex v = 1; v < 45 * 45; ++v) parts.customers->push_back({.vertex = v, .load = 1});
  const Problem problem(parts);
  const Tree shortest = build(problem.graph(), 0, {.method = Method::shortest_path, .bounds = false}).tree;
  EXPECT_FALSE(search_within_capacity(Ledger(problem, 0), shortest).is_impossible);
}

}  // namespace
}  // namespace onetree::testing
