#pragma once

#include <functional>
#include <vector>

#include "demand/cost_model.hpp"
#include "graph/random.hpp"
#include "tuning/presets.hpp"

#include "tuning/constants.hpp"

#include "construct/search_space.hpp"

namespace onetree {

/// The search of the goals `balanced` and `expected`.
class PlanSearch {
 public:
  /// Finds the cheapest trees. None is dearer than the shortest paths or a `known` tree, of which the first
  /// is a start; with a limit on runs, all of those are first made to keep to it. The space must offer a
  /// choice, and outlive this.
  PlanSearch(const Aim& aim, SearchSpace& space, std::span<const Tree* const> known, Preset preset, Run& run);

  /// The tree of lowest expected cost x ratio ^ exponent that is found. It does not depend on earlier calls,
  /// and there is one also after a stop.
  [[nodiscard]] Tree best_tree(double exponent) const;
  /// The same, but with a lower exponent if that is needed to be no dearer than every known tree. Where no
  /// duel is afforded, an exponent only mends the ways to single leaves.
  [[nodiscard]] Tree best_tree_within_known(double exponent) const;
  /// Whether the preset pays for an exponent above 0 at this size.
  [[nodiscard]] bool affords_duel() const;
  [[nodiscard]] double cost(const Tree& tree) const { return cost(space_.search.lower(tree)); }

 private:
  [[nodiscard]] double cost(const Parents& parents) const { return model_.cost(instance_.graph, parents); }
  [[nodiscard]] Parents within_limit(Parents parents) const;
  void anneal_all(double work);
  void sort_by_cost();

  const SearchSpace& space_;
  const Instance& instance_;
  Run& run_;
  PlanEffort effort_;
  Random random_;
  CostModel model_;
  /// Cheapest first.
  std::vector<Parents> trees_;
  double least_known_cost_ = infinity;
};

/// Tries exponents above one that `failed`, to find about the least that `suffices`. Returns whether any did.
bool find_least_exponent(double failed, Run& run, const std::function<bool(double)>& suffices);

}  // namespace onetree
