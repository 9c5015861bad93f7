#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "io/graphs/draft.hpp"

namespace onetree {

/// Named columns in memory. Values are fetched only where they matter.
struct MemoryColumns {
  /// As numbers with NaN for none, or as the text that a file would hold.
  using Values = std::variant<std::vector<double>, std::vector<std::string>>;

  std::vector<std::string> names;
  /// One for each row.
  std::function<Values(std::size_t column)> values;
};

/// A graph that a program holds: a data frame, an array, a NetworkX graph.
struct EdgeTable {
  Names names;
  std::vector<Edge> edges;
  MemoryColumns of_edges;
  MemoryColumns of_vertices;
  std::string crs;
};

/// Gives it weights, coordinates and shapes by the rules for files.
Network network_from_table(EdgeTable table, const ReadOptions& options);

}  // namespace onetree
