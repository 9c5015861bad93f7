#pragma once

#include <optional>
#include <string>
#include <vector>

#include "onetree/evaluate.hpp"
#include "onetree/partition.hpp"

namespace onetree {

enum class Method { automatic, paper, shortest_path, minimum_spanning };

struct BuildOptions {
  Method method = Method::automatic;
  Preset preset = Preset::standard;
  /// Whether to find a witness, a certificate and the typical ratios.
  bool bounds = true;
  std::optional<Demand> demand;
  /// For the paper's tree.
  PartitionOptions partition;
};

/// One of the usual choices, for comparison.
struct Baseline {
  Method method;
  Tree tree;
  /// Its certificate holds the bound alone, without potentials.
  Evaluation evaluation;
};

struct BuildResult {
  Tree tree;
  /// Absent without bounds.
  std::optional<Evaluation> evaluation;
  /// With bounds and the automatic method: the shortest-path tree and a minimum spanning tree.
  std::vector<Baseline> baselines;
  /// Present if the tree is the paper's.
  std::optional<PaperSummary> paper;
  /// Whether the time limit or the callback cut the search short.
  bool stopped = false;
  std::vector<std::string> warnings;
};

/// One spanning tree of the root's component that is cheap for every set of terminals.
BuildResult build(const Graph& graph, Vertex root, const BuildOptions& options = {},
                  const RunOptions& run = {});

/// A vertex near the middle of the largest component.
Vertex central_vertex(const Graph& graph);

}  // namespace onetree
