#include "graph/search_graph.hpp"

#include <algorithm>
#include <limits>

#include "graph/assembler.hpp"
#include "graph/lightest_weight.hpp"

namespace onetree {
namespace {

// A leaf's free edge cannot be contracted, as routes would then pass through it.
Graph with_positive_weights(const Graph& graph) {
  const std::optional<double> lightest = lightest_positive_weight(graph);
  const double least = lightest ? std::max(1e-3 * *lightest, std::numeric_limits<double>::min()) : 1;
  GraphAssembler assembler(graph.vertex_count(), graph.arcs().size());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Arc& arc : graph.arcs(v)) assembler.add_arc({arc.head, arc.edge, std::max(arc.weight, least)});
    assembler.end_vertex(role_of(graph, v));
  }
  return std::move(assembler).finish();
}

}  // namespace

SearchGraph::SearchGraph(const Kernel& kernel) : kernel_(kernel) {
  if (std::ranges::count(kernel.core().arcs(), 0, &Arc::weight) == 0) return;
  Graph& graph = contracted_.emplace(reduce_around_leaves(kernel.with_spurs(), 0)).graph;
  if (!graph.roles().empty()) graph = with_positive_weights(graph);
}

std::vector<Vertex> SearchGraph::terminal_counts() const {
  std::vector<Vertex> counts(graph().vertex_count());
  for (Vertex v = 0; v < kernel_.whole().vertex_count(); ++v) {
    if (kernel_.is_possible(v) && kernel_.reaches(v))
      ++counts[vertex_for(kernel_.stand_in(kernel_.foot_of(v)))];
  }
  return counts;
}

Parents SearchGraph::lower(const Tree& tree) const {
  Parents parents = kernel_.lower(tree);
  return contracted_ ? contract(*contracted_, tree_from_parents(kernel_.with_spurs(), 0, parents)) : parents;
}

Tree SearchGraph::lift(std::span<const Vertex> parents) const {
  return contracted_ ? kernel_.lift(parents_of(expand(kernel_.with_spurs(), *contracted_, parents)))
                     : kernel_.lift(parents);
}

}  // namespace onetree
