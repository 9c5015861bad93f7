// Builds a universal Steiner tree of a small graph, and prices one terminal set.
#include <iostream>
#include <onetree/build.hpp>

int main() {
  onetree::Names names;
  const onetree::Vertex a = names.intern("a");
  const onetree::Vertex b = names.intern("b");
  const onetree::Vertex c = names.intern("c");
  const std::vector<onetree::Edge> edges{{a, b, 2}, {b, c, 2}, {a, c, 9}};
  const onetree::Graph graph(names, edges);

  const onetree::BuildResult result = onetree::build(graph, a);
  const onetree::TreeQuery query(result.tree);
  std::cout << "cost of c: " << query.cost(std::vector{c}) << '\n';
  if (result.evaluation) std::cout << "worst case at most " << result.evaluation->worst_case.upper << '\n';
}
