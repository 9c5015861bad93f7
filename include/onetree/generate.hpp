#pragma once

#include <cstdint>
#include <vector>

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

/// A street plan with coordinates, in metres. Its buildings are the demand.
Network generate_town(Vertex approximate_vertices, std::uint64_t seed = 1, bool with_probabilities = false);

/// A random tree, with both long paths and bushy parts.
Network generate_tree(Vertex vertices, EdgeWeights weights = EdgeWeights::unit, std::uint64_t seed = 1);

/// A random graph of pathwidth at most `width`.
Network generate_pathwidth(Vertex vertices, unsigned width, EdgeWeights weights = EdgeWeights::unit,
                           std::uint64_t seed = 1);

/// An input for `aggregate`.
struct AggregationExample {
  Network network;
  std::vector<Vertex> cluster_of;
  std::vector<Vertex> portals;
};

/// The paper's example on which every aggregation has distortion at least 1.
AggregationExample generate_lower_bound();

/// The paper's example on which its tree algorithm has distortion 4 - 2 epsilon, for epsilon between 0 and 1.
AggregationExample generate_tight_tree(double epsilon = 0.001);

}  // namespace onetree
