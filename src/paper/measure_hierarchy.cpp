#include <fmt/format.h>

#include <algorithm>

#include "graph/lightest_weight.hpp"
#include "onetree/error.hpp"
#include "paper/given_levels.hpp"
#include "paper/stack.hpp"

namespace onetree {
namespace {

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

}  // namespace

Hierarchy measure_hierarchy(const Graph& graph, const Partitions& levels, std::optional<Vertex> root,
                            std::optional<double> alpha, const RunOptions& run_options, bool check) {
  require_root_of(graph, root);
  const double least_alpha = alpha_for_given(alpha);
  Stack stack{{},
              {std::vector<Level>(levels.size()), {}, lightest_positive_weight(graph).value_or(1)},
              clusters_of_levels(graph, levels)};
  stack.choice = choice_for_given("the levels were given", broken_rules(graph, stack.partitions), check);
  const std::vector<double> padding = paddings(graph, stack.partitions, root);
  Run run(run_options);
  Hierarchy result = run.execute([&] {
    const std::vector<DiameterRange> diameters = level_diameters(graph, stack, run);
    for (std::size_t index = 0; index < diameters.size(); ++index) {
      const double diameter = diameters[index].upper;
      Level& level = stack.built.levels[index];
      level.exponent = static_cast<unsigned>(index);
      level.ball_radius =
          std::max(diameter, stack.built.unit) / std::max(least_alpha, diameter > 0 ? 1.0 : 2.0);
      if (!alpha && padding[index] > 0)
        level.ball_radius = std::min(level.ball_radius, padding[index] * (1 - 1e-9));
    }
    return measured_stack(graph, stack, diameters, root, run);
  });
  result.measured.beta = std::numeric_limits<double>::quiet_NaN();
  for (std::size_t index = 0; index < padding.size(); ++index) {
    if (padding[index] > result.levels[index].ball_radius) continue;
    result.choice.broken_premises.push_back(
        fmt::format("padding: on level {}, the ball of radius {:.6g} around the root meets another cluster",
                    index, result.levels[index].ball_radius));
    if (check) throw CheckFailed(result.choice.broken_premises.back());
  }
  return result;
}

}  // namespace onetree
