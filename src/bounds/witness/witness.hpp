#pragma once

#include <tbb/enumerable_thread_specific.h>

#include "bounds/witness/rival.hpp"
#include "graph/run.hpp"

namespace onetree {

/// One improver for each thread. What an improver returns does not depend on its past.
using RivalImprovers = tbb::enumerable_thread_specific<RivalImprover>;

/// The shortest path from the root to the vertex, anchored there.
Rival path_rival(const Instance& instance, Vertex end);
/// A possible terminal whose rank by distance is about even on a logarithmic scale.
Vertex terminal_at_any_scale(const Instance& instance, Random& random);
/// The possible terminal whose tree path is longest for its distance, or the root if there is none.
Vertex most_stretched_terminal(const Instance& instance, const Chains& tree);
/// That terminal's depth in the tree over its distance.
double largest_stretch(const Instance& instance, const Chains& tree);

/// The rivals found in about `work` steps, highest ratio first; there is always one. No possible terminal may
/// be at distance 0 but at a cost in the tree.
std::vector<Rival> search_rivals(const Instance& instance, const Chains& tree, double work,
                                 std::uint64_t seed, RivalImprovers& improvers, Run& run);
/// The first of those.
Rival search_witness(const Instance& instance, const Chains& tree, double work, std::uint64_t seed, Run& run);
/// The rivals found in about `work` steps from these paths from the root, highest ratio first.
std::vector<Rival> rivals_from_paths(const Instance& instance, const Chains& tree,
                                     std::vector<std::vector<Vertex>> paths, double work, std::uint64_t seed,
                                     RivalImprovers& improvers, Run& run);

/// The best rival of all, by trying every set.
Rival exact_witness(const Instance& instance, const Chains& tree, Measure measure);

}  // namespace onetree
