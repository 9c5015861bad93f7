#pragma once

#include <map>

#include "io/results/tree_file.hpp"
#include "onetree/project.hpp"

namespace onetree {

/// The edges that a tree's file, an edge list or a layer of onetree's names by their ends. Absent for any
/// other layer.
std::optional<NamedEdges> edges_named_in(const std::string& path, const Network& network);
/// Each customer must have one. Without a demand, these vertices become it.
void set_loads(Network& network, const std::map<Vertex, double>& loads);

}  // namespace onetree
