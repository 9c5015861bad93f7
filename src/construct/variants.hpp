#pragma once

#include "onetree/problem.hpp"

// Problems on the same vertices and edges, by which the search of plans serves a part that pays. They have no
// revenues, and ask for no bounds.
namespace onetree {

/// The part's lines are laid already, and no pipe or plant is ever full.
Problem around(const Problem& problem, const Tree& part);

/// These customers surely connect. The others seldom do, and draw nothing.
Problem favouring(const Problem& problem, Vertex root, std::span<const Vertex> customers);

/// A tree on the problem's edges, with its weights.
Tree with_weights_of(const Problem& problem, const Tree& tree);

}  // namespace onetree
