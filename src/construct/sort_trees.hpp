#pragma once

#include <tbb/parallel_for.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "graph/reduced.hpp"

namespace onetree {

/// Lowest value first. Each tree is valued once, in parallel.
template <class Value>
void sort_trees(std::vector<Parents>& trees, const Value& value_of) {
  if (trees.size() == 1) return;
  std::vector<std::pair<double, Parents>> valued(trees.size());
  tbb::parallel_for(std::size_t{0}, trees.size(), [&](std::size_t i) {
    valued[i].first = value_of(trees[i]);
    valued[i].second = std::move(trees[i]);
  });
  std::ranges::sort(valued);
  for (std::size_t i = 0; i < trees.size(); ++i) trees[i] = std::move(valued[i].second);
}

}  // namespace onetree
