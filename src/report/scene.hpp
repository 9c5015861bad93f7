#pragma once

#include <vector>

#include "graph/plane.hpp"
#include "onetree/problem.hpp"

namespace onetree {

/// Where a plan's parts are drawn: x to the right and y down, with the longer side from 0 to `side`.
class Scene {
 public:
  static constexpr double side = 1 << 24;

  /// Throws InputError unless the tree is in the numbering of the plan's network.
  Scene(const Problem& problem, const Tree& tree);

  /// For a point of the plan's shapes and outlines, which are drawn only if the layout is not computed.
  [[nodiscard]] Point project(Point point) const;
  [[nodiscard]] Point unproject(Point point) const {
    return {origin_.x + point.x / scale_.x, origin_.y + point.y / scale_.y};
  }
  [[nodiscard]] double aspect() const { return -scale_.y / scale_.x; }
  /// From u to v, ends included. Empty if the edge is not drawn.
  [[nodiscard]] Line edge_line(EdgeId edge) const;

  /// The parts of the plan's obstacles that lie in or near the picture, projected.
  [[nodiscard]] std::vector<Obstacle> visible(const std::vector<Obstacle>& obstacles) const;

  /// NaN for a vertex that is not drawn.
  std::vector<Point> points;
  Point size{};
  bool is_computed = false;
  /// The vertices that had no coordinates and were put among their neighbours.
  std::size_t guessed = 0;
  /// 0 if it is not known.
  double metres_per_unit = 0;

 private:
  void find_scale(const Problem& problem);

  const Network& network_;
  Point origin_{};
  Point scale_{};
};

/// Such a line is drawn only where a tree takes it.
bool is_one_of_several_taps(const Problem& problem, EdgeId edge);

/// Positions for the tree's vertices at which distances follow the graph's hop counts; NaN for the others.
std::vector<Point> stress_layout(const Graph& graph, const Tree& tree);

}  // namespace onetree
