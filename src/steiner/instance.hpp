#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "onetree/graph.hpp"
#include "onetree/tree.hpp"

namespace onetree {

/// One flag for each vertex.
using VertexSet = std::vector<std::uint8_t>;

/// A connected graph and its distinct terminals. The first terminal is vertex 0, the root of every solution.
struct SteinerInstance {
  SteinerInstance(Graph connected, std::span<const Vertex> terminals_from_root);

  Graph graph;
  std::vector<Vertex> terminals;
  VertexSet is_terminal;
};

void insert_vertices(const Tree& tree, VertexSet& set);
VertexSet vertices_of(const Tree& tree);

/// The minimum spanning tree of the subgraph that a set induces, less the branches that hold no terminal. The
/// set must join the terminals. So a move need only say which vertices it wants.
Tree span_and_prune(const SteinerInstance& instance, const VertexSet& set);

/// The part of an instance that the root reaches over chosen edges, numbered afresh.
struct SubInstance {
  SteinerInstance instance;
  /// For each of its vertices, the one in the whole.
  std::vector<Vertex> origin;
};

/// `keep` must answer alike for both arcs of an edge, and the edges kept must join the terminals.
SubInstance sub_instance(const SteinerInstance& whole, const std::function<bool(Vertex, const Arc&)>& keep);
/// A solution of the whole, all of whose edges the part has, as a solution of the part.
Tree lower_into(const SubInstance& part, const Tree& tree);
Tree lift_from(const SubInstance& part, const SteinerInstance& whole, const Tree& tree);

}  // namespace onetree
