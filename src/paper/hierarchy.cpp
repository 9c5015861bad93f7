#include <algorithm>

#include "graph/reduced.hpp"
#include "paper/stack.hpp"

namespace onetree {
namespace {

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

}  // namespace

Hierarchy hierarchy(const Graph& graph, std::optional<Vertex> root, const PartitionOptions& options,
                    const RunOptions& run_options) {
  require_root_of(graph, root);
  Run run(run_options);
  return run.execute([&] {
    Stack stack = root ? rooted_stack(graph, *root, options, run)
                       : stack_of(*settle_family(graph, options, run), root, options, run);
    return measured_stack(graph, stack, level_diameters(graph, stack, run), root, run);
  });
}

}  // namespace onetree
