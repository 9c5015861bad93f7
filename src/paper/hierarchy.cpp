#include <algorithm>

#include "graph/assembler.hpp"
#include "graph/reduced.hpp"
#include "paper/stack.hpp"

namespace onetree {
namespace {

Stack stack_of(const GraphFamily& family, std::optional<Vertex> root, const PartitionOptions& options,
               Run& run) {
  Stack stack{family.choice,
              build_levels(family, {options.constants, root, true, options.gamma, options.algorithm}, run)};
  stack.partitions = partitions_of(stack.built);
  return stack;
}

/// The components that the reduced graph lacks, as they are.
Reduced other_components(const Graph& graph, const Reduced& reduced) {
  std::vector<Vertex> image_of(graph.vertex_count(), no_vertex);
  Vertex count = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (reduced.reduced_of[v] == no_vertex) image_of[v] = count++;
  }
  GraphAssembler assembler(count, 0);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (image_of[v] == no_vertex) continue;
    for (const Arc& arc : graph.arcs(v)) assembler.add_arc({image_of[arc.head], arc.edge, arc.weight});
    assembler.end_vertex();
  }
  return {std::move(assembler).finish(), std::move(image_of), no_vertex};
}

// The nets depend on the numbering, so the root's component is worked on in the form that the paper's tree
// uses.
Stack rooted_stack(const Graph& graph, Vertex root, const PartitionOptions& options, Run& run) {
  const Reduced reduced = reduce(graph, root);
  const Reduced others = other_components(graph, reduced);
  const bool is_connected = others.graph.vertex_count() == 0;
  // One promise must cover all components.
  if (!is_connected && options.constants == Constants::proven)
    return stack_of(*settle_family(graph, options, run), root, options, run);
  const auto stack_for = [&](const Reduced& part, std::optional<Vertex> padded) {
    return stack_of(*settle_family(part.graph, graph, part.reduced_of, options, run), padded, options, run);
  };
  const Stack rest = is_connected ? Stack{.partitions{Clusters{}}} : stack_for(others, std::nullopt);
  const auto side_by_side = [&](const Clusters& near, const Clusters& far) {
    std::vector<Vertex> labels(graph.vertex_count());
    for (Vertex v = 0; v < labels.size(); ++v) {
      const Vertex image = reduced.reduced_of[v];
      labels[v] =
          image != no_vertex ? near.cluster_of[image] : near.count + far.cluster_of[others.reduced_of[v]];
    }
    return clusters_by_label(labels, std::size_t{near.count} + far.count);
  };
  Stack stack = stack_for(reduced, 0);
  const std::vector<Clusters> near = std::exchange(stack.partitions, {});
  for (std::size_t index = 0; index < std::max(near.size(), rest.partitions.size()); ++index) {
    const std::size_t of_rest = std::min(index, rest.partitions.size() - 1);
    stack.partitions.push_back(
        side_by_side(near[std::min(index, near.size() - 1)], rest.partitions[of_rest]));
    if (index >= near.size()) {
      stack.built.levels.push_back(rest.built.levels[index]);
    } else if (index < rest.built.levels.size()) {
      double& detour = stack.built.levels[index].detour;
      detour = std::max(detour, rest.built.levels[index].detour);
    }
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
