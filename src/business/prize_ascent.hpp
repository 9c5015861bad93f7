#pragma once

#include "business/relaxation.hpp"
#include "graph/run.hpp"

namespace onetree {

struct PrizeDual {
  std::vector<Certificate::Profit::Group> groups;
  /// The customers whose prizes paid for a way to the root, which the best network serves about.
  std::vector<Vertex> reaching;
};

/// The potentials that bound a relaxation's best profit. They are valid for any guide, and also if the run
/// stops. They are lowest if the guide is the best network; the root alone guides nothing.
PrizeDual prize_ascent(const Relaxation& relaxation, const Tree& guide, Run& run);

}  // namespace onetree
