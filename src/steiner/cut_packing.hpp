#pragma once

#include "steiner/dual_ascent.hpp"

namespace onetree {

/// Brings an ascent's dual, which must have its potentials, near to the optimum of the linear program, as far
/// as the work goes. Its bound never falls. Returns about how much that program uses
/// each arc as a step towards the root, or nothing if the work is too little.
std::vector<double> pack_cuts(const Graph& graph, std::span<const double> prizes, Dual& dual, Work& work);

}  // namespace onetree
