#pragma once

#include "onetree/project.hpp"
#include "onetree/spec.hpp"

// Lines that a program, a tree's file, an edge list or a layer of onetree's names by their ends.
namespace onetree {

/// Rows of two names. `role` is the messages' word for them, such as "laid".
std::vector<EdgeId> edges_between(const OptionValue::Rows& ends, const Network& network,
                                  std::string_view role);
/// The same as a spanning tree of the root's component.
Tree tree_of_ends(const OptionValue::Rows& ends, const Network& network, std::optional<Vertex> root);

/// Marks them as laid. Those that the graph lacks are an error. With `may_lack_some` they are matched by
/// their shapes if they can be, and else a warning.
void add_existing_file(ProblemParts& parts, const std::string& path, bool may_lack_some,
                       const Systems* systems = nullptr, double tolerance = JoinOptions().tolerance);
/// Marks the edges under any layer's lines as laid.
void add_existing_lines(ProblemParts& parts, const OptionValue& source, const Systems* systems,
                        double tolerance);
/// As a spanning tree. Any other layer of lines is matched by its geometry.
MatchedTree match_file(const std::string& path, const Problem& problem, Vertex root, double tolerance);

}  // namespace onetree
