#pragma once

#include "graph/run.hpp"
#include "problem/accounts.hpp"

// As `solve` and `evaluate`, but these leave the limits to their caller.
namespace onetree {

Solution search_and_bound(const Problem& problem, const RunOptions& run_options);
/// The same tree, as a step of a longer run.
Tree planned_tree(const Problem& problem, Run& run);
/// The tree must be a spanning tree of the graph.
Solution bound_given_tree(const Problem& problem, Tree tree, const RunOptions& run_options,
                          const StoredDesign& stored = {});

/// Makes the problem's tree to compare a baseline, if the `opened` problem lacks it for its other sources.
void add_drawing_of_other_sites(const Problem& problem, const Problem& opened, Solution& solution, Run& run);

/// Says by how much all sources together fall short of all customers, which no tree can mend.
std::optional<std::string> plant_shortfall(const Ledger& ledger);

}  // namespace onetree
