#pragma once

#include "bounds/budget.hpp"
#include "bounds/typical.hpp"
#include "graph/run.hpp"
#include "onetree/evaluate.hpp"

namespace onetree {

struct BoundsEffort {
  Budget witness;
  Budget packing;
  Budget tightening;
  Budget typical;
  /// In sets for each take-up.
  Budget take_up;
};

BoundsEffort bounds_effort(Preset preset);

/// Bounds any number of trees of one graph, also at once. `reduced` must keep the zero-weight edges.
class Evaluator {
 public:
  Evaluator(const Graph& graph, const Reduced& reduced, const Instance& instance,
            const std::optional<Demand>& demand, Run& run);

  /// The tree in the instance's numbering.
  [[nodiscard]] Chains chains_of(const Tree& tree) const;
  /// Sets the witness and the lower bound.
  void find_witness(const Tree& tree, const Chains& chains, const BoundsEffort& effort,
                    Evaluation& result) const;
  /// Sets the certificate and the upper bound, for a result that has its witness.
  void certify(const Tree& tree, const Chains& chains, const BoundsEffort& effort, Evaluation& result) const;
  /// Both of them.
  [[nodiscard]] Evaluation bound(const Tree& tree, const Chains& chains, const BoundsEffort& effort) const;
  [[nodiscard]] TypicalSets solve_typical_sets(const BoundsEffort& effort) const;

 private:
  const Graph& graph_;
  const Reduced& reduced_;
  const Instance& instance_;
  const std::optional<Demand>& demand_;
  Run& run_;
  std::vector<Vertex> original_of_;
};

}  // namespace onetree
