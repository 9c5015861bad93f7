#pragma once

#include <vector>

#include "graph/random.hpp"
#include "onetree/graph.hpp"
#include "onetree/tree.hpp"

namespace onetree::testing {

/// How many of a property test's instances to run: fewer in the debug build, which the sanitizers slow
/// tenfold.
constexpr std::uint16_t affordable(std::uint16_t count) {
#ifdef NDEBUG
  return count;
#else
  return count / 10;
#endif
}

/// What is affordable of the usual count, unless ONETREE_TEST_GRAPHS asks for a longer run.
int graph_count(std::uint16_t usual);

enum class Weights { unit, small_with_zeros, small_positive, real, many_magnitudes };

double random_weight(Random& random, Weights kind);
Weights random_weight_kind(Random& random);

/// A random spanning tree and `extra` more edges, among which are loops and parallel edges.
std::vector<Edge> random_connected_edges(Random& random, Vertex vertex_count, std::size_t extra,
                                         Weights kind);
/// A connected graph of 1 to `most_vertices` vertices, of random density and kind of weight.
Graph random_connected_graph(Random& random, Vertex most_vertices);
/// The same, with some leaves, some of them behind entrances. They may cut off other vertices.
Graph random_graph_with_leaves(Random& random, Vertex most_vertices);
/// A spanning tree of what the root reaches, with no regard to weight.
Tree random_spanning_tree(Random& random, const Graph& graph, Vertex root);
std::vector<Vertex> random_subset(Random& random, Vertex vertex_count, double probability);
Graph unit_grid(Vertex side);

}  // namespace onetree::testing
