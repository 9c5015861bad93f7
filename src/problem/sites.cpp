#include "problem/sites.hpp"

#include <numeric>

#include "graph/leaves.hpp"
#include "graph/span_from.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

/// For each source.
std::vector<bool> with_one_on_each_island(const Problem& problem, std::span<const Vertex> opened) {
  const std::vector<Source>& sources = problem.parts().sources;
  const Graph& graph = problem.graph();
  const Vertex hub = problem.root();
  std::vector<bool> is_open(sources.size());
  for (std::size_t i = 0; i < sources.size(); ++i)
    is_open[i] = std::ranges::count(opened, sources[i].vertex) > 0;
  std::vector<std::size_t> order(sources.size());
  std::iota(order.begin(), order.end(), 0U);
  std::ranges::stable_sort(
      order, {}, [&](std::size_t i) { return std::pair(!is_open[i], problem.parts().plant_costs[i].fixed); });
  Dijkstra search(graph);
  for (const std::size_t i : order) {
    if (std::isfinite(search.distance(sources[i].vertex))) continue;
    is_open[i] = true;
    search.add_source(sources[i].vertex);
    search.run([](Vertex, double) { return Visit::expand; },
               [&](Vertex tail, const Arc& arc) {
                 return arc.head != hub && graph.feeds(tail, arc.head, hub) ? 0 : infinity;
               });
  }
  return is_open;
}

template <class Item>
void keep_open(std::vector<Item>& of_sources, const std::vector<bool>& is_open) {
  std::vector<Item> kept;
  for (std::size_t i = 0; i < of_sources.size(); ++i) {
    if (is_open[i]) kept.push_back(of_sources[i]);
  }
  of_sources = std::move(kept);
}

Tree regrown_in(const Problem& problem, const Tree& tree) {
  return span_from(problem.graph(), served_part(tree, problem.network().demand.value()));
}

}  // namespace

std::vector<Vertex> sources_feeding(const Problem& problem, const Tree& tree) {
  const std::vector<Vertex> below = terminals_below(tree, problem.network().demand);
  std::vector<Vertex> sources = problem.network().sources;
  std::erase_if(sources, [&](Vertex v) { return below[v] == 0 || tree.parent(v) != tree.root(); });
  return sources;
}

Problem opening(const Problem& problem, std::span<const Vertex> sources) {
  const std::vector<bool> is_open = with_one_on_each_island(problem, sources);
  ProblemParts parts = problem.parts();
  Network& network = parts.network;
  keep_open(parts.sources, is_open);
  keep_open(parts.plant_costs, is_open);
  keep_open(parts.plant_counts, is_open);
  keep_open(network.sources, is_open);
  // A graph leaves out loops.
  for (Edge& edge : network.edges) {
    if (edge.u == network.root && std::ranges::count(network.sources, edge.v) == 0) edge.u = edge.v;
  }
  network.graph = Graph(*network.graph.names(), network.edges, network.graph.roles());
  const Problem opened(std::move(parts));
  Choices choices = problem.choices();
  const std::optional<Tree> drawn = std::exchange(choices.compare, std::nullopt);
  if (drawn && with_one_on_each_island(problem, sources_feeding(problem, *drawn)) == is_open)
    choices.compare = regrown_in(opened, *drawn);
  return opened.with(std::move(choices));
}

Tree without_idle_sources(const Problem& problem, Tree tree) {
  if (!has_candidates(problem) || problem.customers().empty()) return tree;
  const std::vector<Vertex> feeding = sources_feeding(problem, tree);
  const std::vector<bool> is_open = with_one_on_each_island(problem, feeding);
  for (std::size_t i = 0; i < is_open.size(); ++i) {
    if (!is_open[i] && tree.parent(problem.network().sources[i]) == tree.root())
      return regrown_in(opening(problem, feeding), tree);
  }
  return tree;
}

Problem with_opened_sources(const Problem& problem, const Tree& tree) {
  if (!has_candidates(problem)) return problem;
  std::vector<Vertex> opened = problem.network().sources;
  const auto is_closed = [&](Vertex v) { return tree.parent(v) != tree.root(); };
  return std::erase_if(opened, is_closed) > 0 ? opening(problem, opened) : problem;
}

}  // namespace onetree
