#pragma once

#include <vector>

#include "graph/dijkstra.hpp"
#include "onetree/partition.hpp"

namespace onetree {

/// Portals, and each vertex's shortest path to the nearest. All paths come from one search, so two that meet
/// go on together, which the proofs assume of ties.
///
/// The paper's graph G + N is never built. A portal hangs from its vertex and goes by that vertex's number;
/// one that is itself a vertex hangs by an edge of weight 0.
struct PortalForest {
  std::vector<Centre> portals;
  /// The next vertex of the path, or no_vertex if the portal's own edge is next.
  std::vector<Vertex> parent;
  /// Includes the portal's edge. Infinite where no portal is in reach.
  std::vector<double> distance;
};

/// Throws InputError for a centre that is out of range or repeated, or whose weight cannot be used.
void require_centres(const Graph& graph, std::span<const Centre> centres);

PortalForest grow_portal_forest(const Graph& graph, std::vector<Centre> portals);

/// For a search that has run from these portals.
PortalForest portal_forest_of(const Graph& graph, const Dijkstra& search, std::vector<Centre> portals);

/// The first vertex of those that are farthest from a portal, or have none in reach.
Vertex farthest_vertex(const PortalForest& forest);

double covering_radius(const PortalForest& forest);

/// Every vertex, each after its parent.
std::vector<Vertex> parents_first(const std::vector<Vertex>& parent);

/// A search's arc lengths, with those arcs barred that lead farther than `radius`.
inline auto lengths_within(const Dijkstra& search, double radius) {
  return [&search, radius](Vertex tail, const Arc& arc) {
    return search.distance(tail) + arc.weight <= radius ? arc.weight : infinity;
  };
}

inline constexpr auto expand_every_vertex = [](Vertex, double) { return Visit::expand; };

}  // namespace onetree
