#pragma once

#include <optional>
#include <vector>

#include "graph/run.hpp"
#include "paper/clusters.hpp"
#include "paper/families/family.hpp"

namespace onetree {

struct Level {
  /// Groups the clusters of the level below. Level 0 groups the vertices.
  Clusters merged;
  /// With proven constants, a bound on the strong diameter: gamma^i in units of the lightest edge, plus the
  /// padding.
  double diameter = 0;
  double ball_radius = 0;
  /// The longest detour in the aggregation that made this level, if that was measured.
  double detour = 0;
  /// The paper's i, which also counts the scales that have no level, and gamma^(i-1) as a length.
  unsigned exponent = 0;
  double scale_below = 0;
  /// For split and join as the proof has it: a bound on the diameters of the level below.
  std::optional<double> child_diameter;
};

/// A hierarchy without a row for each vertex on each level. Scales at which nothing merges have no level.
struct Levels {
  std::vector<Level> levels;
  /// With proven constants. Alpha is that before padding.
  std::optional<HierarchyParameters> promised;
  /// The lightest positive weight.
  double unit = 0;
  /// Absent for given levels.
  std::optional<double> gamma;
};

struct LevelOptions {
  Constants constants = Constants::tuned;
  /// The vertex to pad around.
  std::optional<Vertex> root;
  /// Proven constants always do, to check their promise.
  bool measure_detours = false;
  /// As in PartitionOptions.
  std::optional<double> gamma;
  Algorithm algorithm = Algorithm::paper;
};

Levels build_levels(const GraphFamily& family, const LevelOptions& options, Run& run);

/// For each level, each vertex's cluster.
std::vector<Clusters> partitions_of(const Levels& built);

/// On each level, merges the clusters that meet the ball around the root, widened by `padding`.
void pad_root(const Graph& graph, Vertex root, std::vector<Level>& levels, double padding = 1);

/// Diameter over ball radius after padding.
inline double padded_alpha(double alpha) { return 2 * alpha + 2; }

}  // namespace onetree
