#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "onetree/graph.hpp"

namespace onetree {

/// A vertex's part in the potential of the chain that is being packed.
struct PackingLabel {
  enum class Water : std::uint8_t { unknown, stands, drains };

  double potential = 0;
  /// The potential before the search.
  double start = 0;
  /// The neighbour that raised it.
  Vertex from = no_vertex;
  Water water = Water::unknown;
};

/// Where two slopes meet, a potential dips and rises again. Filling each such pit to the height at which it
/// would spill makes no rise larger, and gives the pit's room back.
class PitFiller {
 public:
  PitFiller(const Graph& graph, std::span<PackingLabel> labels) : graph_(graph), labels_(labels) {}

  /// `slopes` are the raised vertices, highest first. `ridges` holds the others that stand above a neighbour,
  /// and is left with those alone.
  void fill(std::span<const Vertex> slopes, std::vector<Vertex>& ridges);

 private:
  /// Raises the pits beside a vertex that drains to its height. Returns how many vertices they hold.
  std::size_t flood_from(Vertex outlet);

  const Graph& graph_;
  std::span<PackingLabel> labels_;
  std::vector<Vertex> flooded_;
};

}  // namespace onetree
