#pragma once

#include "bounds/instance.hpp"
#include "graph/run.hpp"

namespace onetree {

/// A tree grown from the largest scale down. `depth_price` of 0 gives an online Steiner tree, and 1 a
/// shortest-path tree.
Parents centre_paths(const Instance& instance, double depth_price, std::uint64_t seed, Run& run);

}  // namespace onetree
