#include "construct/named_trees.hpp"

#include "construct/light_tree.hpp"
#include "graph/leaves.hpp"
#include "graph/spanning.hpp"
#include "paper/paper_tree.hpp"

namespace onetree {

UsualTrees::UsualTrees(const Graph& graph, Vertex root) : graph_(graph), root_(root) {
  if (graph.roles().empty()) reduced_.emplace(reduce(graph, root));
}

const Parents& UsualTrees::found(Found& slot, Parents (*find)(const Graph&)) const {
  std::call_once(slot.once, [&] { slot.parents = find(reduced_.value().graph); });
  return slot.parents;
}

Tree UsualTrees::tree(Method method) const {
  const bool is_shortest = method == Method::shortest_path;
  if (!reduced_) {
    const Graph tapped = with_one_tap_each(graph_, root_, is_shortest ? Tap::nearest_to_root : Tap::lightest);
    return UsualTrees(tapped, root_).tree(method);
  }
  const auto shortest = [&]() -> const Parents& { return found(shortest_paths_, shortest_path_parents); };
  const auto lightest = [&]() -> const Parents& {
    return found(minimum_spanning_, minimum_spanning_parents);
  };
  if (method != Method::last) return expand(graph_, *reduced_, is_shortest ? shortest() : lightest());
  return expand(graph_, *reduced_, light_approximate_parents(reduced_->graph, shortest(), lightest()));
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
