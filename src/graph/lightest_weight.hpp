#pragma once

#include <optional>

#include "onetree/graph.hpp"

namespace onetree {

/// Absent if no edge weighs anything.
inline std::optional<double> lightest_positive_weight(const Graph& graph) {
  std::optional<double> lightest;
  for (const Arc& arc : graph.arcs()) {
    if (arc.weight > 0 && (!lightest || arc.weight < *lightest)) lightest = arc.weight;
  }
  return lightest;
}

}  // namespace onetree
