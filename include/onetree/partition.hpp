#pragma once

#include <optional>
#include <string>
#include <vector>

#include "onetree/graph.hpp"
#include "onetree/run.hpp"

namespace onetree {

enum class Family { automatic, general, tree, pathwidth, doubling };

/// `proven` is the paper's constants. `tuned` runs the same steps with small ones and measures what it got.
enum class Constants { tuned, proven };

/// A tree decomposition. With no edges, the bags in order are a path decomposition.
struct Decomposition {
  std::vector<std::vector<Vertex>> bags;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> edges;
};

struct PartitionOptions {
  Family family = Family::automatic;
  Constants constants = Constants::tuned;
  /// Found by a heuristic if absent.
  std::optional<Decomposition> decomposition;
  /// The doubling dimension; estimated if absent.
  std::optional<double> dimension;
};

/// How the paper's construction went.
struct PaperSummary {
  Family family = Family::general;
  /// Why this family, in words.
  std::string reason;
  std::size_t levels = 0;
  /// The theorem's bound on the worst-case ratio for this graph, with proven constants.
  std::optional<double> ratio_bound;
};

}  // namespace onetree
