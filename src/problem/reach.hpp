#pragma once

#include <optional>
#include <string>
#include <vector>

#include "graph/spanning.hpp"
#include "onetree/problem.hpp"

// The limit on each customer's *run*: its distance from the source along the tree.
namespace onetree {

/// A run may exceed the limit by this factor, which is rounding.
inline constexpr double run_rounding = 1 + 1e-11;
/// For a finished tree. A search sums in another order, so this allows the rounding twice.
inline bool keeps_run(double run, double max_run) { return run <= max_run * run_rounding * run_rounding; }

/// The limit on any graph that stands for a problem's.
struct RunLimit {
  [[nodiscard]] double allowed() const { return max_run * run_rounding; }
  [[nodiscard]] double length(const Arc& arc) const { return lengths[arc.edge]; }
  /// Gives each customer whose run is too long as much of its shortest route as it needs. No run grows. The
  /// vertices that are `fixed`, which may be none, keep their way to the root. Returns whether it had to.
  bool shorten(const Graph& graph, Vertex root, Parents& parents,
               const std::vector<bool>& is_fixed = {}) const;

  double max_run;
  /// By the edges' numbers.
  std::vector<double> lengths;
  /// For each vertex, how much further its farthest customer lies; minus infinity if it has none.
  std::vector<double> further;
};

/// On the problem's own graph. Absent if it has no limit.
std::optional<RunLimit> run_limit_of(const Problem& problem);
/// `shorten` for a spanning tree.
Tree within_runs(const Problem& problem, Tree tree, const std::vector<bool>& is_fixed = {});

/// Makes customers again of those beyond reach.
void restore_customers(ProblemParts& parts);
/// The problem with those customers alone that a route from this root can reach within the limit.
Problem within_reach_of(const Problem& problem, Vertex root);

}  // namespace onetree
