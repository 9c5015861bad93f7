#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/input_text.hpp"
#include "onetree/io.hpp"

namespace onetree {

struct ReadRequest {
  ReadOptions options;
  /// The file is a tree: keep each edge's line and its place in the graph's file.
  bool as_tree = false;
};

/// What a format's reader found, before the graph is built from it.
struct Draft {
  Names names;
  /// All but its graph. An empty weight_source means that the file gave no weights.
  Network network;
  bool directed = false;
  /// The edge attributes that hold numbers but are not the weights.
  std::vector<std::string> other_numbers;
  /// Longitudes and latitudes beside projected coordinates, or empty. They give true lengths.
  std::vector<Point> degrees;

  /// For a tree: whether the file calls its edges' ends parent and child.
  bool names_parents = false;
  /// For a tree, for each edge: its line, and the graph's edge that it says it is. Either may be empty.
  std::vector<std::size_t> lines;
  std::vector<EdgeId> graph_edges;

  void set_point(Vertex vertex, Point point);
  void set_label(Vertex vertex, std::string_view label);
};

/// In a tree's CSV, a header cell that begins so holds Network::built_with.
inline constexpr std::string_view built_with_cell = "built_with=";

/// An edge as a tree's file gives it, counted from 1; no_edge if the text is no such number.
EdgeId parse_edge_number(std::string_view text);

// One for each format, in the file of its name.
Draft read_edge_list(const InputText& input, const ReadRequest& request);
Draft read_networkx_list(const InputText& input, const ReadRequest& request);
Draft read_stp(const InputText& input, const ReadRequest& request);
Draft read_dimacs(const InputText& input, const ReadRequest& request);
Draft read_metis(const InputText& input, const ReadRequest& request);
Draft read_matrix_market(const InputText& input, const ReadRequest& request);
Draft read_gml(const InputText& input, const ReadRequest& request);
Draft read_graphml(const InputText& input, const ReadRequest& request);
Draft read_json(const InputText& input, const ReadRequest& request);

bool looks_like_networkx_list(const InputText& input);
bool looks_like_stp(const InputText& input);
bool looks_like_dimacs(const InputText& input);
/// By its header and its count of lines. An edge list may pass too.
bool looks_like_metis(const InputText& input);
bool looks_like_gml(const InputText& input);
/// Maps, which are no graph files. The first few thousand bytes are enough.
bool looks_like_dxf(const InputText& input);
/// A table with a column of well-known text, and no columns that name an edge's ends.
bool looks_like_shape_table(const InputText& input);

/// By the format that the request names, or else that the content shows.
Draft read_draft(const InputText& input, const ReadRequest& request);
/// Replaces the draft's coordinates with those of a file of their own.
void read_coordinates(const InputText& input, Draft& draft);
/// Computes the weights if there are none, and builds the graph.
Network finish_network(const InputText& input, Draft draft, const ReadOptions& options);
/// read_network for a text that is loaded.
Network parse_network(InputText input, const ReadOptions& options = {});

}  // namespace onetree
