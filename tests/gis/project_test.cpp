// Sources, laid lines, signed customers and pipes, alone and together, against every forest of a small graph.
#include "onetree/project.hpp"

#include <gmock/gmock.h>

#include <numeric>

#include <cmath>

#include "gis/sites.hpp"
#include "onetree/build.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {
namespace {

/// As the user gives it: the edges that are laid still have their weights.
struct SmallProject {
  Vertex size = 0;
  std::vector<Edge> edges;
  std::vector<EdgeId> laid;
  std::vector<Vertex> sources;
  Demand demand;
  std::vector<Pipe> pipes;
};

SmallProject random_project(Random& random) {
  SmallProject project{3 + random.below(4)};
  project.edges = random_connected_edges(random, project.size, random.below(5),
                                         random.chance(0.5) ? Weights::small_with_zeros : Weights::real);
  if (random.chance(0.5)) project.laid = random_subset(random, project.edges.size(), 0.25);
  project.sources = {0};
  while (random.chance(0.35)) project.sources.push_back(random.below(project.size));
  for (Vertex v = 1; v < project.size; ++v) {
    if (v > 1 && random.chance(0.2)) continue;
    project.demand.vertices.push_back(v);
    project.demand.loads.push_back(random.chance(0.5) ? 10 : random.below(25));
    if (random.chance(0.2)) project.demand.signed_up.push_back(v);
  }
  double capacity = 20;
  double price = 0;
  for (std::size_t count = random.below(2) * (1 + random.below(4)); project.pipes.size() < count;) {
    project.pipes.push_back({std::to_string(project.pipes.size()), capacity += 10.0 * random.below(4),
                             price += 1 + random.below(9)});
  }
  std::ranges::reverse(project.pipes);
  return project;
}

Plan plan_of(const SmallProject& project) {
  Plan plan{{.graph = Graph(project.size, project.edges), .edges = project.edges, .demand = project.demand}};
  add_existing(plan, project.laid);
  set_sources(plan, project.sources);
  if (!project.pipes.empty()) set_pipes(plan.network, project.pipes);
  return plan;
}

/// For each vertex the edge towards its source; none at a source.
using Forest = std::vector<EdgeId>;

/// What the customers in `set`, as bits over the demand, pay. Infinite if one is not reached or not carried.
double slow_cost(const SmallProject& project, const Forest& forest, unsigned set, bool is_priced) {
  std::vector<double> load(project.edges.size());
  std::vector<bool> is_used(project.edges.size());
  for (std::size_t i = 0; i < project.demand.vertices.size(); ++i) {
    if ((set >> i & 1U) == 0) continue;
    Vertex steps = 0;
    for (Vertex v = project.demand.vertices[i]; std::ranges::count(project.sources, v) == 0;) {
      if (forest[v] == no_edge || ++steps > project.size) return HUGE_VAL;
      load[forest[v]] += project.demand.loads[i];
      is_used[forest[v]] = true;
      v = project.edges[forest[v]].u + project.edges[forest[v]].v - v;
    }
  }
  double cost = 0;
  for (EdgeId edge = 0; edge < load.size(); ++edge) {
    if (!is_used[edge] || project.edges[edge].weight == 0 || std::ranges::count(project.laid, edge) > 0)
      continue;
    double price = is_priced ? HUGE_VAL : 1;
    for (const Pipe& pipe : project.pipes) {
      if (is_priced && pipe.capacity >= load[edge]) price = std::min(price, pipe.price);
    }
    cost += project.edges[edge].weight * price;
  }
  return cost;
}

std::vector<Forest> every_choice_of_edges(const SmallProject& project) {
  std::vector<Forest> forests{Forest(project.size, no_edge)};
  for (Vertex v = 0; v < project.size; ++v) {
    if (std::ranges::count(project.sources, v) > 0) continue;
    for (Forest forest : std::exchange(forests, {})) {
      for (EdgeId edge = 0; edge < project.edges.size(); ++edge) {
        forest[v] = edge;
        if ((project.edges[edge].u == v) != (project.edges[edge].v == v)) forests.push_back(forest);
      }
    }
  }
  return forests;
}

/// Those in which each piece of free line is fed at one place, as in every plan.
std::vector<Forest> forests_that_keep_free_lines(const SmallProject& project) {
  const auto is_free = [&](EdgeId edge) {
    return project.edges[edge].weight == 0 || std::ranges::count(project.laid, edge) > 0;
  };
  std::vector<Forest> forests = every_choice_of_edges(project);
  std::erase_if(forests, [&](const Forest& forest) {
    const auto feeder = [&](Vertex v) {
      for (Vertex step = 0; step < project.size && forest[v] != no_edge && is_free(forest[v]); ++step)
        v = project.edges[forest[v]].u + project.edges[forest[v]].v - v;
      return forest[v];
    };
    for (EdgeId edge = 0; edge < project.edges.size(); ++edge) {
      if (is_free(edge) && feeder(project.edges[edge].u) != feeder(project.edges[edge].v)) return true;
    }
    return false;
  });
  return forests;
}

template <class Cost>
double least_over(const std::vector<Forest>& forests, Cost cost) {
  double least = HUGE_VAL;
  for (const Forest& forest : forests) least = std::min(least, cost(forest));
  return least;
}

Forest forest_of(const SmallProject& project, const Tree& tree) {
  Forest forest(project.size);
  for (Vertex v = 0; v < project.size; ++v) forest[v] = tree.links()[v].edge;
  return forest;
}

BuildResult built(const Plan& plan, BuildOptions options) {
  options.preset = Preset::fast;
  options.demand = plan.network.demand;
  options.pipes = plan.network.pipes;
  return build(plan.network.graph, plan.network.root.value_or(0), options, {.threads = 1});
}

TEST(Project, TheBoundsHoldAgainstEveryForestInWeightAndInMoney) {
  Random random(14);
  int priced = 0;
  for (int round = 0; round < affordable(200); ++round) {
    SCOPED_TRACE(round);
    const SmallProject project = random_project(random);
    const Plan plan = plan_of(project);
    const BuildResult result = built(plan, {.goal = static_cast<Goal>(1 + round % 3)});
    const Evaluation evaluation = result.evaluation.value_or(Evaluation());
    const Forest own = forest_of(project, result.tree);
    const std::vector<Forest> forests = every_choice_of_edges(project);
    const unsigned all = (1U << project.demand.vertices.size()) - 1;
    const auto best = [&](unsigned set, bool is_priced) {
      return least_over(forests,
                        [&](const Forest& forest) { return slow_cost(project, forest, set, is_priced); });
    };

    double worst = 1;
    for (unsigned set = 1; set <= all; ++set) {
      const double cost = slow_cost(project, own, set, false);
      worst = std::max(worst, cost > 0 ? cost / best(set, false) : 1);
    }
    EXPECT_NEAR(evaluation.worst_case.lower, worst, 1e-9);
    EXPECT_GE(verify(plan.network.graph, result.tree, evaluation.certificate), worst * (1 - 1e-12));
    EXPECT_NEAR(served_part(result.tree, project.demand).weight(), slow_cost(project, own, all, false), 1e-9);
    for (const TakeUpCost& row : evaluation.take_up)
      EXPECT_GE(row.terminals, project.demand.signed_up.size());
    // No way between the ends of a laid edge has a cost, so the edge, or a free loop round it, is kept.
    // Only a pipe that could be overloaded is a reason to leave one idle.
    const double load = std::accumulate(project.demand.loads.begin(), project.demand.loads.end(), 0.0);
    const bool may_overload =
        !project.pipes.empty() && std::ranges::max(project.pipes, {}, &Pipe::capacity).capacity < load;
    const TreeQuery query(result.tree);
    for (const EdgeId edge : may_overload ? std::vector<EdgeId>() : project.laid) {
      const std::vector ends{project.edges[edge].u, project.edges[edge].v};
      EXPECT_NEAR(2 * query.cost(ends), query.cost({ends.data(), 1}) + query.cost({ends.data() + 1, 1}),
                  1e-9);
    }

    if (project.pipes.empty()) continue;
    if (std::isinf(slow_cost(project, own, all, true))) {
      for (const Forest& forest : forests_that_keep_free_lines(project))
        EXPECT_TRUE(std::isinf(slow_cost(project, forest, all, true))) << "some forest carries the loads";
      EXPECT_THAT(refusal([&] { bill_of(plan, result.tree); }),
                  ::testing::HasSubstr("the largest capacity is"));
      continue;
    }
    ++priced;
    EXPECT_NEAR(bill_of(plan, result.tree).cost, slow_cost(project, own, all, true), 1e-9);
    const double bound = priced_bound(evaluation.worst_case.upper, project.demand, project.pipes);
    for (unsigned set = 1; set <= all; ++set)
      EXPECT_LE(slow_cost(project, own, set, true), bound * best(set, true) * (1 + 1e-12));
  }
  EXPECT_GT(priced, affordable(40));
}

TEST(Project, TheSearchFindsTheLeastExpectedCost) {
  Random random(15);
  for (int round = 0; round < affordable(150); ++round) {
    const SmallProject project = random_project(random);
    // Prices are exact when all connect, and signed customers matter when not.
    const double chance = project.pipes.empty() ? 0.3 : 1;
    const std::vector<Vertex>& customers = project.demand.vertices;
    const auto expected = [&](const Forest& forest) {
      double mean = 0;
      for (unsigned set = 0; set < 1U << customers.size(); ++set) {
        double share = 1;
        for (std::size_t i = 0; i < customers.size(); ++i) {
          const double own = std::ranges::count(project.demand.signed_up, customers[i]) > 0 ? 1 : chance;
          share *= (set >> i & 1U) != 0 ? own : 1 - own;
        }
        mean += share > 0 ? share * slow_cost(project, forest, set, !project.pipes.empty()) : 0;
      }
      return mean;
    };
    const BuildResult result =
        built(plan_of(project),
              {.bounds = false, .goal = Goal::expected, .take_up = TakeUp{100 * chance, 100 * chance}});
    EXPECT_LE(expected(forest_of(project, result.tree)),
              least_over(forests_that_keep_free_lines(project), expected) * 1.001)
        << "round " << round;
  }
}

TEST(Project, TheBoundInMoneyIsFarBelowTheSpreadOfPrices) {
  const Demand demand{{1, 2, 3}, {}, {10, 500, 500}};
  const std::vector<Pipe> pipes{
      {"a", 60, 10}, {"b", 200, 12}, {"c", 500, 15}, {"d", 2000, 18}, {"e", 9000, 90}};
  EXPECT_NEAR(priced_bound(2, demand, pipes), 2 * 1.25, 0.1)
      << "no smooth price can do better than the largest step";
  EXPECT_EQ(priced_bound(2, {{1}, {}, {10}}, pipes), 2);
}

}  // namespace
}  // namespace onetree::testing
