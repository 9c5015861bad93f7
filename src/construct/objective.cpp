#include "construct/objective.hpp"

#include <algorithm>

#include "bounds/chains.hpp"

namespace onetree {

double Objective::value(const Graph& graph, std::span<const Vertex> parents) const {
  std::vector<Mass> below = masses;
  double total = 0;
  for (const Vertex v : leaves_first(parents)) {
    if (v == 0) break;
    below[parents[v]] += below[v];
    total += graph.find_arc(v, parents[v])->weight * curve(static_cast<float>(below[v]) * mass_unit);
  }
  return total;
}

Objective objective_for(const Instance& instance, const Reduced& reduced,
                        const std::optional<Demand>& demand) {
  Objective objective{{}, std::vector<Mass>(instance.graph.vertex_count(), 1)};
  if (!demand || demand->probabilities.empty()) {
    // A terminal's mass falls with its rank by distance, so that the small scales around the root count too.
    // The worst case may lie at any of them.
    constexpr double focus = 0.6;
    constexpr double plateau = 10;
    constexpr double steepness = 2.5;
    objective.mass_unit = 0x1p-24F;
    const auto count = static_cast<double>(instance.terminals.size()) + plateau;
    double rank = plateau;
    for (const Vertex v : instance.terminals) {
      objective.masses[v] = static_cast<Mass>(std::pow(count / ++rank, focus) / objective.mass_unit);
    }
    objective.curve.steepness = static_cast<float>(steepness / std::sqrt(std::sqrt(count)));
    return objective;
  }

  constexpr double mass_of_certainty = 16;
  std::vector<double> masses;
  double total = 1e-15;
  for (const double probability : demand->probabilities) {
    total += masses.emplace_back(std::min(-std::log1p(-probability), mass_of_certainty));
  }
  objective.curve.saturates = true;
  objective.mass_unit = static_cast<float>(total * 0x1p-60);
  for (std::size_t i = 0; i < masses.size(); ++i) {
    const Vertex v = reduced.reduced_of[demand->vertices[i]];
    if (v != no_vertex) objective.masses[v] += static_cast<Mass>(masses[i] / objective.mass_unit);
  }
  return objective;
}

}  // namespace onetree
