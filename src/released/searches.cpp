// `build` and `evaluate` on a bare graph.
#include "construct/solve.hpp"
#include "graph/validate.hpp"
#include "problem/changes.hpp"

namespace onetree {
namespace {

Problem bare_problem(const Graph& graph, const std::optional<Demand>& demand,
                     const std::vector<Pipe>& pipes) {
  // Only a search with pipes needs the list. An edge that the graph dropped stands as a loop.
  std::vector<Edge> edges;
  for (Vertex v = 0; v < graph.vertex_count() && !pipes.empty(); ++v) {
    for (const Arc& arc : graph.arcs(v)) {
      edges.resize(std::max<std::size_t>(edges.size(), arc.edge + 1));
      edges[arc.edge] = {v, arc.head, arc.weight};
    }
  }
  return Problem(parts_of({.graph = graph, .edges = std::move(edges), .demand = demand, .pipes = pipes}));
}

}  // namespace

BuildResult build(const Graph& graph, Vertex root, const BuildOptions& options, const RunOptions& run) {
  Choices choices{root,         options.method,  options.preset,    options.bounds,    options.partition,
                  options.goal, options.take_up, options.scenarios, options.max_ratio, options.compare};
  return search_and_bound(bare_problem(graph, options.demand, options.pipes).with(std::move(choices)), run);
}

Evaluation evaluate(const Graph& graph, const Tree& tree, const EvaluateOptions& options,
                    const RunOptions& run) {
  require_spanning_tree(graph, tree);
  const Problem problem = bare_problem(graph, options.demand, options.pipes).with({.preset = options.preset});
  return bound_given_tree(problem, tree, run).evaluation.value();
}

}  // namespace onetree
