#include "construct/search_space.hpp"

#include <algorithm>

#include "bounds/evaluator.hpp"
#include "graph/validate.hpp"
#include "problem/ledger.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

double smallest_price(const Problem& problem) {
  const PriceList prices(problem.pipes());
  double least_load = infinity;
  for (const Customer& customer : problem.customers())
    least_load = std::min(least_load, customer.load.value_or(0));
  const Pipe* const smallest = prices.pipe_for(least_load);
  return std::max(smallest != nullptr ? smallest->price : 0, 1e-6 * prices.sizes().back().price);
}

std::optional<Graph> priced_graph(const Problem& problem, SearchSpace::Weights weights) {
  if (weights == SearchSpace::Weights::own) return std::nullopt;
  const bool has_pipes = !problem.pipes().empty();
  const double price = has_pipes ? smallest_price(problem) : 0;
  std::vector<Edge> edges = problem.network().edges;
  double heaviest = 0;
  for (EdgeId edge = 0; edge < edges.size(); ++edge) {
    if (has_pipes)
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

// With prices that add, the weights alone say little of what a line costs. And a free line is still long.
SearchSpace::Weights weights_for_plans(const Problem& problem) {
  const std::vector<Edge>& edges = problem.network().edges;
  for (EdgeId edge = 0; problem.parts().reach && edge < edges.size(); ++edge) {
    if (edges[edge].weight == 0 && edge_length(problem, edge, 0) > 0)
      return SearchSpace::Weights::priced_and_apart;
  }
  const bool adds = !problem.pipes().empty() && problem.parts().pipe_prices == PipePrices::add;
  return adds ? SearchSpace::Weights::priced : SearchSpace::Weights::own;
}

Tree with_weights_of(const Problem& problem, const Tree& tree) {
  std::vector<Tree::Link> links(tree.links().begin(), tree.links().end());
  for (const Vertex v : tree.preorder().subspan(1))
    links[v].weight = problem.network().edges[links[v].edge].weight;
  return {tree.root(), std::move(links), problem.graph().names()};
}

SearchSpace::SearchSpace(const Problem& problem, Vertex root, Weights weights)
    : priced_graph_(priced_graph(problem, weights)),
      kernel(priced_graph_ ? *priced_graph_ : problem.graph(), root,
             possible_terminals(*problem.graph().names(), problem.network().demand),
             problem.choices().compare && !priced_graph_ ? &*problem.choices().compare : nullptr),
      search(kernel),
      customers(kernel, problem.customers()),
      problem_(problem),
      weights_(weights) {}

Tree SearchSpace::lift(const Parents& parents) const {
  return priced_graph_ ? with_weights_of(problem_, search.lift(parents)) : search.lift(parents);
}

// An edge of the core has the least number of those along its street.
template <class Measure>
std::vector<double> SearchSpace::along_streets(Measure measure) const {
  std::vector<double> lengths(problem_.network().edges.size());
  for (Vertex v = 0; v < kernel.core().vertex_count(); ++v) {
    for (const Arc& first : kernel.whole().arcs(kernel.origin(v))) {
      if (kernel.inward(first.head) != no_vertex) continue;
      EdgeId number = no_edge;
      double length = 0;
      kernel.walk(kernel.origin(v), first, [&](Vertex, const Arc& arc) {
        number = std::min(number, arc.edge);
        length += measure(arc);
      });
      lengths[number] = length;
    }
  }
  return lengths;
}

std::vector<double> SearchSpace::priced_lengths() const {
  if (!priced_graph_) return {};
  return along_streets([&](const Arc& arc) {
    const LineRate rate = line_rate(problem_, arc.edge, problem_.network().edges[arc.edge].weight);
    // A pipe that costs nothing still has its capacity.
    return rate.is_new ? (rate.per_price > 0 ? rate.per_price : arc.weight) : 0;
  });
}

std::vector<double> SearchSpace::plants() const {
  if (weights_ != Weights::priced_and_apart || !has_plant_capacity(problem_)) return {};
  const Ledger ledger(problem_, kernel.root());
  std::vector<double> capacities(search.graph().vertex_count(), infinity);
  for (const Arc& first : kernel.whole().arcs(kernel.root())) {
    if (kernel.inward(first.head) != no_vertex || !is_hub_edge(problem_.network(), first.edge)) continue;
    const Vertex end = kernel.walk(kernel.root(), first, [](Vertex, const Arc&) {});
    capacities[search.foot_of(end)] = ledger.line(first.edge, 0).capacity;
  }
  return capacities;
}

std::optional<RunLimit> SearchSpace::run_limit() const {
  std::optional<RunLimit> whole = run_limit_of(problem_);
  if (!whole) return whole;
  for (const Vertex v : kernel.branch_vertices()) {
    double& above = whole->further[kernel.inward(v)];
    above = std::max(above, whole->further[v] + whole->length(*kernel.whole().find_arc(v, kernel.inward(v))));
  }
  RunLimit limit{whole->max_run, along_streets([&](const Arc& arc) { return whole->length(arc); }),
                 std::vector(search.graph().vertex_count(), -infinity)};
  for (Vertex foot = 0; foot < kernel.core().vertex_count(); ++foot) {
    double& further = limit.further[search.vertex_for(foot)];
    further = std::max(further, whole->further[kernel.origin(foot)]);
  }
  return limit;
}

Instance instance_of(const SearchGraph& search) {
  if (!search.is_contracted()) return instance_of(search.kernel());
  std::vector<std::uint8_t> is_possible;
  for (const Vertex count : search.terminal_counts()) is_possible.push_back(count > 0 ? 1 : 0);
  return {search.graph(), std::move(is_possible)};
}

const Instance& SearchSpace::instance() {
  return instance_ ? *instance_ : instance_.emplace(instance_of(search));
}

}  // namespace onetree
