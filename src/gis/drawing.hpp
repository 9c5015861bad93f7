#pragma once

#include "gis/fitted_tree.hpp"
#include "gis/read/read_site.hpp"
#include "onetree/project.hpp"

namespace onetree {

/// A layer of lines as a spanning tree of the plan's graph. `systems` may be null, for GDAL's.
MatchedTree match_drawing(const OptionValue& source, const Systems* systems, const Problem& problem,
                          Vertex root, double tolerance);

struct MatchedEdges {
  std::vector<EdgeId> edges;
  std::vector<std::string> warnings;
  /// For each edge, that of the line nearest to its middle.
  std::vector<LaidSize> sizes;
};

/// The edges that the layer's lines run along for more than half their length.
MatchedEdges edges_under(const OptionValue& source, const Systems* systems, const Problem& problem,
                         double tolerance);

}  // namespace onetree
