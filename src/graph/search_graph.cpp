#include "graph/search_graph.hpp"

#include <algorithm>

namespace onetree {

SearchGraph::SearchGraph(const Kernel& kernel) : kernel_(kernel) {
  if (std::ranges::count(kernel.core().arcs(), 0, &Arc::weight) > 0)
    contracted_ = reduce(kernel.with_spurs(), 0);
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
