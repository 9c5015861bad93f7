#pragma once

#include <optional>

#include "onetree/solution.hpp"

namespace onetree {

struct SizedLine {
  /// The line is the tree's edge above it.
  Vertex child;
  double load;
  /// Absent without pipes, and for a line that is laid already.
  std::optional<Pipe> pipe;
};

/// The lines that these customers need. Throws InputError for one that no size carries.
std::vector<SizedLine> size_lines(const Problem& problem, const Tree& tree,
                                  std::span<const Vertex> customers);
Bill bill_of(const Problem& problem, const Tree& tree, std::span<const Vertex> customers);
/// By the sizes that the rows have. It has no load.
Bill bill_of(const Layer& layer);

}  // namespace onetree
