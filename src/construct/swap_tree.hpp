#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "construct/objective.hpp"

namespace onetree {

/// The tree edges on the cycle that one more edge closes, least mass first. Each is named by its lower
/// vertex.
struct Cycle {
  static constexpr std::size_t lanes = 8;

  Vertex first_end = 0;
  Vertex second_end = 0;
  Vertex apex = 0;
  float new_weight = 0;
  std::size_t size = 0;
  /// Where the new edge leads to a leaf, only the leaf's present edge can make way for it.
  std::optional<std::uint32_t> only_cut;
  std::vector<Vertex> vertices;
  /// Padded with zeros to a multiple of `lanes`.
  std::vector<float> weights;
  /// Positive above the first end, negative above the second. Dropping edge j leaves |mass i - mass j| on
  /// edge i.
  std::vector<float> masses;
};

inline constexpr std::size_t cuts_at_once = 4;
using Cuts = std::array<std::uint32_t, cuts_at_once>;
using CutPrices = std::array<float, cuts_at_once>;

/// For each of the cycle's edges listed in `cuts`, how the objective changes if the new edge takes its place.
CutPrices price_cuts(const Cycle& cycle, CostCurve curve, const Cuts& cuts);

/// A spanning tree under edge swaps. Swaps whose cycles share no vertex may run at once.
class SwapTree {
 public:
  SwapTree(const Graph& graph, const Masses& masses, std::span<const Vertex> parents);

  [[nodiscard]] Vertex parent(Vertex v) const { return nodes_[v].parent; }
  [[nodiscard]] Parents parents() const;
  [[nodiscard]] bool has_edge(Vertex u, Vertex v) const { return parent(u) == v || parent(v) == u; }
  /// Of the vertex's subtree, less that of one child unless that is no_vertex.
  [[nodiscard]] float mass_below(Vertex v, Vertex but_child) const {
    return static_cast<float>(nodes_[v].below - (but_child == no_vertex ? 0 : nodes_[but_child].below)) *
           mass_unit_;
  }
  /// Weights are held in single precision, in this unit: the median of the first tree's.
  [[nodiscard]] double weight_unit() const { return weight_unit_; }

  void trace_cycle(Vertex tail, const Arc& arc, Cycle& cycle) const;
  /// Puts the cycle's new edge in the place of its edge `cut`.
  void swap(const Cycle& cycle, std::size_t cut);

 private:
  struct Node {
    Mass below;
    Vertex parent;
    float weight;
  };
  [[nodiscard]] float scaled(double weight) const;

  const Graph* graph_;
  std::vector<Node> nodes_;
  float mass_unit_;
  double weight_unit_ = 1;
};

}  // namespace onetree
