#include "problem/use.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "graph/validate.hpp"
#include "io/graphs/vertex_places.hpp"
#include "onetree/error.hpp"
#include "problem/prices.hpp"

namespace onetree {

std::vector<Vertex> terminals_below(const Tree& tree, const std::optional<Demand>& demand) {
  if (demand) require_valid_demand(*tree.names(), *demand);
  std::vector<Vertex> below(tree.vertex_count());
  const auto order = tree.preorder();
  for (const Vertex v : demand ? std::span<const Vertex>(demand->vertices) : order)
    below[v] = tree.contains(v) ? 1 : 0;
  for (std::size_t i = order.size(); i-- > 1;) below[tree.parent(order[i])] += below[order[i]];
  return below;
}

EdgeId edge_above(const Network& network, const Tree& tree, Vertex child) {
  const Tree::Link& link = tree.links()[child];
  if (link.edge < network.edges.size()) {
    const Edge& edge = network.edges[link.edge];
    if (std::minmax(edge.u, edge.v) == std::minmax(link.parent, child)) return link.edge;
  }
  const bool is_numbered_alike = tree.vertex_count() == network.graph.vertex_count();
  if (const Arc* arc = is_numbered_alike ? network.graph.find_arc(child, link.parent) : nullptr)
    return arc->edge;
  throw InputError(fmt::format("the tree's edge from {} to {} is not in the network", tree.name(link.parent),
                               tree.name(child)));
}

LongestRun longest_run(const Plan& plan, const Tree& tree) {
  const std::vector<bool> possible = possible_terminals(*tree.names(), plan.network.demand);
  std::vector<double> depth(tree.vertex_count());
  LongestRun longest{0, tree.root()};
  for (const Vertex v : tree.preorder()) {
    if (v == tree.root()) continue;
    depth[v] = depth[tree.parent(v)] + length_above(plan, tree, v);
    if (possible[v] && depth[v] > longest.length) longest = {depth[v], v};
  }
  return longest;
}

std::vector<Vertex> left_out(const Plan& plan, const Tree& tree) {
  const std::vector<bool> possible = possible_terminals(*tree.names(), plan.network.demand);
  std::vector<Vertex> missed;
  for (Vertex v = 0; v < tree.vertex_count(); ++v) {
    if (possible[v] && !tree.contains(v)) missed.push_back(v);
  }
  return missed;
}

std::vector<Flagged> flagged_lines(const Plan& plan, const Tree& tree) {
  std::vector<Flagged> flagged;
  if (plan.pieces.empty()) return flagged;
  const std::vector<Vertex> below = terminals_below(tree, plan.network.demand);
  for (Vertex v = 0; v < tree.vertex_count(); ++v) {
    if (below[v] == 0 || v == tree.root()) continue;
    const EdgeId edge = edge_above(plan.network, tree, v);
    const std::string& flag = plan.pieces.at(edge).flag;
    if (!flag.empty()) flagged.push_back({plan.network.edges[edge].v, edge, flag});
  }
  return flagged;
}

std::string layer_system(const Plan& plan) { return plan.crs.empty() ? system_of(plan.network) : plan.crs; }

std::vector<Vertex> sources_above(const Network& network, const Tree& tree) {
  std::vector<Vertex> source_of(tree.vertex_count(), tree.root());
  if (network.sources.empty() || tree.root() != network.root) return source_of;
  for (const Vertex v : tree.preorder().subspan(1))
    source_of[v] = tree.parent(v) == tree.root() ? v : source_of[tree.parent(v)];
  return source_of;
}

std::vector<double> loads_of(const Network& network, std::span<const Vertex> customers) {
  const std::vector<double> load_of =
      loads_by_vertex(network.graph.vertex_count(), require_loads(network.demand));
  std::vector<double> loads;
  for (const Vertex v : customers) {
    if (load_of.at(v) < 0) throw InputError(fmt::format("{} has no load", network.graph.name(v)));
    loads.push_back(load_of[v]);
  }
  return loads;
}

Line line_of_edge(const Network& network, EdgeId edge) {
  if (edge < network.shapes.size() && !network.shapes[edge].empty()) return network.shapes[edge];
  return {network.coordinates[network.edges[edge].u], network.coordinates[network.edges[edge].v]};
}

double length_above(const Plan& plan, const Tree& tree, Vertex child) {
  return plan.pieces.empty() ? tree.links()[child].weight
                             : plan.pieces.at(edge_above(plan.network, tree, child)).length;
}

Line line_to(const Network& network, const Tree& tree, Vertex child) {
  const EdgeId edge = edge_above(network, tree, child);
  Line line = line_of_edge(network, edge);
  if (network.edges[edge].u == child) std::ranges::reverse(line);
  return line;
}

}  // namespace onetree
