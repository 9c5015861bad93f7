#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "graph/validate.hpp"
#include "onetree/error.hpp"
#include "paper/given_levels.hpp"
#include "paper/measure.hpp"
#include "paper/split_and_join.hpp"

namespace onetree {
namespace {

/// Levels with their clusters on the whole graph.
struct Stack {
  FamilyChoice choice;
  Levels built;
  std::vector<Clusters> partitions;
};

DiameterRange diameter_of_level(const Graph& graph, const Clusters& clusters, Run& run) {
  constexpr double budget = 1e7;
  return largest_strong_diameter(graph, clusters, budget, run);
}

HierarchyLevel measured_level(const Graph& graph, Clusters clusters, DiameterRange diameter,
                              const Level& level, const std::optional<HierarchyParameters>& promised,
                              Run& run) {
  HierarchyLevel row{.clusters = clusters.count, .ball_radius = level.ball_radius};
  row.diameter_bound = row.measured_diameter = rounded_outward(graph, diameter.upper);
  row.tau = row.measured_tau = most_clusters_per_ball(graph, clusters, level.ball_radius, run);
  row.cluster_of = std::move(clusters.cluster_of);
  if (!promised) return row;
  if (diameter.lower > level.diameter || row.measured_tau > promised->tau) {
    throw CheckFailed(fmt::format("a level has diameter {} and sparsity {}, above the promised {} and {}",
                                  diameter.lower, row.measured_tau, level.diameter, promised->tau));
  }
  row.diameter_bound = level.diameter;
  row.measured_diameter = std::min(row.measured_diameter, level.diameter);
  row.tau = promised->tau;
  return row;
}

// Each is the least value with which the definition holds for these levels. A level that stands for several
// scales counts at its first.
HierarchyParameters measured_parameters(const Levels& built, const std::vector<HierarchyLevel>& rows) {
  HierarchyParameters measured{.gamma = 1};
  // Padding widens every level's promise by one factor, level 0's included.
  const double unit = built.promised ? built.levels.front().diameter : built.unit;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const HierarchyLevel& row = rows[index];
    const Level& level = built.levels[index];
    measured.alpha = std::max(measured.alpha, row.measured_diameter / row.ball_radius);
    measured.tau = std::max(measured.tau, row.measured_tau);
    if (index == 0) continue;
    const double delta = built.promised ? level.scale_below : rows[index - 1].measured_diameter;
    if (delta > 0) measured.beta = std::max(measured.beta, level.detour / delta);
    const double growth = (std::log(row.measured_diameter) - std::log(unit)) / level.exponent;
    measured.gamma = std::max(measured.gamma, std::exp(growth));
  }
  return measured;
}

// A rank of k needs 2^k children of one cluster, beside the one that holds its portals.
GammaCondition foreseen_condition(double gamma, const std::vector<Clusters>& partitions) {
  Vertex most_joined = 1;
  for (std::size_t index = 1; index < partitions.size(); ++index) {
    std::vector<Vertex> children(partitions[index].count);
    for (const Vertex v : first_members(partitions[index - 1]))
      most_joined = std::max(most_joined, children[partitions[index].cluster_of[v]]++);
  }
  GammaCondition condition{gamma, least_gamma(std::bit_width(most_joined) - 1)};
  if (gamma >= condition.needed || gamma < least_gamma(0)) condition.holds = gamma >= condition.needed;
  return condition;
}

Stack stack_of(const GraphFamily& family, std::optional<Vertex> root, const PartitionOptions& options,
               Run& run) {
  Stack stack{family.choice, build_levels(family, {options.constants, root, true, options.gamma}, run)};
  stack.partitions = partitions_of(stack.built);
  return stack;
}

// Each vertex of the root's component has the cluster of `near`, and each other that of `rest`.
Clusters side_by_side(const Reduced& reduced, const Clusters& near, const Clusters& rest) {
  std::vector<Vertex> labels(reduced.reduced_of.size());
  for (Vertex v = 0; v < labels.size(); ++v) {
    const Vertex image = reduced.reduced_of[v];
    labels[v] = image != no_vertex ? near.cluster_of[image] : near.count + rest.cluster_of[v];
  }
  return clusters_by_label(labels, std::size_t{near.count} + rest.count);
}

// The nets depend on the numbering, so the root's component is worked on in the form that the paper's tree
// uses.
Stack rooted_stack(const Graph& graph, Vertex root, const PartitionOptions& options, Run& run) {
  const Reduced reduced = reduce(graph, root);
  Stack rest{.partitions{Clusters{}}};
  if (std::ranges::count(reduced.reduced_of, no_vertex) > 0) {
    rest = stack_of(*settle_family(graph, options, run), root, options, run);
    // One promise must cover all components.
    if (options.constants == Constants::proven) return rest;
  }
  Stack stack =
      stack_of(*settle_family(reduced.graph, graph, reduced.reduced_of, options, run), 0, options, run);
  const std::vector<Clusters> near = std::exchange(stack.partitions, {});
  for (std::size_t index = 0; index < std::max(near.size(), rest.partitions.size()); ++index) {
    const std::size_t of_rest = std::min(index, rest.partitions.size() - 1);
    Clusters both = side_by_side(reduced, near[std::min(index, near.size() - 1)], rest.partitions[of_rest]);
    if (index >= near.size()) {
      if (both.count == stack.partitions.back().count) continue;
      stack.built.levels.push_back(rest.built.levels[index]);
    } else if (index < rest.built.levels.size()) {
      double& detour = stack.built.levels[index].detour;
      detour = std::max(detour, rest.built.levels[index].detour);
    }
    stack.partitions.push_back(std::move(both));
  }
  return stack;
}

/// `prepare(index, diameter)` may complete a level once its diameter is known.
template <class Prepare>
Hierarchy measured_stack(const Graph& graph, Stack& stack, std::optional<Vertex> root, Run& run,
                         Prepare prepare) {
  run.report("measuring the levels", 0);
  const Levels& built = stack.built;
  Hierarchy result{stack.choice, std::vector<HierarchyLevel>(stack.partitions.size()), root, built.promised};
  if (built.gamma) result.gamma_condition = foreseen_condition(*built.gamma, stack.partitions);
  tbb::parallel_for(std::size_t{0}, stack.partitions.size(), [&](std::size_t index) {
    const DiameterRange diameter = diameter_of_level(graph, stack.partitions[index], run);
    prepare(index, diameter.upper);
    result.levels[index] = measured_level(graph, std::move(stack.partitions[index]), diameter,
                                          built.levels[index], built.promised, run);
  });
  result.measured = measured_parameters(built, result.levels);
  if (root && result.promised) result.promised->alpha = padded_alpha(result.promised->alpha);
  return result;
}

double lightest_positive_weight(const Graph& graph) {
  double lightest = infinity;
  for (const Arc& arc : graph.arcs()) lightest = std::min(lightest, arc.weight > 0 ? arc.weight : infinity);
  return lightest < infinity ? lightest : 1;
}

/// For each level, the distance from the root to the nearest vertex of another cluster.
std::vector<double> paddings(const Graph& graph, const std::vector<Clusters>& partitions,
                             std::optional<Vertex> root) {
  std::vector<double> padding(partitions.size(), infinity);
  if (!root) return padding;
  Dijkstra search(graph);
  search.add_source(*root);
  search.run();
  for (std::size_t index = 0; index < partitions.size(); ++index) {
    const std::vector<Vertex>& cluster_of = partitions[index].cluster_of;
    for (const Vertex v : search.reached()) {
      if (cluster_of[v] != cluster_of[*root]) padding[index] = std::min(padding[index], search.distance(v));
    }
  }
  return padding;
}

void require_root_of(const Graph& graph, std::optional<Vertex> root) {
  if (graph.vertex_count() == 0) throw InputError("the graph has no vertices");
  if (root) require_vertex(graph.vertex_count(), *root, "root");
}

}  // namespace

