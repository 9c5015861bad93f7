#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/graphs/draft.hpp"

namespace onetree {

/// Where a graph's vertices and lines lie, from their attributes and the system that the graph names.
class VertexPlaces {
 public:
  /// The attributes' names, in any case.
  struct Axes {
    std::string_view x;
    std::string_view y;
  };
  static constexpr Axes degree_axes{"longitude lon lng long", "latitude lat"};
  static constexpr Axes plane_axes{"x", "y"};

  void set_system(std::string_view crs) { crs_ = crs; }
  void place(Vertex vertex, std::optional<Point> degrees, std::optional<Point> plane);
  /// Sets the draft's coordinates and system, and turns its shapes to run from u to v.
  void finish(Draft& draft, const ReadOptions& options) &&;

 private:
  std::string crs_;
  std::vector<Point> degrees_;
  std::vector<Point> plane_;
};

/// Makes this the system of the network's coordinates, which are then geographic if it is.
void adopt_graph_system(Network& network, std::string_view crs);

/// The system that it names, else WGS 84 for degrees, and else empty.
std::string system_of(const Network& network);

/// Throws InputError for a system that a user gave, and that would have no effect.
void require_system_name(std::string_view crs);

/// An edge's line from well-known text. Anything else gives no points, and so a straight edge.
std::vector<Point> parse_edge_shape(std::string_view text);

}  // namespace onetree
