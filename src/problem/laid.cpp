#include "problem/laid.hpp"

#include <fmt/format.h>

#include <cctype>
#include <map>

#include "onetree/text.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

std::string size_key(std::string_view name) {
  std::string key;
  for (const unsigned char c : name) {
    if (c != ' ' && c != '-' && c != '_') key += static_cast<char>(std::tolower(c));
  }
  // A GIS may have saved 50 as 50.0.
  return key.ends_with(".0") ? key.substr(0, key.size() - 2) : key;
}

/// "DN 50" is "dn50", and a bare 50 is the one size that has this number. It is 0 if there is none.
double capacity_named(std::string_view name, std::span<const Pipe> pipes) {
  const auto number_in = [](std::string key) {
    std::erase_if(key, [](unsigned char c) { return std::isalpha(c) != 0; });
    return key;
  };
  const std::string key = size_key(name);
  std::vector<double> alike;
  for (const Pipe& pipe : pipes) {
    const std::string own = size_key(pipe.size);
    if (own == key) return pipe.capacity;
    if (!key.empty() && (number_in(own) == key || number_in(key) == own)) alike.push_back(pipe.capacity);
  }
  return alike.size() == 1 ? alike.front() : 0;
}

}  // namespace

std::vector<double> laid_capacities(const Problem& problem) {
  std::vector<double> capacities(problem.parts().laid.empty() ? 0 : problem.network().edges.size());
  std::map<std::string_view, double> of_name;
  for (const auto& [edge, weight, size] : problem.parts().laid) {
    if (!of_name.contains(size.name)) of_name[size.name] = capacity_named(size.name, problem.pipes());
    capacities[edge] = std::max(capacities[edge], size.capacity.value_or(of_name[size.name]));
  }
  return capacities;
}

bool is_connected(const Problem& problem, Vertex customer) {
  const Graph& graph = problem.graph();
  if (problem.network().existing.empty() || !(graph.is_leaf(customer) || graph.arcs(customer).size() == 1))
    return false;
  return std::ranges::any_of(graph.arcs(customer),
                             [&](const Arc& arc) { return is_existing(problem.network(), arc.edge); });
}

std::vector<Vertex> connected_customers(const Problem& problem, const Tree& tree) {
  std::vector<Vertex> connected;
  for (const Customer& customer : problem.customers()) {
    const Vertex v = customer.vertex;
    if (v != tree.root() && tree.contains(v) && is_connected(problem, v)) connected.push_back(v);
  }
  return connected;
}

UnknownSizes unknown_sizes(const Problem& problem) {
  if (problem.pipes().empty()) return {};
  std::vector<double> capacities = laid_capacities(problem);
  capacities.resize(problem.network().edges.size());
  const auto is_unknown = [&](EdgeId edge) {
    return capacities[edge] == 0 && (problem.links().empty() || problem.links()[edge].length > 0);
  };
  const auto count = std::ranges::count_if(problem.network().existing, is_unknown);
  if (count == 0) return {};
  UnknownSizes unknown{
      fmt::format("{} of the laid lines {} no known size or capacity, so any load is assumed", count,
                  count == 1 ? "has" : "have")};
  for (const auto& [edge, weight, size] : problem.parts().laid) {
    if (is_unknown(edge) && unknown.warning.empty()) {
      unknown.warning = fmt::format(
          "a laid line has the size {}, which is not among the pipes; give it a capacity", shown(size.name));
    }
  }
  return unknown;
}

std::optional<std::string> laid_overload(const Problem& problem, const Tree& tree, const Account& account,
                                         std::span<const Vertex> relieved) {
  if (!problem.pipes().empty() || problem.parts().laid.empty()) return std::nullopt;
  std::vector<double> capacities = laid_capacities(problem);
  for (const Vertex v : relieved) capacities[edge_above(problem.network(), tree, v)] = 0;
  for (const Vertex v : tree.preorder().subspan(1)) {
    const double capacity = capacities[edge_above(problem.network(), tree, v)];
    if (capacity == 0 || account.lines[v].design_load <= capacity * PriceList::rounding) continue;
    return fmt::format(
        "the laid line from {} to {} must carry {:.10g}, but its capacity is {:.10g}; give --pipes to have "
        "second lines laid and priced where they are needed",
        shown(tree.name(tree.parent(v))), shown(tree.name(v)), account.lines[v].design_load, capacity);
  }
  return std::nullopt;
}

}  // namespace onetree