Hierarchy hierarchy(const Graph& graph, std::optional<Vertex> root, const PartitionOptions& options,
                    const RunOptions& run_options) {
  require_root_of(graph, root);
  Run run(run_options);
  return run.execute([&] {
    Stack stack = root ? rooted_stack(graph, *root, options, run)
                       : stack_of(*settle_family(graph, options, run), root, options, run);
    return measured_stack(graph, stack, root, run, [](std::size_t, double) {});
  });
}

Hierarchy measure_hierarchy(const Graph& graph, const Partitions& levels, std::optional<Vertex> root,
                            std::optional<double> alpha, const RunOptions& run_options) {
  constexpr double usual_alpha = 4;
  require_root_of(graph, root);
  if (alpha && !(*alpha >= 1 && *alpha <= 1e12))
    throw InputError(fmt::format("alpha must be from 1 to 1e12, not {}", *alpha));
  Stack stack{{Family::general, "the levels were given"},
              {std::vector<Level>(levels.size()), {}, lightest_positive_weight(graph)},
              clusters_of_levels(graph, levels)};
  for (const auto& [kind, text] : broken_rules(graph, stack.partitions)) {
    if (kind == BrokenRule::Kind::connection) throw InputError(text);
    stack.choice.broken_premises.push_back(text);
  }
  const std::vector<double> padding = paddings(graph, stack.partitions, root);
  Run run(run_options);
  Hierarchy result = run.execute([&] {
    return measured_stack(graph, stack, root, run, [&](std::size_t index, double diameter) {
      Level& level = stack.built.levels[index];
      level.exponent = static_cast<unsigned>(index);
      level.ball_radius = std::max(diameter, stack.built.unit) /
                          std::max(alpha.value_or(usual_alpha), diameter > 0 ? 1.0 : 2.0);
      if (!alpha && padding[index] > 0)
        level.ball_radius = std::min(level.ball_radius, padding[index] * (1 - 1e-9));
    });
  });
  result.measured.beta = std::numeric_limits<double>::quiet_NaN();
  for (std::size_t index = 0; index < padding.size(); ++index) {
    if (padding[index] > result.levels[index].ball_radius) continue;
    result.choice.broken_premises.push_back(
        fmt::format("padding: on level {}, the ball of radius {:.6g} around the root meets another cluster",
                    index, result.levels[index].ball_radius));
  }
  return result;
}

}  // namespace onetree
