#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "onetree/build.hpp"
#include "onetree/certificate.hpp"
#include "onetree/network.hpp"
#include "onetree/partition.hpp"
#include "onetree/tree.hpp"

// Files in and out; docs/formats.md describes each. The path "-" is standard input or output. Input may be
// compressed. A reader throws InputError with the file, the line and the cause. A writer replaces its file
// whole, or leaves it as it was and throws InputError.
namespace onetree {

struct ReadOptions {
  /// edges, stp, dimacs, metis, mtx, gml, graphml or json. Empty tells them apart by content.
  std::string format;
  /// The edge attribute or column that holds the weights, or "hops", "geodesic", "euclidean" or "abs". Empty
  /// chooses, and Network::weight_source says how.
  std::string weight;
  /// A file of rows `vertex, x, y`, or empty.
  std::filesystem::path coordinates;
  /// 0 uses every core.
  unsigned threads = 0;
  /// The coordinates' system, such as "EPSG:25832", if the file names none.
  std::string crs;
};

Network read_network(const std::filesystem::path& path, const ReadOptions& options = {});
/// By extension: .csv, .graphml, .stp, .json or .dot; otherwise lines of `u v weight`. GraphML keeps the
/// coordinates, labels, root, terminals and demand.
void write_network(const std::filesystem::path& path, const Network& network);

/// The vertex with this id, or else the only one with this label. Throws InputError if there is none; `role`
/// is the message's word for it.
Vertex find_vertex(const Network& network, std::string_view text, std::string_view role = "vertex");

/// The same for a list such as "a,b,c", "a; b" or "a b". A name that holds the delimiter may be quoted.
std::vector<Vertex> find_vertices(const Network& network, std::string_view list,
                                  std::string_view role = "vertex");

/// A take-up as people type it: "30", "20-60", "12,5 %". Throws InputError for anything else, and for one
/// that is not from 0 to 100.
TakeUp parse_take_up(std::string_view text);

struct RootChoice {
  Vertex vertex;
  /// In words.
  std::string reason;
};

/// The network's root, else its first terminal, else a central vertex.
RootChoice choose_root(const Network& network);

/// A tree from its file alone, with names of its own. Rows that do not run from parent to child need `root`.
Tree read_tree(const std::filesystem::path& path, const std::optional<std::string>& root = {});
/// A spanning tree of the root's component, in the network's numbering. The error names the cycle, missing
/// vertex or foreign edge. Without `root`, the file's own root counts, and then the network's.
Tree read_tree(const std::filesystem::path& path, const Network& network, std::optional<Vertex> root = {});
/// By extension: .graphml, .json, .dot or .ost (PACE's solution format); otherwise CSV. The network, in whose
/// numbering the tree must be, adds labels and coordinates where the format has room for them.
void write_tree(const std::filesystem::path& path, const Tree& tree, const Network* network = nullptr);

/// Rows `vertex, probability`, or vertices alone.
Demand read_demand(const std::filesystem::path& path, const Network& network);
/// A set a line. If the network has a demand, each vertex must be in it.
std::vector<std::vector<Vertex>> read_scenarios(const std::filesystem::path& path, const Network& network);
/// Terminals or portals: a vertex a line. A repeat counts once.
std::vector<Vertex> read_vertices(const std::filesystem::path& path, const Network& network);
/// The same, with the messages' word for them.
std::vector<Vertex> read_vertices(const std::filesystem::path& path, const Network& network,
                                  std::string_view role);

struct TerminalSet {
  std::size_t line;
  std::vector<Vertex> terminals;
};

/// A set a line, of vertices of the tree.
std::vector<TerminalSet> read_terminal_sets(const std::filesystem::path& path, const Network& network,
                                            const Tree& tree);
void write_vertices(const std::filesystem::path& path, std::span<const Vertex> vertices, const Names& names);
/// Rows `vertex, cluster`, one for every vertex. Returns each vertex's cluster, numbered from 0.
std::vector<Vertex> read_clusters(const std::filesystem::path& path, const Network& network);
/// Rows `vertex, level0, level1, ...`, one for every vertex. If the first is called level1, level 0 is the
/// single vertices.
Partitions read_levels(const std::filesystem::path& path, const Network& network);
/// One level of such a file.
std::vector<Vertex> read_level(const std::filesystem::path& path, const Network& network, std::size_t level);
void write_levels(const std::filesystem::path& path, const Hierarchy& hierarchy, const Names& names);
/// Rows `vertex, weight` for the centres of a dangling net.
std::vector<Centre> read_net(const std::filesystem::path& path, const Network& network);
void write_net(const std::filesystem::path& path, std::span<const Centre> centres, const Names& names);
/// Rows `vertex, portal`, one for every vertex. Returns each vertex's portal.
std::vector<Vertex> read_parts(const std::filesystem::path& path, const Network& network);
void write_parts(const std::filesystem::path& path, std::span<const Vertex> portal_of, const Names& names);
/// As read_vertices, with a warning if the file is a net.
std::vector<Vertex> read_portals(const std::filesystem::path& path, const Network& network,
                                 std::vector<std::string>& warnings);
/// PACE's .td format, or an STP file that holds a decomposition. Only the syntax is checked.
Decomposition read_decomposition(const std::filesystem::path& path, const Network& network);

/// Throws InputError if the file cannot be opened, and CheckFailed if it is damaged, has an unknown version,
/// or was written for another graph or tree. It checks no bound; verify() does.
Certificate read_certificate(const std::filesystem::path& path, const Graph& graph, const Tree& tree);
void write_certificate(const std::filesystem::path& path, const Certificate& certificate, const Graph& graph,
                       const Tree& tree);

}  // namespace onetree
