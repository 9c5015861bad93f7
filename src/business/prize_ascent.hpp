#pragma once

#include "business/relaxation.hpp"
#include "graph/run.hpp"

namespace onetree {

struct PrizeDual {
  std::vector<Certificate::Profit::Group> groups;
  /// The customers whose prizes paid for a way to the root, which the best network serves about.
  std::vector<Vertex> reaching;
};

/// The potentials that bound a relaxation's best profit. They are valid also if the run stops.
PrizeDual prize_ascent(const Relaxation& relaxation, Vertex root, Run& run);

}  // namespace onetree
