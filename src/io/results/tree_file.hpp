#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/text/input_text.hpp"
#include "onetree/network.hpp"
#include "onetree/tree.hpp"

// read_tree, on a text that is loaded.
namespace onetree {

struct LabelledTree {
  Tree tree;
  /// For the first vertices, or for all.
  std::vector<std::string> labels;
};

LabelledTree parse_tree(InputText input, const std::optional<std::string>& root = {});
Tree parse_tree(InputText input, const Network& network, std::optional<Vertex> root = {});
/// Its Network::built_with; empty if it has none, or cannot be read.
std::string record_of_tree(InputText input);

/// As write_tree, and the record has the diversity. A CSV file also has the `capacities`, if there are any,
/// which are by the children.
void write_sized_tree(const std::filesystem::path& path, const Tree& tree, const Network* network,
                      double diversity, std::span<const std::optional<double>> capacities = {});

struct NamedEdges {
  std::vector<EdgeId> edges;
  /// How many more the network lacks, and the message for the first of those.
  std::size_t foreign = 0;
  std::string first_fault;
  /// For each of the edges, the line or the row that names it.
  std::vector<std::size_t> places;
};

/// The network's edges that a tree's file or an edge list names, whatever their weights. They may form
/// cycles.
NamedEdges parse_named_edges(InputText input, const Network& network);

}  // namespace onetree
