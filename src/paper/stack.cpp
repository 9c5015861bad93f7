#include "paper/stack.hpp"

#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "graph/validate.hpp"
#include "onetree/error.hpp"
#include "paper/split_and_join.hpp"

namespace onetree {
namespace {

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

}  // namespace

void require_root_of(const Graph& graph, std::optional<Vertex> root) {
  if (graph.vertex_count() == 0) throw InputError("the graph has no vertices");
  if (root) require_vertex(graph.vertex_count(), *root, "root");
}

std::vector<DiameterRange> level_diameters(const Graph& graph, const Stack& stack, Run& run) {
  constexpr double budget = 1e7;
  run.report("measuring the levels", 0);
  std::vector<DiameterRange> diameters(stack.partitions.size());
  tbb::parallel_for(std::size_t{0}, diameters.size(), [&](std::size_t index) {
    diameters[index] = largest_strong_diameter(graph, stack.partitions[index], budget, run);
  });
  return diameters;
}

Hierarchy measured_stack(const Graph& graph, Stack& stack, std::span<const DiameterRange> diameters,
                         std::optional<Vertex> root, Run& run) {
  const Levels& built = stack.built;
  Hierarchy result{stack.choice, std::vector<HierarchyLevel>(stack.partitions.size()), root, built.promised};
  if (built.gamma) result.gamma_condition = foreseen_condition(*built.gamma, stack.partitions);
  tbb::parallel_for(std::size_t{0}, stack.partitions.size(), [&](std::size_t index) {
    result.levels[index] = measured_level(graph, std::move(stack.partitions[index]), diameters[index],
                                          built.levels[index], built.promised, run);
  });
  result.measured = measured_parameters(built, result.levels);
  if (root && result.promised) result.promised->alpha = padded_alpha(result.promised->alpha);
  return result;
}

}  // namespace onetree
