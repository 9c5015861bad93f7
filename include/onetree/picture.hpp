#pragma once

#include <string>
#include <utility>
#include <vector>

#include "onetree/problem.hpp"

namespace onetree {

/// What a still picture of a tree shows, for a program that draws it in its own way.
struct Picture {
  struct Layer {
    /// A dot is a line from a point to itself, and an area is closed rings.
    enum class Kind { lines, dots, areas };
    std::string id;
    Kind kind;
    std::string colour;
    /// In pixels, where the picture's longer side has 1,200.
    double width;
    std::vector<Line> lines;
  };

  /// From the bottom up. None is empty.
  std::vector<Layer> layers;
  /// The root or the sources, each with whether it is used.
  std::vector<std::pair<Point, bool>> sites;
  /// How many times as long a unit of y is drawn as one of x, which is not 1 for degrees.
  double aspect = 1;
};

/// In the input's coordinates, or those of a computed layout. With a `part` of the tree, the rest is pale.
Picture picture_of(const Problem& problem, const Tree& tree, const Tree* part = nullptr);

}  // namespace onetree
