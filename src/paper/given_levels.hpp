#pragma once

#include <functional>
#include <string>
#include <vector>

#include "graph/reduced.hpp"
#include "paper/levels.hpp"

// Someone else's hierarchy: the rules that it breaks, and its form for split and join.
namespace onetree {

struct BrokenRule {
  enum class Kind { bottom, connection, coarsening, top };
  Kind kind;
  std::string text;
};

/// Throws InputError if there are no levels, or one lacks a label for each vertex.
std::vector<Clusters> clusters_of_levels(const Graph& graph, const Partitions& levels);

/// From the lowest level up, with one fault for each rule and level. `counts` is as for parted_pair.
std::vector<BrokenRule> broken_rules(const Graph& graph, const std::vector<Clusters>& levels,
                                     const std::function<bool(Vertex)>& counts = {});

/// Throws InputError for the first of these that split and join cannot make up for.
void require_joinable(const std::vector<BrokenRule>& broken);

/// The levels on the reduced graph. Clusters that share a contracted vertex become one, and a bottom or a top
/// that is missing is added. Throws InputError for any other broken rule.
Levels levels_to_join(const Graph& original, const Reduced& reduced, const Partitions& levels);

}  // namespace onetree
