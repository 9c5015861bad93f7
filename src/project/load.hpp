#pragma once

#include "onetree/spec.hpp"

// `load` in its two halves, between which a stored tree can be tried on the graph.
namespace onetree {

/// Whether the graph is made by joining layers, and so depends on the rules for maps.
bool is_map(const Spec& spec);
/// Its only choice is the root, if one was given.
Problem load_parts(const Spec& spec, const LoadOptions& options);
/// Adds the other choices. A tree to compare gets `root`, or else the problem's.
Problem load_choices(const Spec& spec, const Problem& problem, std::optional<Vertex> root = {});
/// For a drawing.
double tolerance_of(const Spec& spec);

}  // namespace onetree
