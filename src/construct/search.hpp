#pragma once

#include <vector>

#include "bounds/instance.hpp"
#include "graph/run.hpp"
#include "graph/search_graph.hpp"
#include "onetree/problem.hpp"

namespace onetree {

/// The trees of lowest ratio that the preset's work finds, the most promising first. There is always one,
/// also after a stop.
std::vector<Parents> search_trees(const SearchGraph& search, const Instance& instance, const Choices& options,
                                  Run& run);

}  // namespace onetree
