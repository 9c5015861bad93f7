#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "graph/reduced.hpp"

namespace onetree {

/// What is left of the root's component when all that offers no choice is taken out. A *branch* is a tree
/// that hangs from one vertex, its *foot*. A *street* is a path whose inner vertices have two neighbours
/// outside the branches, and no possible terminal on or below them.
///
/// The *core* has no branch, and one edge for each street. Every tree pays the same within the branches, so
/// costs and regrets can be compared on the core, with the feet as terminals. For ratios, a foot also keeps a
/// *spur*: one edge to the nearest possible terminal below it. The root is vertex 0, and the spurs come
/// last.
///
/// A leaf with a choice of edges stays in the core, and keeps its role there.
class Kernel {
 public:
  /// A `given` tree may use a heavier one of parallel edges, and then both of its ends stay in the core.
  Kernel(const Graph& input, Vertex root, std::vector<bool> is_possible, const Tree* given = nullptr);
  Kernel(const Kernel&) = delete;
  Kernel& operator=(const Kernel&) = delete;

  [[nodiscard]] const Graph& input() const { return input_; }
  /// The input, less the edges that its leaves make useless.
  [[nodiscard]] const Graph& whole() const { return whole_; }
  [[nodiscard]] Vertex root() const { return origin_.front(); }
  /// Of a vertex of the whole.
  [[nodiscard]] bool is_possible(Vertex v) const { return is_possible_[v]; }
  [[nodiscard]] bool reaches(Vertex v) const { return foot_of_[v] != no_vertex; }

  [[nodiscard]] const Graph& core() const { return core_; }
  /// For each vertex of the core, whether a possible terminal is on or below it.
  [[nodiscard]] const std::vector<std::uint8_t>& feet() const { return feet_; }
  [[nodiscard]] const Graph& with_spurs() const { return with_spurs_ ? *with_spurs_ : core_; }
  /// For each vertex of that graph, whether it stands for possible terminals.
  [[nodiscard]] std::vector<std::uint8_t> stand_ins() const;

  /// The vertex of the whole.
  [[nodiscard]] Vertex origin(Vertex v) const { return origin_[v]; }
  /// The possible terminal of the whole that is nearest below a foot, or that a spur is.
  [[nodiscard]] Vertex terminal_at(Vertex v) const { return v < nearest_.size() ? nearest_[v] : origin_[v]; }
  /// For a possible terminal of the whole, the core vertex that it is or hangs from.
  [[nodiscard]] Vertex foot_of(Vertex v) const { return foot_of_[v]; }
  /// The foot's spur, or itself if it has none.
  [[nodiscard]] Vertex stand_in(Vertex foot) const;
  [[nodiscard]] bool is_in_core(Vertex v) const { return reaches(v) && origin_[foot_of_[v]] == v; }

  /// The vertices of the whole that lie in branches, each before its parent.
  [[nodiscard]] std::span<const Vertex> branch_vertices() const { return branch_vertices_; }
  /// The next vertex towards the foot, or no_vertex outside the branches.
  [[nodiscard]] Vertex inward(Vertex v) const { return inward_[v]; }
  /// Calls `step(tail, arc)` along the street that begins with this arc of the whole. Returns its other end.
  template <class Step>
  Vertex walk(Vertex tail, const Arc& first, Step&& step) const {
    for (const Arc* arc = &first;;) {
      step(tail, *arc);
      const Vertex from = std::exchange(tail, arc->head);
      if (is_stop_[tail]) return tail;
      for (arc = whole_.arcs(tail).data(); arc->head == from || inward_[arc->head] != no_vertex;) ++arc;
    }
  }

  /// Puts the terminals' feet in their place, each once. Returns the weight of the branches that they need.
  double fold(std::vector<Vertex>& terminals) const;
  /// A spanning tree of the whole as one of the graph with spurs. The core's comes first in it.
  [[nodiscard]] Parents lower(const Tree& tree) const;
  /// A tree on some of the core as a tree of the whole, with all branches that hang from it.
  [[nodiscard]] Tree lift(std::span<const Vertex> parents) const;

 private:
  struct Way {
    double length;
    Vertex end;
  };

  std::vector<Way> cut_branches();
  void keep_streets_apart();
  void assemble_core();
  void add_spurs(std::span<const Way> ways);
  [[nodiscard]] Vertex end_of(Vertex tail, const Arc& first) const;

  const Graph& input_;
  std::optional<Graph> routes_;
  const Graph& whole_;
  std::vector<bool> is_possible_;
  /// Whether a vertex of the whole ends streets.
  std::vector<bool> is_stop_;
  std::vector<Vertex> inward_;
  std::vector<Vertex> branch_vertices_;
  std::vector<Vertex> foot_of_;
  std::vector<Vertex> origin_;
  std::vector<Vertex> nearest_;
  std::vector<std::uint8_t> feet_;
  Graph core_;
  std::optional<Graph> with_spurs_;
};

}  // namespace onetree
