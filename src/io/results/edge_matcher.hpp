#pragma once

#include <optional>
#include <vector>

#include "onetree/network.hpp"

namespace onetree {

/// How far another installation may measure an edge of a map differently; 0 for any other graph.
double weight_slack(const Network& network);

/// Finds which of a network's parallel edges a tree's row means.
class EdgeMatcher {
 public:
  explicit EdgeMatcher(const Network& network) : network_(network), slack_(weight_slack(network)) {}

  /// Of the edges parallel to `lightest` that have the stated weight, the stated one, or else the lightest.
  /// The weight decides, because an edge's number changes when the graph's file is sorted.
  [[nodiscard]] std::optional<Arc> match(Vertex tail, const Arc& lightest, std::optional<double> weight,
                                         EdgeId stated);

 private:
  const Network& network_;
  double slack_;
  /// By ends, then weight. Made on first use, since most trees have only the lightest edges.
  std::vector<EdgeId> sorted_;
};

}  // namespace onetree
