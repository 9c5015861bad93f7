#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "graph/hub.hpp"
#include "onetree/gis.hpp"

namespace onetree {

/// For each vertex of the tree, the possible terminals at or below it. Without a demand, every vertex is one.
std::vector<Vertex> terminals_below(const Tree& tree, const std::optional<Demand>& demand);

/// A service line with a flag, and the building or source that it leads to.
struct Flagged {
  Vertex end;
  EdgeId edge;
  std::string flag;
};
/// Those that the tree needs.
std::vector<Flagged> flagged_lines(const Plan& plan, const Tree& tree);

/// For each vertex of the tree, the source that feeds it.
std::vector<Vertex> sources_above(const Network& network, const Tree& tree);
/// Throws InputError for a customer that has no load.
std::vector<double> loads_of(const Network& network, std::span<const Vertex> customers);

inline bool is_existing(const Network& network, EdgeId edge) {
  return std::ranges::binary_search(network.existing, edge);
}
/// Whether it is laid already, and no part of the layer's tree.
inline bool is_idle(const LayerRow& row) { return row.kind == "existing" && row.buildings == 0U; }
/// Absent if the layer lacks the columns that onetree writes.
std::optional<Layer> read_layer_if_ours(const std::string& path);

/// The coordinate system of the plan's layers; empty if it is not known.
std::string layer_system(const Plan& plan);

/// From u to v.
Line line_of_edge(const Network& network, EdgeId edge);
/// In metres on a street plan, and else the weight.
double length_above(const Plan& plan, const Tree& tree, Vertex child);
/// The line of the tree's edge above `child`, from its parent.
Line line_to(const Network& network, const Tree& tree, Vertex child);
/// The network's edge that the tree uses above `child`. Throws InputError if there is none.
EdgeId edge_above(const Network& network, const Tree& tree, Vertex child);

}  // namespace onetree
