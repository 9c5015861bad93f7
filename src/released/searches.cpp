// `build` and `evaluate` on a bare graph.
#include "construct/solve.hpp"
#include "graph/validate.hpp"
#include "problem/changes.hpp"

namespace onetree {
namespace {

Problem bare_problem(const Graph& graph, const std::optional<Demand>& demand,
                     const std::vector<Pipe>& pipes) {
  return Problem(parts_of({.graph = graph, .demand = demand, .pipes = pipes}));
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
