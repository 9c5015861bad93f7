#pragma once

#include "gis/read/read_site.hpp"
#include "onetree/project.hpp"

namespace onetree {

/// A layer of lines as a spanning tree of the plan's graph. `systems` may be null, for GDAL's.
MatchedTree match_drawing(const OptionValue& source, const Systems* systems, const Problem& problem,
                          Vertex root, double tolerance);
/// The same for edges of the graph itself. `origin` is what messages call them.
MatchedTree match_edges(std::span<const EdgeId> edges, const std::string& origin, const Problem& problem,
                        Vertex root);

}  // namespace onetree
