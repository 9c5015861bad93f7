#include "problem/use.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "graph/central_vertex.hpp"
#include "graph/leaves.hpp"
#include "graph/validate.hpp"
#include "onetree/error.hpp"

namespace onetree {

std::vector<Vertex> signed_customers(const Problem& problem, const Tree& tree) {
  std::vector<Vertex> reached;
  for (const Customer& customer : problem.customers()) {
    if (customer.is_signed && tree.contains(customer.vertex)) reached.push_back(customer.vertex);
  }
  return reached;
}

std::optional<std::string> signed_left_out(const Problem& problem, const Tree& tree) {
  std::vector<Vertex> missed;
  for (const Customer& customer : problem.customers()) {
    if (customer.is_signed && !tree.contains(customer.vertex)) missed.push_back(customer.vertex);
  }
  const std::optional<Reach>& reach = problem.parts().reach;
  for (const Customer& customer : reach ? std::span(reach->beyond) : std::span<const Customer>()) {
    if (customer.is_signed) missed.push_back(customer.vertex);
  }
  if (missed.empty()) return std::nullopt;
  return fmt::format("{} signed {} not served, as no route{} leads there: {}", missed.size(),
                     missed.size() == 1 ? "customer is" : "customers are", reach ? " within --max-run" : "",
                     first_names(problem.graph(), missed));
}

std::string first_names(const Graph& graph, std::span<const Vertex> vertices) {
  constexpr std::size_t most_named = 5;
  std::vector<std::string> names;
  for (const Vertex v : vertices.first(std::min(vertices.size(), most_named))) names.push_back(graph.name(v));
  return fmt::format("{}{}", fmt::join(names, ", "), vertices.size() > most_named ? ", ..." : "");
}

std::vector<Vertex> beyond_reach(const Problem& problem) {
  const std::optional<Reach>& reach = problem.parts().reach;
  std::vector<Vertex> vertices;
  if (reach) std::ranges::transform(reach->beyond, std::back_inserter(vertices), &Customer::vertex);
  std::ranges::sort(vertices);
  return vertices;
}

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

Tree on_edges(const Network& network, const Tree& tree, std::span<const EdgeId> edges) {
  std::vector<Tree::Link> links(tree.links().begin(), tree.links().end());
  for (const EdgeId edge : edges) {
    const auto [u, v, weight] = network.edges[edge];
    for (const auto& [child, parent] : {std::pair(u, v), {v, u}}) {
      if (links[child].parent == parent && !is_existing(network, links[child].edge))
        links[child] = {parent, edge, weight};
    }
  }
  return {tree.root(), std::move(links), tree.names()};
}

std::vector<Vertex> left_out(const Problem& problem, const Tree& tree) {
  const std::vector<bool> possible = possible_terminals(*tree.names(), problem.network().demand);
  std::vector<Vertex> missed = beyond_reach(problem);
  for (Vertex v = 0; v < tree.vertex_count(); ++v) {
    if (possible[v] && !tree.contains(v)) missed.push_back(v);
  }
  std::ranges::sort(missed);
  return missed;
}

std::vector<FlaggedLine> flagged_lines(const Problem& problem, const Tree& tree) {
  std::vector<FlaggedLine> flagged;
  if (problem.links().empty()) return flagged;
  const std::vector<Vertex> below = terminals_below(tree, problem.network().demand);
  // A line may end at an entrance or a tee, which has no name that a planner knows.
  std::vector<Vertex> served(tree.vertex_count());
  const std::vector<bool> is_possible = possible_terminals(*tree.names(), problem.network().demand);
  for (std::size_t i = tree.preorder().size(); i-- > 1;) {
    const Vertex v = tree.preorder()[i];
    if (is_possible[v]) served[v] = v;
    if (below[v] > 0) served[tree.parent(v)] = served[v];
  }
  for (Vertex v = 0; v < tree.vertex_count(); ++v) {
    if (below[v] == 0 || v == tree.root()) continue;
    const EdgeId edge = edge_above(problem.network(), tree, v);
    const Link::Flag flag = problem.parts().links.at(edge).flag;
    const Vertex end = problem.network().edges[edge].v;
    if (flag != Link::Flag::none) flagged.push_back({end == v ? served[v] : end, edge, flag});
  }
  return flagged;
}

std::vector<Vertex> sources_above(const Problem& problem, const Tree& tree) {
  const Network& network = problem.network();
  std::vector<Vertex> source_of(tree.vertex_count(), tree.root());
  if (network.sources.empty() || tree.root() != network.root) return source_of;
  for (const Vertex v : tree.preorder().subspan(1))
    source_of[v] = tree.parent(v) == tree.root() ? v : source_of[tree.parent(v)];
  return source_of;
}

Line line_of_edge(const Network& network, EdgeId edge) {
  if (edge < network.shapes.size() && !network.shapes[edge].empty()) return network.shapes[edge];
  return {network.coordinates[network.edges[edge].u], network.coordinates[network.edges[edge].v]};
}

double edge_length(const Problem& problem, EdgeId edge, double weight) {
  if (!problem.links().empty()) return problem.parts().links.at(edge).length;
  return edge < problem.parts().lengths.size() ? problem.parts().lengths[edge] : weight;
}

double length_above(const Problem& problem, const Tree& tree, Vertex child) {
  const double weight = tree.links()[child].weight;
  if (problem.links().empty() && problem.parts().lengths.empty()) return weight;
  return edge_length(problem, edge_above(problem.network(), tree, child), weight);
}

Line line_to(const Network& network, const Tree& tree, Vertex child) {
  const EdgeId edge = edge_above(network, tree, child);
  Line line = line_of_edge(network, edge);
  if (network.edges[edge].u == child) std::ranges::reverse(line);
  return line;
}

Tree without_laid_costs(const Network& network, const Tree& tree) {
  std::vector<Tree::Link> links(tree.links().begin(), tree.links().end());
  for (const Vertex v : tree.preorder().subspan(1)) {
    if (is_existing(network, edge_above(network, tree, v))) links[v].weight = 0;
  }
  return {tree.root(), std::move(links), tree.names()};
}

std::vector<Vertex> terminals_to_join(const Network& network, std::optional<Vertex> root) {
  std::vector<Vertex> listed = network.terminals;
  drop_repeats(listed);
  if (!listed.empty() || !network.demand) return listed;
  if (root) require_vertex(network.graph.vertex_count(), *root, "root");
  const std::vector<bool> is_reached =
      reached_from(network.graph, root ? *root : central_to_demand(network.graph, network.demand));
  std::vector<Vertex> reached = network.demand->vertices;
  std::erase_if(reached, [&](Vertex v) { return !is_reached[v]; });
  return reached;
}

std::vector<Vertex> terminals_without_prizes(const Network& network) {
  std::vector<bool> has_prize(network.graph.vertex_count());
  for (const Prize& prize : network.prizes) has_prize.at(prize.vertex) = true;
  std::vector<Vertex> listed = network.terminals;
  drop_repeats(listed);
  std::erase_if(listed, [&](Vertex v) { return has_prize.at(v); });
  return listed;
}

SteinerTask steiner_task(const Problem& problem, std::optional<std::vector<Vertex>> terminals,
                         std::optional<std::vector<Prize>> prizes) {
  const Network& network = problem.network();
  if (!terminals && !prizes && !network.prizes.empty())
    return {terminals_with_root(problem, terminals_without_prizes(network)), network.prizes, {}};
  if (prizes && !terminals) terminals.emplace();
  SteinerTask task{terminals_with_root(problem, std::move(terminals)),
                   std::move(prizes).value_or(std::vector<Prize>()),
                   {}};
  if (!network.prizes.empty())
    task.warnings.emplace_back("the file's prizes do not count, as its terminals are replaced");
  return task;
}

std::vector<Vertex> terminals_with_root(const Problem& problem, std::optional<std::vector<Vertex>> given) {
  const std::optional<Vertex> root = problem.choices().root ? problem.choices().root : problem.network().root;
  std::vector<Vertex> terminals = given ? std::move(*given) : terminals_to_join(problem.network(), root);
  if (!root || (!given && terminals.empty())) return terminals;
  std::erase(terminals, *root);
  terminals.insert(terminals.begin(), *root);
  return terminals;
}

}  // namespace onetree
