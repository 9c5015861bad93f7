#pragma once

#include "bounds/certificate/potentials.hpp"
#include "graph/run.hpp"

namespace onetree {

struct PackingPlan {
  /// The ratio to try for. It is raised whenever it proves too low.
  double guess;
  /// By how much, as a part of the guess.
  double raise;
  /// The Dijkstras that the searches may take, spread over the chains, before the guess counts as too low.
  double patience;
  /// Potentials to stay close to, which may overload some arcs.
  const Potentials* guide = nullptr;
  /// Of an arc's room, for one chain. A smaller part starves that chain, and a larger one the longer chains
  /// to come.
  double part_of_room = 0.8;
  /// Once the guess passes this, the packing ends without potentials, and with an infinite ratio.
  double ceiling = infinity;
  /// For repack.
  bool keeps_loads = false;
};

/// One greedy packing for a tree of finite ratio. A stopped run gets a loose one quickly.
Potentials pack(const Instance& instance, const Chains& tree, const PackingPlan& plan, Run& run);
/// The same without a guide, with room reserved by an earlier packing that kept its loads. That is used up
/// chain by chain, so the two need the memory of one. A stopped run keeps what is left of it.
Potentials repack(const Instance& instance, const Chains& tree, const PackingPlan& plan, Potentials earlier,
                  Run& run);

}  // namespace onetree
