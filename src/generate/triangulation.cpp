// Each new vertex goes into a random triangle. That alone gives a treewidth of 3 and a few huge degrees, so
// random edges are flipped in between. The result is not drawn uniformly from all triangulations.
#include "generate/triangulation.hpp"

#include <algorithm>

namespace onetree {
namespace {

/// Triangle t has the sides 3t, 3t + 1 and 3t + 2, each of which ends where the next begins.
class Triangulation {
 public:
  using Side = std::uint32_t;

  [[nodiscard]] Side side_count() const { return static_cast<Side>(tail_.size()); }

  /// Into the triangle of this side.
  void insert(Vertex middle, Side first) {
    const Side second = next(first);
    const Side third = next(second);
    const Side added = side_count();
    tail_.insert(tail_.end(), {tail_[second], tail_[third], middle, tail_[third], tail_[first], middle});
    twin_.resize(tail_.size());
    tail_[third] = middle;
    glue(added, twin_[second]);
    glue(added + 3, twin_[third]);
    glue(second, added + 2);
    glue(added + 1, added + 5);
    glue(added + 4, third);
  }

  /// Puts the other diagonal of the side's two triangles in its place, unless that is an edge already.
  void flip(Side side) {
    const Side twin = twin_[side];
    const Side near = next(next(side));
    const Side far = next(next(twin));
    if (tail_[near] == tail_[far] || are_tails_adjacent(near, far)) return;
    tail_[side] = tail_[far];
    tail_[twin] = tail_[near];
    const Side beyond_near = twin_[near];
    const Side beyond_far = twin_[far];
    glue(side, beyond_far);
    glue(twin, beyond_near);
    glue(near, far);
  }

  [[nodiscard]] std::vector<Edge> edges() const {
    std::vector<Edge> edges;
    for (Side side = 0; side < side_count(); ++side) {
      if (tail_[side] < tail_[next(side)]) edges.push_back({tail_[side], tail_[next(side)], 1});
    }
    std::ranges::sort(edges, {}, [](const Edge& edge) { return std::pair(edge.u, edge.v); });
    return edges;
  }

 private:
  static Side next(Side side) { return side % 3 == 2 ? side - 2 : side + 1; }

  void glue(Side one, Side other) {
    twin_[one] = other;
    twin_[other] = one;
  }

  [[nodiscard]] bool are_tails_adjacent(Side one, Side other) const {
    for (Side side = next(twin_[one]); side != one; side = next(twin_[side])) {
      if (tail_[next(side)] == tail_[other]) return true;
    }
    return false;
  }

  // One triangle, and its outside.
  std::vector<Vertex> tail_{0, 1, 2, 1, 0, 2};
  std::vector<Side> twin_{3, 5, 4, 0, 2, 1};
};

}  // namespace

std::vector<Edge> random_triangulation(Vertex vertices, Random& random) {
  constexpr int flips_per_vertex = 20;
  Triangulation sphere;
  for (Vertex v = 3; v < vertices; ++v) {
    sphere.insert(v, random.below(sphere.side_count()));
    for (int flip = 0; flip < flips_per_vertex; ++flip) sphere.flip(random.below(sphere.side_count()));
  }
  return sphere.edges();
}

}  // namespace onetree
