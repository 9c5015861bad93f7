#include "project/named_edges.hpp"

#include <fmt/format.h>

#include "gis/drawing.hpp"
#include "gis/layer.hpp"
#include "gis/read/laid_columns.hpp"
#include "gis/read/shape_table.hpp"
#include "gis/whole_lines.hpp"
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
std::optional<NamedEdges> edges_named_in(const StoredLines& lines, const std::string& path,
                                         const ProblemParts& parts) {
  if (lines.text) return parse_named_edges(*lines.text, parts.network);
  if (!lines.layer) return std::nullopt;
  NamedEdges named;
  const std::vector<std::vector<EdgeId>> edges = edges_of_rows(*lines.layer, parts.network, parts.links);
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const LayerRow& row = lines.layer->rows[i];
    if (!edges[i].empty()) {
      named.edges.insert(named.edges.end(), edges[i].begin(), edges[i].end());
      named.places.resize(named.edges.size(), i);
    } else if (row.parent != row.child && named.foreign++ == 0) {
      named.first_fault = fmt::format("{}: the line from {} to {} is not in the network", path,
                                      shown(row.parent), shown(row.child));
    }
  }
  return named;
}

std::vector<LaidSize> sizes_of(const NamedEdges& named, const StoredLines& lines) {
  std::map<std::size_t, LaidSize> at_place;
  if (lines.layer) {
    for (const LayerRow& row : lines.layer->rows)
      at_place.emplace(at_place.size(),
                       LaidSize{row.capacity > 0 ? row.capacity : std::nullopt, "", row.size});
  } else if (auto table = read_table_with(lines.text.value(), {"capacity size dn"})) {
    const GisTable rows(lines.text->name, std::move(*table), Rules(newest_map_rules));
    const std::vector<LaidSize> sizes = laid_sizes_in(rows);
    for (std::size_t i = 0; i < sizes.size(); ++i) at_place[rows.table.features[i].number] = sizes[i];
  }
  std::vector<LaidSize> sizes;
  for (const std::size_t place : named.places) sizes.push_back(at_place[place]);
  return sizes;
}

void lay(ProblemParts& parts, Link::Kind kind, std::span<const EdgeId> edges,
         std::span<const LaidSize> sizes) {
  kind == Link::Kind::duct ? add_ducts(parts, edges) : add_existing(parts, edges, sizes);
}

bool has_lines(const StoredLines& lines) {
  return !lines.text &&
         !(lines.layer && !lines.layer->rows.empty() && lines.layer->rows.front().line.empty());
}

}  // namespace

NamedEdges edges_between(const OptionValue::Rows& ends, const Network& network, std::string_view role) {
  VertexFinder finder(network);
  const std::string vertex_role = fmt::format("{} vertex", role);
  NamedEdges named;
  // The ends may be those of a layer's row, which is several edges.
  Layer others;
  std::vector<std::size_t> other_places;
  for (std::size_t place = 0; place < ends.size(); ++place) {
    const Vertex u = finder.require(ends[place].at(0), vertex_role);
    const Vertex v = finder.require(ends[place].at(1), vertex_role);
    const Arc* const arc = network.graph.find_arc(u, v);
    (arc != nullptr ? named.places : other_places).push_back(place);
    if (arc != nullptr) {
      named.edges.push_back(arc->edge);
    } else {
      others.rows.push_back({.parent = network.graph.name(u), .child = network.graph.name(v)});
    }
  }
  if (others.rows.empty()) return named;
  const std::vector<std::vector<EdgeId>> pieces = edges_of_rows(others, network, {});
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    if (pieces[i].empty()) {
      throw InputError(fmt::format("the {} edge {} - {} is not in the graph", role, others.rows[i].parent,
                                   others.rows[i].child));
    }
    named.edges.insert(named.edges.end(), pieces[i].begin(), pieces[i].end());
    named.places.resize(named.edges.size(), other_places[i]);
  }
  return named;
}

void add_laid_ends(ProblemParts& parts, Link::Kind kind, const OptionValue::Rows& ends) {
  const NamedEdges named = edges_between(ends, parts.network, "laid");
  FeatureTable table{.columns = {{"parent"}, {"child"}, {"capacity"}, {"size"}}};
  for (const std::size_t place : named.places)
    table.features.push_back({.values = {ends[place].begin(), ends[place].end()}});
  lay(parts, kind, named.edges, laid_sizes_in({"the laid lines", std::move(table), Rules(newest_map_rules)}));
}

Tree tree_of_ends(const OptionValue::Rows& ends, const Network& network, std::optional<Vertex> root) {
  if (!root && !network.root && network.terminals.empty())
    throw InputError("the tree's edges do not say which vertex is the root; pass --root");
  const Graph& graph = network.graph;
  std::vector<Edge> edges;
  const NamedEdges named = edges_between(ends, network, "tree");
  for (std::size_t i = 0; i < named.edges.size(); ++i) {
    Edge& edge = edges.emplace_back(network.edges[named.edges[i]]);
    const auto& row = ends[named.places[i]];
    if (graph.name(edge.v) == row[0] || graph.name(edge.u) == row[1]) std::swap(edge.u, edge.v);
  }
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

void add_laid_lines(ProblemParts& parts, Link::Kind kind, const OptionValue& source, const Systems* systems,
                    double tolerance) {
  const MatchedEdges matched = edges_under(source, systems, Problem(parts), tolerance);
  std::ranges::copy(matched.warnings, std::back_inserter(parts.network.warnings));
  lay(parts, kind, matched.edges, matched.sizes);
}

void add_laid_file(ProblemParts& parts, Link::Kind kind, const std::string& path, bool may_lack_some,
                   const Systems* systems, double tolerance) {
  const StoredLines lines = read_stored_lines(path);
  const std::optional<NamedEdges> named = edges_named_in(lines, path, parts);
  // A later plan splits the streets elsewhere, so an earlier phase's names need not be in it.
  if ((!named || named->foreign > 0) && may_lack_some && has_lines(lines) &&
      !parts.network.coordinates.empty()) {
    add_laid_lines(parts, kind, {path}, systems, tolerance);
    if (named) lay(parts, kind, named->edges, sizes_of(*named, lines));
    return;
  }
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
  lay(parts, kind, named->edges, sizes_of(*named, lines));
}

MatchedTree match_file(const std::string& path, const Problem& problem, Vertex root, double tolerance) {
  const StoredLines lines = read_stored_lines(path);
  const std::optional<NamedEdges> named = edges_named_in(lines, path, problem.parts());
  if (named && named->foreign == 0) return match_edges(named->edges, path, problem, root);
  if (named && !has_lines(lines)) throw InputError(named->first_fault);
  return match_drawing({path}, nullptr, problem, root, tolerance);
}

}  // namespace onetree
