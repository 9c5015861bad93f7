#pragma once

#include "onetree/problem.hpp"
#include "onetree/project.hpp"

namespace onetree {

bool is_main(const Problem& problem, EdgeId edge);

/// `misfits` has an entry for each edge, which is infinite if the drawing does not cover it.
MatchedTree best_fitting_tree(std::vector<double> misfits, const std::string& origin, const Problem& problem,
                              Vertex root);
/// The same for edges of the graph itself. `origin` is what messages call them.
MatchedTree match_edges(std::span<const EdgeId> edges, const std::string& origin, const Problem& problem,
                        Vertex root);

}  // namespace onetree
