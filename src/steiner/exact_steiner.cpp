// The dynamic programme of Dreyfus and Wagner, in the form of Erickson, Monma and Veinott. The cheapest tree
// that joins a vertex to a subset of the terminals is a path to a fork, where the subset splits in two. So
// each subset takes a minimum over its splits and one Dijkstra: O(3^k n + 2^k m log n) for k terminals.
#include "steiner/exact_steiner.hpp"

#include <bit>
#include <cmath>

#include "graph/dijkstra.hpp"

namespace onetree {
namespace {

/// A set of the terminals after the root: bit i is terminal i + 1.
using TerminalSubset = std::uint32_t;

class SubsetTable {
 public:
  SubsetTable(const SteinerInstance& instance, const WholeUnits& units, double limit)
      : instance_(instance),
        lengths_(units.of(instance.graph)),
        limit_(limit),
        search_(instance.graph),
        rows_(1) {}

  /// Subsets come in increasing order, so that their parts are done.
  void add_next_subset() {
    const auto subset = static_cast<TerminalSubset>(rows_.size());
    const Vertex count = instance_.graph.vertex_count();
    Row row{std::vector<double>(count, infinity), std::vector<Vertex>(count, no_vertex)};
    if (std::has_single_bit(subset)) row.cost[instance_.terminals[std::bit_width(subset)]] = 0;
    const TerminalSubset rest = subset & (subset - 1);
    for (TerminalSubset part = rest; part != 0; part = (part - 1) & rest) {
      const double* const a = rows_[part].cost.data();
      const double* const b = rows_[subset ^ part].cost.data();
      double* const cost = row.cost.data();
      for (Vertex v = 0; v < count; ++v) cost[v] = std::min(cost[v], a[v] + b[v]);
    }
    spread(row);
    rows_.push_back(std::move(row));
  }

  /// Adds the vertices of the cheapest tree that joins `v` to the subset.
  void trace(TerminalSubset subset, Vertex v, VertexSet& set) const {
    const Row& row = rows_[subset];
    for (set[v] = 1; row.towards_fork[v] != no_vertex; set[v] = 1) v = row.towards_fork[v];
    const TerminalSubset rest = subset & (subset - 1);
    for (TerminalSubset part = rest; part != 0; part = (part - 1) & rest) {
      if (rows_[part].cost[v] + rows_[subset ^ part].cost[v] != row.cost[v]) continue;
      trace(part, v, set);
      trace(subset ^ part, v, set);
      return;
    }
  }

 private:
  struct Row {
    std::vector<double> cost;
    std::vector<Vertex> towards_fork;
  };

  void spread(Row& row) {
    const Graph& graph = instance_.graph;
    const auto length = [&](Vertex, const Arc& arc) { return lengths_[graph.index_of(arc)]; };
    search_.clear();
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      // Most forks lose to a neighbour's, and need not enter the queue.
      const auto beats_it = [&](const Arc& arc) { return row.cost[arc.head] + length(v, arc) < row.cost[v]; };
      if (row.cost[v] <= limit_ && std::ranges::none_of(graph.arcs(v), beats_it)) {
        search_.add_source(v, row.cost[v]);
      }
    }
    search_.run(
        [&](Vertex v, double cost) {
          if (cost > limit_) return Visit::stop;
          row.cost[v] = cost;
          row.towards_fork[v] = search_.parent(v);
          return Visit::expand;
        },
        length);
  }

  const SteinerInstance& instance_;
  std::vector<double> lengths_;
  double limit_;
  Dijkstra search_;
  std::vector<Row> rows_;
};

}  // namespace

double exact_steiner_work(const SteinerInstance& instance) {
  constexpr double splits_per_arc = 32;
  const auto others = static_cast<double>(instance.terminals.size() - 1);
  return std::pow(3, others) * instance.graph.vertex_count() / splits_per_arc +
         std::pow(2, others) * static_cast<double>(instance.graph.arcs().size());
}

std::optional<Tree> cheapest_steiner_tree(const SteinerInstance& instance, const WholeUnits& units,
                                          const Tree& known, Run& run) {
  const TerminalSubset all = (1U << (instance.terminals.size() - 1)) - 1;
  SubsetTable table(instance, units, units.of(known));
  for (TerminalSubset subset = 1; subset <= all; ++subset) {
    run.report("solving exactly", static_cast<double>(subset) / all);
    if (run.was_stopped()) return std::nullopt;
    table.add_next_subset();
  }
  VertexSet set(instance.graph.vertex_count());
  table.trace(all, 0, set);
  return span_and_prune(instance, set);
}

}  // namespace onetree
