#pragma once

#include "problem/sizing.hpp"

namespace onetree {

inline bool has_revenues(const Problem& problem) {
  return !problem.customers().empty() && problem.customers().front().revenue;
}

/// Throws InputError for a number of money or capacity that cannot be meant.
void require_valid_terms(const ProblemParts& parts);
/// The same for an option that lacks another, which may be given in a later step.
void require_whole_terms(const Problem& problem);

/// What a revenue of 1 is worth today, if it comes in each of so many years.
double annuity(double years, const Finance& finance);

/// What profit means: the revenue that each customer is expected to bring, and what each line is expected to
/// cost. A service line is laid only if its building signs, so it counts by that chance. The mains count in
/// full.
class Ledger {
 public:
  struct Entry {
    bool is_customer = false;
    bool is_signed = false;
    double chance = 0;
    /// Its present value, times the chance.
    double revenue = 0;
    double load = 0;
  };

  /// The problem must have revenues, and outlive this.
  Ledger(const Problem& own_problem, Vertex own_root);

  /// Without pipes, the whole cost is `fixed`.
  [[nodiscard]] LineRate rate(EdgeId edge, double weight) const;
  /// Infinite if no size carries the design load.
  [[nodiscard]] double cost(const LineRate& rate, double load) const;
  /// Whether the edge to this vertex is a service line for it alone.
  [[nodiscard]] bool is_own_line(Vertex v) const;

  const Problem& problem;
  Vertex root;
  /// For each vertex.
  std::vector<Entry> entries;
  std::optional<PriceList> prices;
  /// Both are infinite where there is no limit.
  double budget;
  double capacity;
  double diversity;
  /// Of the customers who have not signed.
  double mean_chance = 1;

 private:
  [[nodiscard]] double chance_below(Vertex v) const;

  std::vector<double> chance_of_edge_;
};

}  // namespace onetree
