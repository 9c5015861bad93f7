// A tree's file is read as any graph's is. Its edges are then matched to the graph's, if there is one, and
// turned towards the root.
#include "io/results/tree_file.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "graph/disjoint_sets.hpp"
#include "graph/hub.hpp"
#include "graph/validate.hpp"
#include "io/graphs/draft.hpp"
#include "io/results/edge_matcher.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "io/vertices/vertex_finder.hpp"
#include "onetree/error.hpp"

namespace onetree {
namespace {

Draft read_tree_draft(InputText& input) {
  // PACE's solution is an edge list under a line with its cost.
  if (Rows rows(input); rows.next() && rows.size() == 2 && rows[0] == "VALUE" && parse_number(rows[1])) {
    input.content[rows.before().offset] = '#';
  }
  Draft draft = read_draft(input, {.as_tree = true});
  std::string().swap(input.content);
  draft.lines.resize(draft.network.edges.size());
  draft.graph_edges.resize(draft.network.edges.size(), no_edge);
  return draft;
}

// Peels leaves. Each vertex keeps the exclusive-or of its edges' numbers, which for a leaf is its one edge.
std::vector<Tree::Link> links_towards(Vertex root, Vertex vertex_count, std::span<const Edge> forest,
                                      std::span<const EdgeId> graph_edges) {
  std::vector<Vertex> degree(vertex_count);
  std::vector<EdgeId> incident(vertex_count);
  for (EdgeId i = 0; i < forest.size(); ++i) {
    for (const Vertex end : {forest[i].u, forest[i].v}) {
      ++degree[end];
      incident[end] ^= i;
    }
  }
  std::vector<Tree::Link> links(vertex_count);
  for (Vertex start = 0; start < vertex_count; ++start) {
    for (Vertex v = start; v != root && degree[v] == 1; v = links[v].parent) {
      const EdgeId i = incident[v];
      const Vertex parent = forest[i].u ^ forest[i].v ^ v;
      links[v] = {parent, graph_edges[i], std::abs(forest[i].weight)};
      degree[v] = 0;
      --degree[parent];
      incident[parent] ^= i;
    }
  }
  return links;
}

[[noreturn]] void fail_with_cycle(const InputText& input, const Draft& draft, const Names& names,
                                  std::size_t closing) {
  const std::span<const Edge> edges = draft.network.edges;
  const auto links = links_towards(edges[closing].u, names.size(), edges.first(closing), draft.graph_edges);
  std::vector<std::string> cycle;
  for (Vertex v = edges[closing].v; v != no_vertex; v = links[v].parent) cycle.push_back(names[v]);
  input.fail(draft.lines[closing], "the edge {} - {} closes a cycle through {}", shown(cycle.back()),
             shown(cycle[0]), shown_list(cycle));
}

DisjointSets join_without_cycles(const InputText& input, const Draft& draft, const Names& names) {
  DisjointSets pieces(names.size());
  const std::vector<Edge>& edges = draft.network.edges;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (!pieces.unite(edges[i].u, edges[i].v)) fail_with_cycle(input, draft, names, i);
  }
  return pieces;
}

// The first vertex that is no child, if every row can be read as a parent and its child.
std::optional<Vertex> implied_root(std::span<const Edge> forest, Vertex vertex_count) {
  std::vector<bool> is_child(vertex_count);
  for (const Edge& edge : forest) {
    if (is_child[edge.v]) return std::nullopt;
    is_child[edge.v] = true;
  }
  const auto top = std::ranges::find_if(forest, [&](const Edge& edge) { return !is_child[edge.u]; });
  return top == forest.end() ? std::nullopt : std::optional(top->u);
}

Tree assemble_tree(const InputText& input, const Draft& draft, std::shared_ptr<const Names> names,
                   std::optional<Vertex> root, std::optional<Vertex> last_resort) {
  const std::vector<Edge>& edges = draft.network.edges;
  DisjointSets pieces = join_without_cycles(input, draft, *names);
  if (!root) root = draft.network.root;
  if (!root) root = implied_root(edges, names->size());
  if (!root && names->size() == 1) root = 0;
  if (!root) root = last_resort;
  if (!root) {
    input.fail(0, "{}, so the root is unknown; give it with --root",
               edges.empty() ? "the file has no edges" : "the rows do not all run from parent to child");
  }
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (pieces.find(edges[i].u) == pieces.find(*root)) continue;
    input.fail(draft.lines[i],
               "the tree is in pieces: an edge is missing that would join {} - {} to the root {}",
               shown((*names)[edges[i].u]), shown((*names)[edges[i].v]), shown((*names)[*root]));
  }
  std::vector<Tree::Link> links = links_towards(*root, names->size(), edges, draft.graph_edges);
  try {
    return {*root, std::move(links), std::move(names)};
  } catch (const InputError& error) {
    input.fail(0, "{}", error.what());
  }
}

