#include "paper/paper_tree.hpp"

#include <algorithm>

#include "onetree/error.hpp"
#include "paper/given_levels.hpp"
#include "paper/levels.hpp"
#include "paper/split_and_join.hpp"

namespace onetree {
namespace {

bool have_same_clusters(const Levels& a, const Levels& b) {
  const auto labels = [](const Level& level) -> const auto& { return level.merged.cluster_of; };
  return std::ranges::equal(a.levels, b.levels, {}, labels, labels);
}

void measure_child_diameters(const Graph& graph, Levels& given, Run& run) {
  const std::vector<Clusters> partitions = partitions_of(given);
  for (std::size_t index = 1; index < partitions.size(); ++index)
    given.levels[index].child_diameter = largest_strong_diameter(graph, partitions[index - 1], 0, run).upper;
}

std::pair<Levels, FamilyChoice> levels_for_tree(const Graph& original, const Reduced& reduced,
                                                const PartitionOptions& options, Run& run) {
  const auto own_levels = [&] {
    const auto family = settle_family(reduced.graph, original, reduced.reduced_of, options, run);
    return std::pair(
        build_levels(*family, {options.constants, Vertex{0}, false, options.gamma, options.algorithm}, run),
        family->choice);
  };
  if (!options.hierarchy) return own_levels();
  const auto to_join = [&] { return levels_to_join(original, reduced, *options.hierarchy); };
  Levels given = options.hierarchy_name.empty() ? to_join() : naming_file(options.hierarchy_name, to_join);
  FamilyChoice choice{Family::general, "the levels were given"};
  // Levels do not show what was promised of them, or their growth factor. That is known only of onetree's
  // own.
  if (options.constants == Constants::proven || options.gamma) {
    if (auto own = own_levels(); have_same_clusters(own.first, given)) return own;
    choice.broken_premises.emplace_back(
        "the given levels are not those that these options make, so neither their growth factor nor the "
        "theorem's bound is known");
  }
  if (options.constants == Constants::proven) measure_child_diameters(reduced.graph, given, run);
  return {std::move(given), std::move(choice)};
}

}  // namespace

PaperTree paper_tree(const Graph& original, const Reduced& reduced, const PartitionOptions& options,
                     Run& run) {
  const Graph& graph = reduced.graph;
  const auto [hierarchy, choice] = levels_for_tree(original, reduced, options, run);
  run.report("joining the clusters", 0);
  JoinedTree tree = split_and_join(graph, hierarchy, run);

  PaperSummary summary{choice.family, choice.reason, hierarchy.levels.size(), std::nullopt,
                       choice.broken_premises};
  if (const double needed = least_gamma(tree.largest_rank); hierarchy.gamma) {
    summary.algorithm = options.algorithm;
    summary.gamma_condition = {*hierarchy.gamma, needed, *hierarchy.gamma >= needed};
  }
  if (hierarchy.promised) {
    if (const auto bounds = join_bounds(*hierarchy.promised, tree.largest_rank, graph.vertex_count()))
      summary.ratio_bound = bounds->ratio;
  }
  return {std::move(tree.parents), std::move(summary)};
}

}  // namespace onetree
