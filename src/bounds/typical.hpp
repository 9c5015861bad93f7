#pragma once

#include <vector>

#include "bounds/chains.hpp"
#include "bounds/instance.hpp"
#include "graph/kernel.hpp"
#include "graph/run.hpp"
#include "onetree/evaluate.hpp"
#include "tuning/budget.hpp"

namespace onetree {

/// Random terminal sets of three sizes, with heuristic Steiner costs. They depend on the graph and the seed
/// alone, so every tree meets the same ones.
class TypicalSets {
 public:
  /// Draws as many sets as the budget can solve on the kernel's core.
  TypicalSets(const Kernel& kernel, const Budget& budget, std::uint64_t seed);

  /// A stopped run leaves sets unsolved, and those do not count.
  void solve(Run& run);
  [[nodiscard]] std::vector<TypicalRatio> ratios(const Chains& tree) const;

 private:
  struct Sample {
    std::size_t terminals;
    std::vector<Vertex> feet;
    /// What every tree pays in the branches.
    double fixed_cost;
    std::optional<double> steiner_cost;
  };

  const Kernel& kernel_;
  /// By size, smallest first.
  std::vector<Sample> samples_;
};

}  // namespace onetree
