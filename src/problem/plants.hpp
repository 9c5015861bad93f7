#pragma once

#include "onetree/problem.hpp"

// What the sources can carry. The link from the root to a source is a line whose capacity is the source's.
namespace onetree {

bool has_plant_capacity(const Problem& problem);
/// Infinite if a source has none.
double total_capacity(const Problem& problem);

/// For each vertex, the most load that may pass it as a source of this tree; elsewhere infinite.
std::vector<double> capacities_in(const Problem& problem, const Tree& tree);

/// Says which source is overloaded if all whom the tree reaches connect, and by how much.
std::optional<std::string> plant_overload(const Problem& problem, const Tree& tree);
/// The same for all sources together, which no other tree can mend.
std::optional<std::string> plant_shortfall(const Problem& problem, Vertex root);

}  // namespace onetree
