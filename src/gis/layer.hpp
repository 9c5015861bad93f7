#pragma once

#include "problem/sizing.hpp"

namespace onetree {

/// Whether it is laid already, and no part of the layer's tree.
inline bool is_idle(const LayerRow& row) {
  return row.kind == kind_name(Link::Kind::existing) && row.buildings == 0U;
}
/// Gives the layer's rows the loads, sizes and prices that these customers need.
void write_sizes(Layer& layer, const Problem& problem, const Tree& tree, std::span<const Vertex> customers);
/// Absent if the layer lacks the columns that onetree writes.
std::optional<Layer> read_layer_if_ours(const std::string& path);

}  // namespace onetree
