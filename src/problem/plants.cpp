#include "problem/plants.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "graph/leaves.hpp"
#include "problem/prices.hpp"

namespace onetree {

bool has_plant_capacity(const Problem& problem) {
  const auto has_one = [](const Source& source) { return source.capacity.has_value(); };
  return problem.parts().capacity || std::ranges::any_of(problem.parts().sources, has_one);
}

double total_capacity(const Problem& problem) {
  if (problem.parts().sources.empty()) return problem.parts().capacity.value_or(infinity);
  double total = 0;
  for (const Source& source : problem.parts().sources) total += source.capacity.value_or(infinity);
  return total * PriceList::rounding;
}

std::vector<double> capacities_in(const Problem& problem, const Tree& tree) {
  std::vector<double> capacities(tree.vertex_count(), infinity);
  capacities[tree.root()] = problem.parts().capacity.value_or(infinity) * PriceList::rounding;
  for (const auto& [source, capacity] : problem.parts().sources) {
    if (tree.parent(source) == tree.root())
      capacities[source] = capacity.value_or(infinity) * PriceList::rounding;
  }
  return capacities;
}

std::optional<std::string> plant_overload(const Problem& problem, const Tree& tree) {
  if (!has_plant_capacity(problem)) return std::nullopt;
  std::vector<double> loads(tree.vertex_count());
  for (const Customer& customer : problem.customers()) loads[customer.vertex] = customer.load.value_or(0);
  const std::vector<double> capacities = capacities_in(problem, tree);
  for (std::size_t i = tree.preorder().size(); i-- > 0;) {
    const Vertex v = tree.preorder()[i];
    if (loads[v] > capacities[v]) {
      return fmt::format(
          "the source '{}' must carry {:.10g}, but its capacity is {:.10g}, which is {:.6g} short",
          tree.name(v), loads[v], capacities[v], loads[v] - capacities[v]);
    }
    if (i > 0) loads[tree.parent(v)] += loads[v];
  }
  return std::nullopt;
}

std::optional<std::string> plant_shortfall(const Problem& problem, Vertex root) {
  if (!has_plant_capacity(problem)) return std::nullopt;
  const std::vector<bool> is_reached = reached_from(problem.graph(), root);
  double load = 0;
  for (const Customer& customer : problem.customers())
    load += is_reached[customer.vertex] ? customer.load.value_or(0) : 0;
  const double capacity = total_capacity(problem);
  if (load <= capacity * PriceList::rounding) return std::nullopt;
  return fmt::format("the customers draw {:.10g}, but the {} can carry {:.10g}, which is {:.6g} short", load,
                     problem.parts().sources.empty() ? "source" : "sources", capacity, load - capacity);
}

}  // namespace onetree
