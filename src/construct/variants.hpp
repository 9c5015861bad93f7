#pragma once

#include "onetree/problem.hpp"

// Problems on the same vertices and edges, whose search leaves one decision alone. They have no revenues and
// no capacities, and ask for no bounds.
namespace onetree {

/// The part's lines are laid already.
Problem around(const Problem& problem, const Tree& part);

/// No edge leads from one source's region in this spanning tree to another's.
Problem within_regions(const Problem& problem, const Tree& tree);

/// A tree on the problem's edges, with its weights.
Tree with_weights_of(const Problem& problem, const Tree& tree);

/// Only these connect, and surely. The others draw nothing, but must stay within reach.
Problem if_only(const Problem& problem, Vertex root, std::span<const Vertex> customers);

}  // namespace onetree
