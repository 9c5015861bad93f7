#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "bounds/instance.hpp"

namespace onetree {

/// What an edge costs per unit of weight, for the mass of the vertices below it. It is concave, so sharing
/// pays.
struct CostCurve {
  /// 1 - exp(-mass): the probability of use, when each vertex's mass is -log(1 - p).
  bool saturates = false;
  /// Otherwise mass^(1/2) + steepness x mass^(3/4), which prices terminal sets of all sizes at once.
  float steepness = 0;

  [[nodiscard]] float operator()(float mass) const { return saturates ? saturating(mass) : power(mass); }

  [[nodiscard]] float power(float mass) const {
    const float root = std::sqrt(mass);
    return root + steepness * root * std::sqrt(root);
  }
  /// Within 0.03%, in arithmetic that vectorises and is the same on every processor.
  [[nodiscard]] static float saturating(float mass) {
    const float quarter = mass < 16 ? mass / 4 : 4;
    float growth = quarter * (1 + quarter * (0.5F + quarter * (1.F / 6 + quarter * (1.F / 24))));
    growth *= 2 + growth;
    growth *= 2 + growth;
    return growth / (1 + growth);
  }
};

/// Whole numbers, so that sums stay exact through any number of swaps. Every vertex has at least 1, so that
/// mass grows strictly towards the root.
using Mass = std::int64_t;

/// The sum over a tree's edges of weight x curve(mass below): a smooth stand-in for the cost of random
/// terminals.
struct Objective {
  CostCurve curve;
  std::vector<Mass> masses;
  /// What a Mass of 1 is to the curve.
  float mass_unit = 1;

  [[nodiscard]] double value(const Graph& graph, std::span<const Vertex> parents) const;
};

/// The expected cost if the demand has probabilities, and otherwise a stand-in for the worst and the typical
/// case.
Objective objective_for(const Instance& instance, const Reduced& reduced,
                        const std::optional<Demand>& demand);

}  // namespace onetree
