#include "problem/plants.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "graph/leaves.hpp"
#include "onetree/solution.hpp"
#include "problem/peaks.hpp"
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

double design_load(const Problem& problem, const Tree& tree) {
  const std::vector<Peaks> through = peaks_through(problem, tree);
  const std::vector<Vertex> source_of = sources_above(problem, tree);
  const bool has_hub = !problem.parts().sources.empty() && tree.root() == problem.network().root;
  double load = 0;
  for (const Vertex v : tree.preorder().subspan(has_hub ? 1 : 0))
    load += source_of[v] == v ? through[v].design(problem.parts().diversity) : 0;
  return load;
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
  const std::vector<Peaks> through = peaks_through(problem, tree);
  const std::vector<double> capacities = capacities_in(problem, tree);
  for (std::size_t i = tree.preorder().size(); i-- > 0;) {
    const Vertex v = tree.preorder()[i];
    if (const double load = through[v].design(problem.parts().diversity); load > capacities[v]) {
      return fmt::format(
          "the source '{}' must carry {:.10g}, but its capacity is {:.10g}, which is {:.6g} short",
          tree.name(v), load, capacities[v], load - capacities[v]);
    }
  }
  return std::nullopt;
}

std::optional<std::string> plant_shortfall(const Problem& problem, Vertex root) {
  if (!has_plant_capacity(problem)) return std::nullopt;
  const std::vector<bool> is_reached = reached_from(problem.graph(), root);
  // However they are shared out, the sources' design loads sum to no less than if all hung from one directly.
  Peaks all;
  for (const Customer& customer : problem.customers()) {
    if (is_reached[customer.vertex]) all = all + Peaks::of_one(customer.load.value_or(0));
  }
  const double load = all.design(problem.parts().diversity);
  const double capacity = total_capacity(problem);
  if (load <= capacity * PriceList::rounding) return std::nullopt;
  return fmt::format("the customers draw {:.10g}, but the {} can carry {:.10g}, which is {:.6g} short", load,
                     problem.parts().sources.empty() ? "source" : "sources", capacity, load - capacity);
}

}  // namespace onetree
