#pragma once

#include "problem/books.hpp"

namespace onetree {

/// The order in which to connect the customers: those who signed, the rest of the part that pays, and then
/// the others. Each brings the lines that it still lacks, at their sizes in the part, and a plant or a
/// cabinet comes whole.
struct BuildOrder {
  /// The network of the first so many customers.
  struct Stage {
    std::uint32_t customers;
    double cost;
    double profit;
  };

  BuildOrder() = default;
  BuildOrder(const Books& books, const Books::Served& served);

  /// Those who are not connected yet.
  std::vector<Vertex> customers;
  /// For each vertex of the part, what is invested by the time that the line above it is laid.
  std::vector<double> invested;
  /// About one for each hundredth of the part's cost. The last is the whole part.
  std::vector<Stage> stages;
};

/// Some stages beyond the part, each sized for itself, as far as the capacities allow. Each takes a pass over
/// the tree.
std::vector<BuildOrder::Stage> later_stages(const Books& books, Books::Served served,
                                            const BuildOrder& order);

}  // namespace onetree
