#pragma once

#include "onetree/solution.hpp"

// As `solve` and `evaluate`, but these leave a load that no size carries to their caller.
namespace onetree {

Solution search_and_bound(const Problem& problem, const RunOptions& run_options);
/// The tree must be a spanning tree of the graph.
Solution bound_given_tree(const Problem& problem, Tree tree, const RunOptions& run_options);

}  // namespace onetree