// Puts the draft's edges and root into the network's numbering, with the network's own weights.
void match_to_network(const InputText& input, const Network& network, Draft& draft) {
  VertexFinder finder(network);
  std::vector<Vertex> vertex_of(draft.names.size());
  for (Vertex v = 0; v < vertex_of.size(); ++v)
    vertex_of[v] = finder.find(draft.names[v]).value_or(no_vertex);
  EdgeMatcher matcher(network);
  const bool has_weights = !draft.network.weight_source.empty();
  for (std::size_t i = 0; i < draft.network.edges.size(); ++i) {
    Edge& edge = draft.network.edges[i];
    const auto fail = [&](std::string_view cause) {
      input.fail(draft.lines[i], "tree edge {} - {} {}", shown(draft.names[edge.u]),
                 shown(draft.names[edge.v]), cause);
    };
    for (const Vertex end : {edge.u, edge.v}) {
      if (vertex_of[end] == no_vertex) fail("is foreign: " + finder.fault(draft.names[end], "vertex"));
    }
    const Vertex u = vertex_of[edge.u];
    const Vertex v = vertex_of[edge.v];
    const Arc* const lightest = network.graph.find_arc(u, v);
    if (lightest == nullptr) fail(u == v ? "is a loop, and so a cycle" : "is not in the graph");
    // The tree may be from before the edge was laid.
    const bool is_laid = std::ranges::binary_search(network.existing, lightest->edge);
    const auto match =
        is_laid ? *lightest
                : matcher.match(u, *lightest, has_weights ? std::optional(edge.weight) : std::nullopt,
                                draft.graph_edges[i]);
    if (!match) {
      fail(fmt::format(
          "weighs {}, but {} in the graph; read the graph with the tree's --weight, or leave the weights out",
          edge.weight, lightest->weight));
    }
    edge = {u, v, match->weight};
    draft.graph_edges[i] = match->edge;
  }
  std::optional<Vertex>& root = draft.network.root;
  if (root && vertex_of[*root] == no_vertex) input.fail(0, "{}", finder.fault(draft.names[*root], "root"));
  if (root) root = vertex_of[*root];
  if (network.sources.empty()) return;
  root = network.root;
  std::vector<Edge>& edges = draft.network.edges;
  hang_sources(network, edges);
  draft.lines.resize(edges.size());
  for (std::size_t i = draft.graph_edges.size(); i < edges.size(); ++i)
    draft.graph_edges.push_back(network.graph.find_arc(edges[i].u, edges[i].v)->edge);
}

}  // namespace

LabelledTree parse_tree(InputText input, const std::optional<std::string>& root) {
  Draft draft = read_tree_draft(input);
  if (draft.network.weight_source.empty() && !draft.network.edges.empty()) {
    input.fail(0, "the tree has no weights; add a column called weight, or give its graph with --graph");
  }
  if (root && draft.names.size() == 0) draft.names.intern(*root);
  std::optional<Vertex> chosen;
  if (root) chosen = VertexFinder(draft.names, draft.network.labels, "tree").require(*root, "root");
  Tree tree = assemble_tree(input, draft, std::make_shared<const Names>(std::move(draft.names)), chosen, {});
  return {std::move(tree), std::move(draft.network.labels)};
}

Tree parse_tree(InputText input, const Network& network, std::optional<Vertex> root) {
  if (root) require_vertex(network.graph.vertex_count(), *root, "root");
  Draft draft = read_tree_draft(input);
  match_to_network(input, network, draft);
  const bool has_default = network.root || !network.terminals.empty();
  Tree tree = assemble_tree(input, draft, network.graph.names(), root,
                            has_default ? std::optional(choose_root(network).vertex) : std::nullopt);
  try {
    require_spanning_tree(network.graph, tree);
  } catch (const InputError& error) {
    input.fail(0, "{}", error.what());
  }
  return tree;
}

std::string record_of_tree(InputText input) {
  try {
    return read_tree_draft(input).network.built_with;
  } catch (const InputError&) {
    return {};
  }
}

NamedEdges parse_named_edges(InputText input, const Network& network) {
  const Draft draft = read_tree_draft(input);
  VertexFinder finder(network);
  EdgeMatcher matcher(network);
  NamedEdges named;
  for (std::size_t i = 0; i < draft.network.edges.size(); ++i) {
    const Edge& edge = draft.network.edges[i];
    const auto u = finder.find(draft.names[edge.u]);
    const auto v = finder.find(draft.names[edge.v]);
    // Another year may have had other sources.
    const bool is_from_hub =
        draft.names[edge.u].starts_with(hub_name) && edge.weight == 0 && (!u || u == network.root);
    if (is_from_hub || (u && u == v)) continue;
    if (const Arc* lightest = u && v ? network.graph.find_arc(*u, *v) : nullptr) {
      // The weight only tells parallel edges apart, where the file does not number them.
      const bool is_weighed = draft.graph_edges[i] == no_edge && !draft.network.weight_source.empty();
      const auto match = matcher.match(*u, *lightest, is_weighed ? std::optional(edge.weight) : std::nullopt,
                                       draft.graph_edges[i]);
      named.edges.push_back(match.value_or(*lightest).edge);
      named.places.push_back(draft.lines[i]);
    } else if (named.foreign++ == 0) {
      named.first_fault = fmt::format("{}: {}the edge {} - {} is not in the network", input.name,
                                      draft.lines[i] > 0 ? fmt::format("line {}: ", draft.lines[i]) : "",
                                      shown(draft.names[edge.u]), shown(draft.names[edge.v]));
    }
  }
  return named;
}

Tree read_tree(const std::filesystem::path& path, const std::optional<std::string>& root) {
  return parse_tree(load_text(path), root).tree;
}

Tree read_tree(const std::filesystem::path& path, const Network& network, std::optional<Vertex> root) {
  return parse_tree(load_text(path), network, root);
}

}  // namespace onetree
