#include "construct/named_trees.hpp"

#include "construct/light_tree.hpp"
#include "graph/leaves.hpp"
#include "graph/spanning.hpp"
#include "paper/paper_tree.hpp"

namespace onetree {

UsualTrees::UsualTrees(const Graph& graph, Vertex root) : graph_(graph), root_(root) {
  if (graph.roles().empty()) reduced_.emplace(reduce(graph, root));
}

Tree UsualTrees::tree(Method method) const {
  const bool is_shortest = method == Method::shortest_path;
  if (!reduced_) {
    const Graph tapped = with_one_tap_each(graph_, root_, is_shortest ? Tap::nearest_to_root : Tap::lightest);
    return UsualTrees(tapped, root_).tree(method);
  }
  const Graph& graph = reduced_->graph;
  Parents parents = is_shortest ? shortest_path_parents(graph) : minimum_spanning_parents(graph);
  if (method == Method::last)
    parents = light_approximate_parents(graph, shortest_path_parents(graph), parents);
  return expand(graph_, *reduced_, parents);
}

std::pair<Tree, PaperSummary> papers_spanning_tree(const Graph& graph, Vertex root,
                                                   const PartitionOptions& options, Run& run) {
  if (!graph.roles().empty()) {
    auto built = papers_spanning_tree(with_one_tap_each(graph, root, Tap::lightest), root, options, run);
    if (has_choice_of_taps(graph) && std::exchange(built.second.ratio_bound, std::nullopt)) {
      built.second.broken_premises.emplace_back(
          "the paper's bound is not given, as it does not cover a choice of edges to a leaf; on a map, "
          "--taps 1 gives none");
    }
    return built;
  }
  const Reduced reduced = reduce(graph, root);
  PaperTree paper = paper_tree(graph, reduced, options, run);
  return {expand(graph, reduced, paper.parents), std::move(paper.summary)};
}

}  // namespace onetree
