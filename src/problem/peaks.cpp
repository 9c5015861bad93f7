#include "problem/peaks.hpp"

#include "graph/compensated_sum.hpp"
#include "problem/prices.hpp"

namespace onetree {

std::vector<double> loads_by_vertex(Vertex vertex_count, std::span<const Customer> customers) {
  std::vector<double> load_of(vertex_count, -1);
  for (const Customer& customer : customers) load_of.at(customer.vertex) = customer.load.value_or(-1);
  return load_of;
}

std::vector<Peaks> peaks_through(const Tree& tree, std::span<const Vertex> customers,
                                 std::span<const double> load_of, double diversity) {
  std::vector<Peaks> through(tree.vertex_count());
  for (const Vertex v : customers) {
    if (tree.contains(v) && load_of[v] >= 0) through[v] = Peaks::of_one(load_of[v]);
  }
  // A million loads of 0.1 must still sum to a capacity, so what each addition rounds off is carried along.
  std::vector<double> lost(through.size());
  const auto order = tree.preorder();
  for (std::size_t i = order.size(); i-- > 1;) {
    const Vertex v = order[i];
    if (through[v].count == 0) continue;
    Peaks& above = through[tree.parent(v)];
    const double left_over = addition_error(through[v].sum, lost[v]);
    through[v].sum += lost[v];
    lost[tree.parent(v)] += left_over + addition_error(above.sum, through[v].sum);
    above.feed(through[v], diversity);
  }
  through[tree.root()].sum += lost[tree.root()];
  return through;
}

std::vector<Peaks> peaks_through(const Problem& problem, const Tree& tree) {
  return peaks_through(tree, require_loads(problem.network().demand).vertices,
                       loads_by_vertex(tree.vertex_count(), problem.customers()), problem.parts().diversity);
}

}  // namespace onetree
