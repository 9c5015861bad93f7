#pragma once

#include <numeric>
#include <utility>
#include <vector>

#include "onetree/names.hpp"

namespace onetree {

/// Union-find. A set's representative is its least member.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count) : parent_(count) { std::iota(parent_.begin(), parent_.end(), 0U); }

  Vertex find(Vertex item) {
    while (parent_[item] != item) item = parent_[item] = parent_[parent_[item]];
    return item;
  }

  /// False if they were one set already.
  bool unite(Vertex a, Vertex b) {
    a = find(a);
    b = find(b);
    if (a > b) std::swap(a, b);
    parent_[b] = a;
    return a != b;
  }

 private:
  std::vector<Vertex> parent_;
};

}  // namespace onetree
