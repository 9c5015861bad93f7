#pragma once

#include "onetree/solution.hpp"
#include "problem/terms.hpp"

// With a cost for plants, several sources are only candidates. A tree opens those that hang from the hub.
namespace onetree {

inline bool has_candidates(const Problem& problem) {
  return has_plant_costs(problem) && problem.parts().sources.size() > 1 &&
         problem.root() == problem.network().root;
}

/// Those through which the tree serves a customer, in the problem's order.
std::vector<Vertex> sources_feeding(const Problem& problem, const Tree& tree);

/// The problem with these sources alone, and the cheapest on each island that they do not reach. Its vertices
/// and edges keep their numbers, so its trees are the problem's too. A tree to compare stays only if it
/// opens the same.
Problem opening(const Problem& problem, std::span<const Vertex> sources);

/// The same spanning tree, but no candidate that feeds nobody is opened.
Tree without_idle_sources(const Problem& problem, Tree tree);

}  // namespace onetree
