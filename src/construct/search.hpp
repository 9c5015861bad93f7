#pragma once

#include <vector>

#include "bounds/instance.hpp"
#include "graph/run.hpp"
#include "graph/search_graph.hpp"
#include "onetree/problem.hpp"

namespace onetree {

/// The trees of lowest ratio that the preset's work finds, the most promising first. There is always one,
/// also after a stop. `light_tree` is that of the method `last`, if it is at hand.
std::vector<Parents> search_trees(const SearchGraph& search, const Instance& instance, const Choices& options,
                                  Run& run, std::optional<Parents> light_tree = {});

}  // namespace onetree
