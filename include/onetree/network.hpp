#pragma once

#include <optional>
#include <string>
#include <vector>

#include "onetree/graph.hpp"

namespace onetree {

struct Point {
  double x;
  double y;
};

/// A graph with all else that its source said.
struct Network {
  Graph graph;
  /// The edges as the source lists them, loops and repeats included. An EdgeId indexes this.
  std::vector<Edge> edges;
  /// One for each vertex (NaN where unknown), or empty.
  std::vector<Point> coordinates;
  /// Whether x and y are longitude and latitude in degrees.
  bool geographic = false;
  /// For each edge its line from u to v, ends included, or empty where edges are straight.
  std::vector<std::vector<Point>> shapes;
  /// One for each vertex, or empty.
  std::vector<std::string> labels;
  std::optional<Vertex> root;
  std::vector<Vertex> terminals;
  std::optional<Demand> demand;
  /// The file's format, and where the weights came from, in words.
  std::string format;
  std::string weight_source;
  /// What the reader assumed or dropped, for the user to see.
  std::vector<std::string> notices;
  /// What may make the result other than the user meant.
  std::vector<std::string> warnings;
  /// The coordinates' system, as WKT or an authority's code, if the source names one.
  std::string crs;
  /// Empty unless there are several. The root is then a vertex of its own, from which they hang at no cost.
  std::vector<Vertex> sources;
  /// The edges that are laid already, in rising order. They weigh 0.
  std::vector<EdgeId> existing;
  /// The sizes that new lines come in, or empty.
  std::vector<Pipe> pipes;
  /// For a map: the version of the rules and the choices that shaped the graph, as docs/formats.md describes.
  std::string built_with;
  /// What the data's licence asks each map of it to say.
  std::string credit;
  /// Those of the terminals that a tree may leave out, as an STP file lists them.
  std::vector<Prize> prizes;
};

}  // namespace onetree
