#pragma once

#include "io/results/tree_file.hpp"
#include "onetree/project.hpp"
#include "onetree/spec.hpp"

// Lines that a program, a tree's file, an edge list or a layer of onetree's names by their ends.
namespace onetree {

/// Rows of two names. `role` is the messages' word for them, such as "laid".
NamedEdges edges_between(const OptionValue::Rows& ends, const Network& network, std::string_view role);
/// The same as a spanning tree of the root's component.
Tree tree_of_ends(const OptionValue::Rows& ends, const Network& network, std::optional<Vertex> root);

/// These three mark edges as existing, with their sizes, or as ducts. A row may go on with a capacity and a
/// size.
void add_laid_ends(ProblemParts& parts, Link::Kind kind, const OptionValue::Rows& ends);
/// Lines that the graph lacks are an error. With `may_lack_some` they are matched by their shapes if they can
/// be, and else a warning.
void add_laid_file(ProblemParts& parts, Link::Kind kind, const std::string& path, bool may_lack_some,
                   const Systems* systems = nullptr, double tolerance = JoinOptions().tolerance);
/// The edges under any layer's lines.
void add_laid_lines(ProblemParts& parts, Link::Kind kind, const OptionValue& source, const Systems* systems,
                    double tolerance);
/// As a spanning tree. Any other layer of lines is matched by its geometry.
MatchedTree match_file(const std::string& path, const Problem& problem, Vertex root, double tolerance);

}  // namespace onetree
