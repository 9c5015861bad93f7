// Most of a street network offers one terminal set no choice. Its own kernel is small enough for the
// shortest-path heuristic and local search.
#include "steiner/hindsight.hpp"

#include "graph/kernel.hpp"
#include "steiner/local_search.hpp"
#include "steiner/path_heuristic.hpp"

namespace onetree {

double hindsight_cost(const Graph& graph, Vertex root, std::span<const Vertex> terminals, Run& run) {
  constexpr unsigned most_passes = 3;
  std::vector<bool> is_terminal(graph.vertex_count());
  for (const Vertex v : terminals) is_terminal[v] = true;
  const Kernel kernel(graph, root, std::move(is_terminal));
  std::vector<Vertex> feet{root};
  feet.insert(feet.end(), terminals.begin(), terminals.end());
  const double branches = kernel.fold(feet);
  Reduced reduced = reduce_around_leaves(kernel.core(), 0);
  for (Vertex& v : feet) v = reduced.reduced_of[v];
  const SteinerInstance rest(std::move(reduced.graph), feet);
  if (rest.terminals.size() == 1) return branches;
  Tree first = grow_by_shortest_paths(rest, 0, [](Vertex, const Arc& arc) { return arc.weight; });
  return branches + improve_locally(rest, std::move(first), most_passes, run).weight();
}

}  // namespace onetree
