#pragma once

#include <optional>

#include "graph/run.hpp"
#include "onetree/steiner.hpp"
#include "tuning/budget.hpp"

namespace onetree {

/// prize_steiner(), as a step of a longer run. Each vertex has a prize, and a terminal's is infinite.
PrizeResult solve_prizes(const Graph& graph, std::optional<Vertex> root, std::vector<double> prizes,
                         const SolverBudget& budget, Run& run);
/// steiner(), likewise. There must be a terminal.
PrizeResult solve_steiner(const Graph& graph, std::span<const Vertex> terminals, const SolverBudget& budget,
                          Run& run);

/// Whether the search can show within its budget that no tree from the root does better.
bool proves_no_objective_below(double limit, const Graph& graph, Vertex root,
                               const std::vector<double>& prizes, const SolverBudget& budget, Run& run);

}  // namespace onetree
