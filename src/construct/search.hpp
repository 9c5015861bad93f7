#pragma once

#include <functional>
#include <vector>

#include "bounds/instance.hpp"
#include "construct/named_trees.hpp"
#include "graph/run.hpp"
#include "graph/search_graph.hpp"
#include "onetree/problem.hpp"

namespace onetree {

/// Returns the challengers that come near the search's tree.
using LateChallenge = std::function<std::vector<Parents>(const UsualTrees& usual)>;

/// The trees of lowest ratio that the preset's work finds, the most promising first. There is always one,
/// also after a stop. Given `late`, the search of a large graph leaves its challengers to that. The arguments
/// must outlive it.
std::vector<Parents> search_trees(const SearchGraph& search, const Instance& instance, const Choices& options,
                                  Run& run, LateChallenge* late = nullptr);

}  // namespace onetree
