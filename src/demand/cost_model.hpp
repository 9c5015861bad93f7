#pragma once

#include <array>
#include <span>
#include <vector>

#include "demand/aim.hpp"
#include "graph/run.hpp"
#include "graph/search_graph.hpp"
#include "problem/peaks.hpp"
#include "problem/reach.hpp"

namespace onetree {

/// What a tree of the search graph is expected to cost: a sum over its edges of the weight times the chance
/// of use. It has a part for customers who connect independently, and one for listed sets. With pipes,
/// each weight is at the price of the size that the edge has if all connect.
struct CostModel {
  /// Independent take-up at one level: an edge is idle with chance exp(-rate x the mass below it).
  struct Level {
    double rate = 0;
    /// The factor of this level's expected cost in the sum.
    double share = 0;
  };
  static constexpr std::size_t level_count = 8;
  static constexpr double overload_penalty = 1e4;
  struct PriceStep {
    double above;
    double rise;
    /// A penalty for a load that no size carries, which counts whether or not the edge is used.
    bool is_penalty = false;
  };

  [[nodiscard]] double priced_length(const Arc& arc) const {
    return priced_lengths.empty() ? arc.weight : priced_lengths[arc.edge];
  }

  /// The penalty for this design load on the edge from the root to a vertex. It rises, so that a swap that
  /// only lessens an overload pays too.
  [[nodiscard]] double plant_penalty(Vertex v, double load) const {
    return !plants.empty() && load > plants[v] ? overload_penalty * (2 - plants[v] / load) : 0;
  }

  [[nodiscard]] double cost(const Graph& graph, std::span<const Vertex> parents) const;

  /// For each vertex: its customers, or with probabilities their sum of -log(1 - p).
  std::vector<double> masses;
  std::array<Level, level_count> levels{};
  std::vector<Scenario> sets;
  /// The factor of each set's cost in the sum.
  double set_share = 0;
  /// With pipes, an edge costs its weight times `base_price`, and its priced length times the rise of each
  /// step that its design load is above.
  double base_price = 1;
  std::vector<PriceStep> steps;
  /// For each vertex, of the customers at it and in its branches.
  std::vector<Peaks> loads;
  double diversity = 1;
  /// For each vertex, what the plant on its edge from the root can carry. It may be empty.
  std::vector<double> plants;
  /// By the edges' numbers; empty where they are the weights.
  std::vector<double> priced_lengths;
  /// Of the branches, which are the same in every tree.
  double fixed_cost = 0;
  /// No swap may break it.
  std::optional<RunLimit> runs;
};

/// The model of a goal other than `worst`, scaled so that the reference tree costs about 1. It draws
/// `drawn_sets` neighbourhoods if it needs them. With `priced_lengths`, the weights hold the smallest size's
/// price already.
CostModel cost_model(const Aim& aim, const Customers& customers, const SearchGraph& search,
                     std::span<const Vertex> reference, std::size_t drawn_sets, Run& run,
                     std::vector<double> priced_lengths = {}, std::vector<double> plants = {});

}  // namespace onetree
