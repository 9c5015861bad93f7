#pragma once

#include "bounds/certificate/lifter.hpp"
#include "bounds/typical.hpp"
#include "bounds/witness/rival.hpp"
#include "graph/run.hpp"
#include "onetree/evaluate.hpp"
#include "tuning/presets.hpp"

namespace onetree {

/// Of the kernel with its spurs.
Instance instance_of(const Kernel& kernel);

/// Bounds any number of trees of one graph, also at once.
class Evaluator {
 public:
  /// `instance` is of the kernel with its spurs.
  Evaluator(const Kernel& kernel, const Instance& instance, const std::optional<Demand>& demand, Run& run);

  [[nodiscard]] Vertex kernel_size() const { return instance_.graph.vertex_count(); }
  /// The tree in the instance's numbering.
  [[nodiscard]] Chains chains_of(const Tree& tree) const;
  /// Sets the witness and the lower bound.
  void find_witness(const Tree& tree, const Chains& chains, const BoundsEffort& effort,
                    Evaluation& result) const;
  /// Sets the certificate and the upper bound, for a result that has its witness, which may improve.
  void certify(const Tree& tree, const Chains& chains, const BoundsEffort& effort, Evaluation& result) const;
  /// Both of them.
  [[nodiscard]] Evaluation bound(const Tree& tree, const Chains& chains, const BoundsEffort& effort) const;
  /// Sets an upper bound that needs no certificate, and is about as large as the terminals are many.
  void bound_plainly(const Chains& chains, Evaluation& result) const;
  /// Whether one quick packing ends within this ratio. It gives up at the first chain that does not fit.
  [[nodiscard]] bool packs_within(const Chains& chains, const BoundsEffort& effort, double ratio) const;
  /// With a demand, sets the regret, and adds its proof to the certificate of a result that has one.
  void bound_regret(const Tree& tree, const BoundsEffort& effort, Evaluation& result) const;
  [[nodiscard]] TypicalSets solve_typical_sets(const BoundsEffort& effort) const;

 private:
  /// Takes a better witness than the result's, if a search from these paths finds one.
  void improve_witness(const Tree& tree, const Chains& chains, std::vector<std::vector<Vertex>> paths,
                       double work, Evaluation& result) const;
  /// The rival's possible terminals in the whole graph, and its tree for them.
  [[nodiscard]] Witness witness_from(const Tree& tree, const Instance& instance, const Rival& rival) const;
  [[nodiscard]] const Instance& core_instance() const { return core_instance_ ? *core_instance_ : instance_; }

  const Kernel& kernel_;
  const Instance& instance_;
  const std::optional<Demand>& demand_;
  Run& run_;
  Lifter lifter_;
  /// For the regret. Absent without a demand, or if there are no spurs.
  std::optional<Instance> core_instance_;
};

}  // namespace onetree
