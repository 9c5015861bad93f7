#pragma once

#include "onetree/certificate.hpp"
#include "problem/books.hpp"

namespace onetree {

/// The problem without limits and sizes, which have prices in their place. No network earns more than the
/// best prize-collecting Steiner tree here, plus the limits at those prices.
struct Relaxation {
  /// Chooses the prices that give the lowest bound on this tree, as a guess at the best ones.
  explicit Relaxation(const Books& books);

  /// It has no groups yet.
  Certificate::Profit prices;
  /// With each line's cost for a weight.
  Graph graph;
  /// For each vertex; infinite for a signed customer.
  std::vector<double> prizes;
  /// A tree's profit is this less its objective, apart from the limits.
  double all = 0;
};

}  // namespace onetree
