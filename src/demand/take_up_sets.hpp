#pragma once

#include <span>
#include <vector>

#include "demand/customers.hpp"
#include "graph/run.hpp"
#include "onetree/build.hpp"
#include "tuning/budget.hpp"

namespace onetree {

/// Sets of customers at several take-ups, each with the cost of a tree made for it. They are for measuring,
/// and come from a random stream that no search uses.
class TakeUpSets {
 public:
  /// Draws and solves about `count` sets of each kind, and takes in the given scenarios. The ends of
  /// `take_up` are among the take-ups. A stopped run leaves sets out.
  TakeUpSets(const Customers& customers, const std::optional<TakeUp>& take_up,
             const std::vector<Scenario>& scenarios, double count, SolverBudget budget, Run& run);

  /// For each tree, its costs. A tree's own part is a tree for the set too, so none is below hindsight.
  [[nodiscard]] std::vector<std::vector<TakeUpCost>> costs(std::span<const Tree* const> trees,
                                                           const Problem& problem) const;

 private:
  struct Kind {
    Spread spread;
    /// 0 where it is not chosen, but follows from the sets.
    double percent;
  };
  struct Sample {
    std::size_t kind;
    /// Of a neighbourhood.
    Vertex centre;
    Scenario terminals;
    std::optional<double> hindsight;
  };

  void add_kind(Kind kind, std::span<const Vertex> centres);
  [[nodiscard]] std::size_t size_at(double percent) const;
  [[nodiscard]] Scenario draw(const Sample& sample, NearestCustomers& nearest, Random& random) const;

  const Customers& customers_;
  std::vector<Kind> kinds_;
  std::vector<Sample> samples_;
};

}  // namespace onetree
