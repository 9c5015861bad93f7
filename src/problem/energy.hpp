#pragma once

#include "onetree/solution.hpp"

namespace onetree {

/// A line together with all that it feeds.
struct Branch {
  bool is_used = false;
  double energy = 0;
  double length = 0;

  [[nodiscard]] double density() const { return length > 0 ? energy / length : 0; }
};

/// For each vertex, the branch that begins with the line above it.
std::vector<Branch> branches_of(const Problem& problem, const Tree& tree);

}  // namespace onetree
