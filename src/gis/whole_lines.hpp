#pragma once

#include "onetree/gis.hpp"
#include "onetree/problem.hpp"

// A map's lines are cut into edges wherever a building may tap them. A layer shows them uncut where it does
// not.
namespace onetree {

/// Joins the rows that only an unused tap parts, unless a cabinet stands there. `edges` has each row's edge.
void join_at_unused_taps(std::vector<LayerRow>& rows, std::span<const EdgeId> edges, const Problem& problem,
                         const Tree& tree, std::span<const Vertex> cabinets);

/// For each row its edges from the parent on, or none if the network lacks it. Its id tells parallel ones
/// apart.
std::vector<std::vector<EdgeId>> edges_of_rows(const Layer& layer, const Network& network,
                                               std::span<const Link> links);

}  // namespace onetree
