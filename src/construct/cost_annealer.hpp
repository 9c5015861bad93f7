#pragma once

#include <utility>
#include <vector>

#include "construct/priced_tree.hpp"
#include "construct/rival_pool.hpp"
#include "graph/run.hpp"

namespace onetree {

/// Lowers a cost model by annealed edge swaps.
class CostAnnealer {
 public:
  /// What else a swap pays for: the rivals' soft maximum, at `price` times the model's cost.
  struct Penalty {
    RivalPool& pool;
    double price;
    /// Gets a vertex of each swap that the pool felt.
    std::vector<Vertex>& changed;
  };

  CostAnnealer(const Instance& instance, const CostModel& model, const Parents& start);

  [[nodiscard]] const SwapTree& tree() const { return tree_.tree(); }

  /// Cools from `heat` to nothing, in `sweeps` tries of each edge outside the tree or in `work` steps,
  /// whichever ends first. The heat is in units of the cost per cycle. Returns the work done.
  double anneal(double heat, double sweeps, double work, Random& random, Run& run,
                const Penalty* penalty = nullptr);

 private:
  void try_chord(std::pair<Vertex, Arc>& chord, float temperature, Random& random, const Penalty* penalty);

  const Graph& graph_;
  PricedTree tree_;
  /// The edges outside the tree.
  std::vector<std::pair<Vertex, Arc>> chords_;
  std::size_t next_chord_ = 0;
  Cycle cycle_;
};

}  // namespace onetree
