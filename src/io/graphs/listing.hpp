#pragma once

#include <optional>
#include <vector>

#include "io/text/output_file.hpp"
#include "onetree/network.hpp"
#include "onetree/tree.hpp"

namespace onetree {

/// A tree or a whole network, in the one form that the writers of attributed formats take.
struct Listing {
  Listing(const Tree& tree, const Network* source);
  explicit Listing(const Network& source);

  [[nodiscard]] std::string_view label(Vertex vertex) const;
  [[nodiscard]] std::optional<Point> point(Vertex vertex) const;
  /// Of the coordinates; empty if it is not known.
  [[nodiscard]] std::string crs() const;
  [[nodiscard]] bool is_in_metres() const;
  [[nodiscard]] std::string built_with() const {
    return is_tree && network != nullptr ? network->built_with : "";
  }

  const Names& names;
  /// May be null for a tree.
  const Network* network;
  /// A tree's edges run from parent to child.
  bool is_tree;
  std::optional<Vertex> root;
  std::vector<Vertex> vertices;
  std::vector<Edge> edges;
  /// For each edge, its place in the graph's file, or no_edge.
  std::vector<EdgeId> graph_edges;
};

/// Refuses a name that promises a format in which no tree is written.
void require_tree_extension(const std::filesystem::path& path);

void write_graphml(OutputFile& file, const Listing& listing);
void write_json(OutputFile& file, const Listing& listing);
void write_dot(OutputFile& file, const Listing& listing);
/// The names must be the numbers from 1.
void write_stp(OutputFile& file, const Network& network);

}  // namespace onetree
