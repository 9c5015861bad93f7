#pragma once

#include <span>
#include <vector>

#include "graph/reduced.hpp"

namespace onetree {

/// A spanning tree, split into downward chains that each follow the child with the most vertices. A path to
/// the root then meets at most log n chains. Chain 0 is the root alone, and has no edge.
struct Chains {
  struct Place {
    std::uint32_t chain = 0;
    Vertex parent = no_vertex;
    /// The length of the chain down to this vertex, with the edge above its top.
    double share = 0;
  };
  struct Chain {
    Vertex top;
    Vertex bottom;
    /// The top's subtree is preorder[first, last).
    Vertex first;
    Vertex last;
  };

  /// `weights` are of the edges above the vertices. Each vertex from `first_spur` on is a chain of its own.
  Chains(std::span<const Vertex> parents, std::vector<double> weights, Vertex first_spur = no_vertex);
  Chains(const Graph& graph, std::span<const Vertex> parents);

  [[nodiscard]] std::span<const Vertex> subtree(const Chain& chain) const {
    return std::span(preorder).subspan(chain.first, chain.last - chain.first);
  }
  [[nodiscard]] double length(const Chain& chain) const { return places[chain.bottom].share; }

  std::vector<double> weight_above;
  std::vector<Place> places;
  std::vector<Chain> chains;
  /// For each chain, the place that it hangs from.
  std::vector<Place> anchors;
  /// Each vertex's heaviest child comes last, so that what hangs from a chain vertex directly follows it.
  std::vector<Vertex> preorder;
};

/// The vertices with each before its parent.
std::vector<Vertex> leaves_first(std::span<const Vertex> parents);
std::vector<double> weights_above(const Graph& graph, std::span<const Vertex> parents);

}  // namespace onetree
