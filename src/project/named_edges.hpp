#pragma once

#include "onetree/problem.hpp"
#include "onetree/project.hpp"

// Lines that a tree's file, an edge list or a layer of onetree's names by their ends.
namespace onetree {

/// Marks them as laid. Those that the graph lacks are an error, or with `may_lack_some` a warning.
void add_existing_file(ProblemParts& parts, const std::string& path, bool may_lack_some);
/// As a spanning tree. Any other layer of lines is matched by its geometry.
MatchedTree match_file(const std::string& path, const Problem& problem, Vertex root, double tolerance);

}  // namespace onetree
