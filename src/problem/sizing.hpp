#pragma once

#include <optional>

#include "onetree/project.hpp"

namespace onetree {

struct SizedLine {
  /// The line is the tree's edge above it.
  Vertex child;
  double load;
  /// Absent without pipes, and for a line that is laid already.
  std::optional<Pipe> pipe;
};

/// The lines that these customers need. Throws InputError for one that no size carries.
std::vector<SizedLine> size_lines(const Plan& plan, const Tree& tree, std::span<const Vertex> customers);
Bill bill_of(const Plan& plan, const Tree& tree, std::span<const Vertex> customers);
/// Gives the layer's rows the loads, sizes and prices of these lines.
void write_sizes(Layer& layer, const Tree& tree, std::span<const SizedLine> lines);
/// By the sizes that the rows have. It has no load.
Bill bill_of(const Layer& layer);
/// The cost if all connect; infinite if some line carries too much. The network must have pipes.
double priced_cost(const Network& network, const Tree& tree);

}  // namespace onetree
