#pragma once

#include <cstdint>

#include "onetree/network.hpp"

// Connected graphs to try things on. A seed always gives the same graph, and a size that is zero or too large
// throws InputError.
namespace onetree {

/// `random` is uniform from 1 to 10. `spread` is log-uniform from 1 to 10^12, which gives the paper's own
/// constants room for several levels.
enum class EdgeWeights { unit, random, spread };

/// Numbered row by row, with coordinates.
Network generate_grid(Vertex rows, Vertex columns, EdgeWeights weights = EdgeWeights::unit,
                      std::uint64_t seed = 1);

/// Random points in a square, one per unit of area. Near pairs are joined, about eight at a point, and weigh
/// their distance.
Network generate_geometric(Vertex vertices, std::uint64_t seed = 1);

/// A street plan with coordinates, in metres.
Network generate_town(Vertex approximate_vertices, std::uint64_t seed = 1);

/// A random tree, with both long paths and bushy parts.
Network generate_tree(Vertex vertices, EdgeWeights weights = EdgeWeights::unit, std::uint64_t seed = 1);

/// A random graph of pathwidth at most `width`.
Network generate_pathwidth(Vertex vertices, unsigned width, EdgeWeights weights = EdgeWeights::unit,
                           std::uint64_t seed = 1);

}  // namespace onetree
