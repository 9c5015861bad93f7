#pragma once

#include <functional>

#include "bounds/certificate/potentials.hpp"
#include "graph/run.hpp"
#include "tuning/presets.hpp"

namespace onetree {

/// Searches for a witness from these paths, and returns the best lower bound known.
using WitnessFromPaths = std::function<double(std::vector<std::vector<Vertex>>)>;

struct CertificateEffort {
  /// Of each packing.
  double patience;
  /// In steps, for the linear program.
  double work;
  Packings packings;
};

/// The best potentials found for a tree whose ratio is finite and at least `lower`. The paths on which
/// packings run out of room go to `witness_from`.
Potentials tightest_potentials(const Instance& instance, const Chains& tree, double lower,
                               const CertificateEffort& effort, const WitnessFromPaths& witness_from,
                               Run& run);

}  // namespace onetree
