#pragma once

#include "problem/accounts.hpp"

// As `solve` and `evaluate`, but these leave a load that no size carries to their caller.
namespace onetree {

Solution search_and_bound(const Problem& problem, const RunOptions& run_options);
/// The tree must be a spanning tree of the graph.
Solution bound_given_tree(const Problem& problem, Tree tree, const RunOptions& run_options);

/// Throws InputError if the tree overloads a source. With revenues that is a warning, as not all need be
/// served.
void mind_plants(const Problem& problem, Solution& solution);

/// Throws InputError for a run above the limit, and warns of those who are beyond reach.
void mind_reach(const Problem& problem, Solution& solution);

/// Says by how much all sources together fall short of all customers, which no tree can mend.
std::optional<std::string> plant_shortfall(const Problem& problem, Vertex root);

/// The first few, for a warning.
std::string first_names(const Graph& graph, std::span<const Vertex> vertices);

}  // namespace onetree
