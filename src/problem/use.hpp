#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "graph/hub.hpp"
#include "onetree/solution.hpp"

// Who uses which of a tree's lines, and what those are on the ground.
namespace onetree {

inline bool has_column(std::span<const Customer> customers, std::optional<double> Customer::*field) {
  return !customers.empty() && customers.front().*field;
}
/// That a customer needs its line, if each of its homes signs at this chance.
inline double chance_of_any(const Customer& customer, double chance) {
  return customer.homes > 1 ? 1 - std::pow(1 - chance, customer.homes.value_or(1)) : chance;
}
/// Those whom the tree reaches.
std::vector<Vertex> signed_customers(const Problem& problem, const Tree& tree);
/// The first few, for a warning.
std::string first_names(const Graph& graph, std::span<const Vertex> vertices);
/// Those whom the limit on runs leaves out, in rising order.
std::vector<Vertex> beyond_reach(const Problem& problem);
/// For each vertex of the tree, the possible terminals at or below it. Without a demand, every vertex is one.
std::vector<Vertex> terminals_below(const Tree& tree, const std::optional<Demand>& demand);

/// From a layer's word. One that is not known gives `edge` and `none`.
Link::Kind kind_named(std::string_view name);
Link::Flag flag_named(std::string_view name);
inline bool is_duct(const Problem& problem, EdgeId edge) {
  return std::ranges::binary_search(problem.parts().ducts, edge);
}
inline bool is_existing(const Network& network, EdgeId edge) {
  return std::ranges::binary_search(network.existing, edge);
}

/// From u to v.
Line line_of_edge(const Network& network, EdgeId edge);
/// In metres on a street plan, and else the weight, as it was before the line was laid.
double edge_length(const Problem& problem, EdgeId edge, double weight);
double length_above(const Problem& problem, const Tree& tree, Vertex child);
/// The line of the tree's edge above `child`, from its parent.
Line line_to(const Network& network, const Tree& tree, Vertex child);
/// The network's edge that the tree uses above `child`. Throws InputError if there is none.
EdgeId edge_above(const Network& network, const Tree& tree, Vertex child);
/// The tree on these edges wherever it has a parallel one, unless that one is laid already.
Tree on_edges(const Network& network, const Tree& tree, std::span<const EdgeId> edges);

/// Those that the file lists, each once.
std::vector<Vertex> terminals_without_prizes(const Network& network);

}  // namespace onetree
