#include "construct/search_space.hpp"

#include <algorithm>

#include "bounds/evaluator.hpp"
#include "construct/variants.hpp"
#include "graph/validate.hpp"
#include "problem/sizing.hpp"

namespace onetree {
namespace {

std::optional<Graph> priced_graph(const Problem& problem, SearchSpace::Weights weights) {
  if (weights == SearchSpace::Weights::own) return std::nullopt;
  const PriceList prices(problem.pipes());
  double least_load = infinity;
  for (const Customer& customer : problem.customers())
    least_load = std::min(least_load, customer.load.value_or(0));
  const Pipe* const smallest = prices.pipe_for(least_load);
  const double price =
      std::max(smallest != nullptr ? smallest->price : 0, 1e-6 * prices.sizes().back().price);
  std::vector<Edge> edges = problem.network().edges;
  double heaviest = 0;
  for (EdgeId edge = 0; edge < edges.size(); ++edge) {
    edges[edge].weight = line_rate(problem, edge, edges[edge].weight).cost_at(price > 0 ? price : 1);
    heaviest = std::max(heaviest, edges[edge].weight);
  }
  const double least = weights == SearchSpace::Weights::priced ? 0 : (heaviest > 0 ? 1e-6 * heaviest : 1);
  const Graph& graph = problem.graph();
  for (Edge& edge : edges) {
    if (!graph.is_leaf(edge.u) || !graph.is_leaf(edge.v)) edge.weight = std::max(edge.weight, least);
  }
  return Graph(*graph.names(), edges, graph.roles());
}

}  // namespace

SearchSpace::SearchSpace(const Problem& problem, Vertex root, Weights weights)
    : priced_graph_(priced_graph(problem, weights)),
      kernel(priced_graph_ ? *priced_graph_ : problem.graph(), root,
             possible_terminals(*problem.graph().names(), problem.network().demand),
             problem.choices().compare && !priced_graph_ ? &*problem.choices().compare : nullptr),
      search(kernel),
      customers(kernel, problem.customers()),
      problem_(problem) {}

Tree SearchSpace::lift(const Parents& parents) const {
  return priced_graph_ ? with_weights_of(problem_, search.lift(parents)) : search.lift(parents);
}

// An edge of the core has the least number of those along its street.
std::vector<double> SearchSpace::priced_lengths() const {
  if (!priced_graph_) return {};
  const std::vector<Edge>& edges = problem_.network().edges;
  std::vector<double> lengths(edges.size());
  for (Vertex v = 0; v < kernel.core().vertex_count(); ++v) {
    for (const Arc& first : kernel.whole().arcs(kernel.origin(v))) {
      if (kernel.inward(first.head) != no_vertex) continue;
      EdgeId number = no_edge;
      double length = 0;
      kernel.walk(kernel.origin(v), first, [&](Vertex, const Arc& arc) {
        number = std::min(number, arc.edge);
        const LineRate rate = line_rate(problem_, arc.edge, edges[arc.edge].weight);
        // A pipe that costs nothing still has its capacity.
        if (rate.is_new) length += rate.per_price > 0 ? rate.per_price : arc.weight;
      });
      lengths[number] = length;
    }
  }
  return lengths;
}

const Instance& SearchSpace::instance() {
  if (instance_) return *instance_;
  if (!search.is_contracted()) return instance_.emplace(instance_of(kernel));
  std::vector<std::uint8_t> is_possible;
  for (const Vertex count : search.terminal_counts()) is_possible.push_back(count > 0 ? 1 : 0);
  return instance_.emplace(search.graph(), std::move(is_possible));
}

}  // namespace onetree
