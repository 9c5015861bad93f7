#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "onetree/names.hpp"

namespace onetree {

/// An edge's position in the input, from 0. It tells parallel edges apart.
using EdgeId = std::uint32_t;
inline constexpr EdgeId no_edge = std::numeric_limits<EdgeId>::max();

struct Edge {
  Vertex u;
  Vertex v;
  double weight;
};

/// One direction of an edge.
struct Arc {
  Vertex head;
  EdgeId edge;
  double weight;
};

/// Whether routes may pass through a vertex. Those from the root itself always may.
enum class Role : std::uint8_t {
  through,
  /// The way into one address. It feeds only leaves, which hang from it at no cost and have no other edge.
  entrance,
  /// It feeds nothing.
  leaf
};

/// An undirected, weighted graph in compressed sparse rows. Loops are dropped, and of parallel edges the
/// lightest (then the first) is kept. Each vertex's arcs are sorted by head.
class Graph {
 public:
  Graph() : Graph(Vertex{0}, {}) {}
  /// Throws InputError for an end out of range, a negative or non-finite weight, or weights whose sum
  /// overflows.
  Graph(Names names, std::span<const Edge> edges);
  /// The same, with a role for each vertex, or none if routes pass through all.
  Graph(Names names, std::span<const Edge> edges, std::vector<Role> roles);
  /// The same, with the vertices named "1" to "vertex_count".
  Graph(Vertex vertex_count, std::span<const Edge> edges) : Graph(Names::numbered(vertex_count), edges) {}

  [[nodiscard]] Vertex vertex_count() const { return static_cast<Vertex>(first_arc_.size() - 1); }
  /// The edges kept.
  [[nodiscard]] std::size_t edge_count() const { return arcs_.size() / 2; }

  [[nodiscard]] std::span<const Arc> arcs(Vertex tail) const {
    return {arcs_.data() + first_arc_[tail], arcs_.data() + first_arc_[tail + 1]};
  }
  /// Every arc, grouped by tail.
  [[nodiscard]] std::span<const Arc> arcs() const { return arcs_; }
  /// The position in arcs() of an arc of this graph.
  [[nodiscard]] std::uint32_t index_of(const Arc& arc) const {
    return static_cast<std::uint32_t>(&arc - arcs_.data());
  }
  /// Null if the two are not adjacent.
  [[nodiscard]] const Arc* find_arc(Vertex tail, Vertex head) const;

  /// Empty if routes pass through all vertices. Trees, and the costs that they are measured by, obey them.
  [[nodiscard]] const std::vector<Role>& roles() const { return roles_; }
  /// True of an entrance too, as the address is a leaf to the rest of the graph.
  [[nodiscard]] bool is_leaf(Vertex vertex) const {
    return !roles_.empty() && roles_[vertex] != Role::through;
  }
  /// Whether a tree from this root may lead from a vertex on to its neighbour.
  [[nodiscard]] bool feeds(Vertex tail, Vertex head, Vertex root = no_vertex) const {
    return !is_leaf(tail) || leaf_feeds(tail, head, root);
  }

  [[nodiscard]] const std::shared_ptr<const Names>& names() const { return names_; }
  [[nodiscard]] std::string name(Vertex vertex) const { return (*names_)[vertex]; }

 private:
  friend class GraphAssembler;

  [[nodiscard]] bool leaf_feeds(Vertex tail, Vertex head, Vertex root) const;

  std::shared_ptr<const Names> names_;
  std::vector<std::uint32_t> first_arc_;
  std::vector<Arc> arcs_;
  std::vector<Role> roles_;
};

/// Who may connect. Vertices that are not listed are never terminals.
/// The older form of a Problem's list of Customer. Functions that take a bare Graph still take this.
struct Demand {
  std::vector<Vertex> vertices;
  /// The independent probability of each listed vertex, or empty if they are not known.
  std::vector<double> probabilities;
  /// What each listed vertex draws, in the unit of the pipes' capacities, or empty.
  std::vector<double> loads;
  /// Those of the listed vertices that are certain to connect.
  std::vector<Vertex> signed_up;
};

/// What a tree gains by reaching a vertex, in the unit of the weights.
struct Prize {
  Vertex vertex;
  double value;
};

/// One size of pipe or cable.
struct Pipe {
  std::string size;
  double capacity = 0;
  /// For each unit of an edge's weight.
  double price = 0;
  /// The inner one, in mm.
  std::optional<double> diameter = {};
  /// In W for each metre of trench, of supply and return together.
  std::optional<double> loss = {};
};

/// The vertices of each connected component.
std::vector<Vertex> component_sizes(const Graph& graph);

}  // namespace onetree
