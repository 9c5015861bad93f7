#pragma once

#include <vector>

#include "io/text/rows.hpp"
#include "onetree/graph.hpp"

namespace onetree {

/// The form of a run of lines `[tag] u v [weight]`.
struct PlainShape {
  /// The letter that begins each line, or 0.
  char tag = 0;
  bool has_weight = false;
  /// The range of the numbers u and v. `least` becomes vertex 0.
  Vertex least = 0;
  Vertex most = no_vertex;
};

/// The fast way through the bulk of a file. Reads the lines that follow the current row, in parallel, for as
/// long as they have exactly this shape, and moves past them. It reports no fault: the caller's own code
/// reads on from the first line that is in any way unusual.
std::vector<Edge> read_plain_edges(Rows& rows, const PlainShape& shape, unsigned threads);

}  // namespace onetree
