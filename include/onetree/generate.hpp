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

/// A random triangulation of the sphere, which has the most edges that a planar graph can. It has no
/// coordinates.
Network generate_planar(Vertex vertices, EdgeWeights weights = EdgeWeights::unit, std::uint64_t seed = 1);

// Graphs on which the usual trees fail. Their root is the first vertex.

/// Unit edges, but for one of 1.001 at the root, so that a minimum spanning tree goes the long way round.
Network generate_cycle(Vertex vertices);

/// A path of unit edges, each of whose vertices has an edge of sqrt(vertices) to the root, so that shortest
/// paths share nothing.
Network generate_fan(Vertex vertices);

/// A square grid rooted at a corner, whose weights differ by 0.2% so that both usual trees are one comb.
Network generate_comb(Vertex side);

/// The largest diamond graph of at most so many vertices: 4, 12, 44, 172 and so on. Each comes from the last
/// by putting two paths of two unit edges in the place of every edge. The root is one of the two poles.
Network generate_diamond(Vertex most_vertices);

/// The complete graph on a grid's vertices, of 10,000 at most, whose weights are the distances in the grid.
Network generate_metric(Vertex rows, Vertex columns);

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
