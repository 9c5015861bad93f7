#pragma once

#include "problem/cabinets/street_tree.hpp"

namespace onetree {

/// Nodes that hang together, in rising order. Two areas may meet at a vertex.
using AreaNodes = std::vector<StreetTree::Id>;

/// Divides all nodes but the plants into few areas that keep to this capacity and to the runs, as far as each
/// drop alone does.
std::vector<AreaNodes> first_areas(const StreetTree& tree, double capacity);

}  // namespace onetree
