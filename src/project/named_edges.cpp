#include "project/named_edges.hpp"

#include <fmt/format.h>

#include "gis/drawing.hpp"
#include "gis/layer.hpp"
#include "graph/disjoint_sets.hpp"
#include "graph/hub.hpp"
#include "graph/validate.hpp"
#include "io/results/tree_file.hpp"
#include "io/text/words.hpp"
#include "io/vertices/vertex_finder.hpp"
#include "onetree/error.hpp"
#include "onetree/io.hpp"
#include "problem/changes.hpp"

namespace onetree {
namespace {

/// Absent for a layer that onetree did not write.
std::optional<NamedEdges> edges_named_in(const std::string& path, const Network& network) {
  if (!is_gis_file(path)) return parse_named_edges(load_text(path), network);
  const std::optional<Layer> layer = read_layer_if_ours(path);
  if (!layer) return std::nullopt;
  NamedEdges named;
  for (const LayerRow& row : layer->rows) {
    const auto parent = network.graph.names()->find(row.parent);
    const auto child = network.graph.names()->find(row.child);
    if (const Arc* arc = parent && child ? network.graph.find_arc(*parent, *child) : nullptr) {
      named.edges.push_back(arc->edge);
    } else if (row.parent != row.child && named.foreign++ == 0) {
      named.first_fault = fmt::format("{}: the line from {} to {} is not in the network", path,
                                      shown(row.parent), shown(row.child));
    }
  }
  return named;
}

}  // namespace

std::vector<EdgeId> edges_between(const OptionValue::Rows& ends, const Network& network,
                                  std::string_view role) {
  VertexFinder finder(network);
  const std::string vertex_role = fmt::format("{} vertex", role);
  std::vector<EdgeId> edges;
  for (const auto& pair : ends) {
    const Vertex u = finder.require(pair.at(0), vertex_role);
    const Arc* const arc = network.graph.find_arc(u, finder.require(pair.at(1), vertex_role));
    if (arc == nullptr)
      throw InputError(fmt::format("the {} edge {} - {} is not in the graph", role, pair[0], pair[1]));
    edges.push_back(arc->edge);
  }
  return edges;
}

Tree tree_of_ends(const OptionValue::Rows& ends, const Network& network, std::optional<Vertex> root) {
  if (!root && !network.root && network.terminals.empty())
    throw InputError("the tree's edges do not say which vertex is the root; pass --root");
  const Graph& graph = network.graph;
  std::vector<Edge> edges;
  for (const EdgeId edge : edges_between(ends, network, "tree")) edges.push_back(network.edges[edge]);
  hang_sources(network, edges);
  const auto refusal = [&](Vertex u, Vertex v, std::string_view cause) {
    return InputError(fmt::format("tree edge {} - {} {}", graph.name(u), graph.name(v), cause));
  };
  DisjointSets pieces(graph.vertex_count());
  std::vector<bool> is_chosen(network.edges.size());
  for (const auto& [u, v, weight] : edges) {
    if (!pieces.unite(u, v)) throw refusal(u, v, "closes a cycle");
    is_chosen[graph.find_arc(u, v)->edge] = true;
  }
  std::vector<Tree::Link> links(graph.vertex_count());
  std::vector<Vertex> joined{root ? *root : choose_root(network).vertex};
  for (std::size_t i = 0; i < joined.size(); ++i) {
    for (const Arc& arc : graph.arcs(joined[i])) {
      if (!is_chosen[arc.edge] || arc.head == links[joined[i]].parent) continue;
      links[arc.head] = {joined[i], arc.edge, arc.weight};
      joined.push_back(arc.head);
    }
  }
  Tree tree(joined.front(), std::move(links), graph.names());
  require_spanning_tree(graph, tree);
  for (const auto& [u, v, weight] : edges) {
    if (!tree.contains(u)) throw refusal(u, v, "is not joined to the root");
  }
  return tree;
}

void add_existing_file(ProblemParts& parts, const std::string& path, bool may_lack_some) {
  const std::optional<NamedEdges> named = edges_named_in(path, parts.network);
  if (!named) {
    throw InputError(path +
                     ": lines that onetree did not write can only be joined to a layer of streets; build a "
                     "plan from those with --existing");
  }
  if (named->foreign > 0) {
    if (!may_lack_some) throw InputError(named->first_fault);
    if (named->edges.empty()) throw InputError(named->first_fault + ", nor is any other");
    parts.network.warnings.push_back(
        fmt::format("{}; lines like it, which do not count as laid: {}", named->first_fault, named->foreign));
  }
  add_existing(parts, named->edges);
}

MatchedTree match_file(const std::string& path, const Problem& problem, Vertex root, double tolerance) {
  const std::optional<NamedEdges> named = edges_named_in(path, problem.network());
  if (named && named->foreign == 0) return match_edges(named->edges, path, problem, root);
  if (named && !is_gis_file(path)) throw InputError(named->first_fault);
  return match_drawing({path}, nullptr, problem, root, tolerance);
}

}  // namespace onetree
