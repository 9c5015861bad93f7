#pragma once

#include <functional>
#include <vector>

#include "graph/reduced.hpp"
#include "paper/levels.hpp"
#include "paper/rules.hpp"

// Someone else's hierarchy: the rules that it breaks, and its form for split and join.
namespace onetree {

/// Throws InputError if there are no levels, or one lacks a label for each vertex.
std::vector<Clusters> clusters_of_levels(const Graph& graph, const Partitions& levels);

/// From the lowest level up, with one fault for each rule and level. `counts` is as for parted_pair.
std::vector<BrokenRule> broken_rules(const Graph& graph, const std::vector<Clusters>& levels,
                                     const std::function<bool(Vertex)>& counts = {});

/// The levels on the reduced graph. Clusters that share a contracted vertex become one, and a bottom or a top
/// that is missing is added. Throws InputError for any other broken rule.
Levels levels_to_join(const Graph& original, const Reduced& reduced, const Partitions& levels);

}  // namespace onetree
