#pragma once

#include <vector>

#include "graph/run.hpp"
#include "steiner/instance.hpp"
#include "steiner/whole_units.hpp"

namespace onetree {

/// In whole units. Any Steiner tree, with its arcs directed towards `root`, costs at least `bound` plus the
/// slack of its arcs.
struct DualSolution {
  Vertex root;
  double bound = 0;
  std::vector<double> slack;
};

/// `root` is a terminal. A terminal's turn scans `growth` times as many arcs as its last: nearer to 1 is
/// slower, and tends to a better bound. The result is valid also if the run stops.
DualSolution dual_ascent(const SteinerInstance& instance, Vertex root, const WholeUnits& units, double growth,
                         Run& run);

/// The slack of the opposite arc, for each arc.
std::vector<double> reversed_slack(const Graph& graph, const DualSolution& dual);

/// The tree's edges, and those that the dual solution cannot rule out of a cheaper tree. So the part has the
/// same optimum in whole units.
SubInstance without_hopeless_edges(const SteinerInstance& instance, const DualSolution& dual,
                                   const WholeUnits& units, const Tree& tree);

}  // namespace onetree
