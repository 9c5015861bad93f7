#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <vector>

#include "onetree/graph.hpp"
#include "onetree/tree.hpp"

namespace onetree::testing {

/// By Floyd and Warshall.
std::vector<std::vector<double>> all_distances(const Graph& graph);
/// The cost of the terminals by walking from each to the root.
double walked_cost(const Tree& tree, std::span<const Vertex> terminals);
/// The folder of real data beside the checkout, if it is there.
std::optional<std::filesystem::path> shared_data();

}  // namespace onetree::testing
