#pragma once

#include <vector>

#include "graph/dijkstra.hpp"
#include "onetree/graph.hpp"

// A leaf is a vertex that no route passes through. These functions bring a graph with leaves into the forms
// that the algorithms take.
namespace onetree {

/// An arc's length for a search along routes: infinite out of a leaf.
inline auto route_length(const Graph& graph, Vertex root = no_vertex) {
  return [&graph, root](Vertex tail, const Arc& arc) {
    return graph.feeds(tail, arc.head, root) ? arc.weight : infinity;
  };
}

/// For each vertex, whether a route from the root leads there.
std::vector<bool> reached_from(const Graph& graph, Vertex root);

/// Changes a copy of the graph's roles so that routes can start at this vertex.
void open_to_routes(const Graph& graph, Vertex source, std::vector<Role>& roles);

/// The same vertices, with only the edges that a route from the root can use. The root is no leaf there, and
/// no vertex is unless some leaf has a choice of edges. Such a leaf loses them all if it is not wanted.
Graph routes_from(const Graph& graph, Vertex root, const std::vector<bool>& is_wanted);

/// Whether some leaf has more than one edge from vertices that are none.
bool has_choice_of_taps(const Graph& graph);

enum class Tap { lightest, nearest_to_root };

/// A graph without leaves, for the algorithms that know none: each keeps one edge, by this rule.
Graph with_one_tap_each(const Graph& graph, Vertex root, Tap rule);

}  // namespace onetree
