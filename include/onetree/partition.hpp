#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "onetree/graph.hpp"
#include "onetree/run.hpp"

// The steps of "One Tree to Rule Them All: Poly-Logarithmic Universal Steiner Tree", each on its own. Lengths
// are in the graph's units. Zero weights and several components are ordinary input.
namespace onetree {

enum class Family { automatic, general, tree, pathwidth, doubling };

/// The command line's word for it.
std::string_view family_name(Family family);

/// `proven` is the paper's constants. `tuned` runs the same steps with small ones and measures what it got.
enum class Constants { tuned, proven };

/// How clusters are given to portals. `nearest` is one search from all portals, in which the first to touch a
/// cluster takes it. `best` finds the least distortion, and throws InputError if the instance is too large.
enum class Algorithm { paper, nearest, best };

/// The command line's word for it.
std::string_view algorithm_name(Algorithm algorithm);

/// A tree decomposition. With no edges, the bags in order are a path decomposition.
struct Decomposition {
  std::vector<std::vector<Vertex>> bags;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> edges;
};

/// The levels of anyone's hierarchy, from the finest. Each has a label for each vertex, and the vertices of
/// one label are a cluster.
using Partitions = std::vector<std::vector<Vertex>>;

struct PartitionOptions {
  Family family = Family::automatic;
  Constants constants = Constants::tuned;
  /// Found by a heuristic if absent.
  std::optional<Decomposition> decomposition;
  /// The doubling dimension; estimated if absent.
  std::optional<double> dimension;
  /// The growth factor from level to level with tuned constants, from 1.1 to 10^6; 6 if absent.
  std::optional<double> gamma;
  /// For the paper's tree: the levels to split and join, in place of its own.
  std::optional<Partitions> hierarchy;
  Algorithm algorithm = Algorithm::paper;
  /// What an error in the given levels calls them, such as their file.
  std::string hierarchy_name = {};
};

/// The analysis of split and join needs gamma >= 2 (R + 2), where R is the largest rank of a cluster.
struct GammaCondition {
  double gamma = 0;
  /// 2 (R + 2). Before a tree is built, R is the most that the levels allow.
  double needed = 0;
  /// Absent if only building the tree would tell.
  std::optional<bool> holds;
};

/// In one sentence.
std::string condition_text(const GammaCondition& condition);
/// As a JSON object.
std::string condition_json(const GammaCondition& condition);

/// How the paper's construction went.
struct PaperSummary {
  Family family = Family::general;
  /// Why this family, in words.
  std::string reason;
  std::size_t levels = 0;
  /// The theorem's bound on the worst-case ratio for this graph, with proven constants.
  std::optional<double> ratio_bound;
  /// As in FamilyChoice.
  std::vector<std::string> broken_premises;
  /// Absent for given levels, whose growth factor is not known.
  std::optional<GammaCondition> gamma_condition;
  Algorithm algorithm = Algorithm::paper;
};

/// Whose algorithms ran.
struct FamilyChoice {
  Family family = Family::general;
  /// Why this family, in words.
  std::string reason;
  /// Of the path decomposition, for the pathwidth family.
  std::optional<unsigned> width;
  /// For the doubling family.
  std::optional<double> dimension;
  bool dimension_is_estimate = false;
  /// The theorem's premises that the instance breaks, in words. The result's claims were checked and hold
  /// anyway.
  std::vector<std::string> broken_premises;
};

/// A point that hangs from a vertex by an edge of this weight.
struct Centre {
  Vertex vertex;
  double weight;
};

/// Each vertex has a centre within `delta`, and at most `tau` centres within `delta / alpha` of its nearest.
struct DanglingNet {
  FamilyChoice choice;
  std::vector<Centre> centres;
  double delta = 0;
  double alpha = 1;
  /// The theorem's with proven constants, and measured with tuned ones.
  std::size_t tau = 0;
  /// The largest distance to a nearest centre.
  double measured_covering = 0;
  std::size_t measured_tau = 0;
};

/// Each cluster goes whole to one portal. A vertex's way to that portal, within what the portal got, is at
/// most `bound * delta` longer than its way to the nearest portal.
struct Aggregation {
  FamilyChoice choice;
  /// For each vertex.
  std::vector<Vertex> portal_of;
  /// The largest strong diameter of a cluster, or an upper bound on it where that would take too long.
  double delta = 0;
  bool delta_is_exact = true;
  /// The longest detour, in units of `delta`.
  double distortion = 0;
  /// Infinite unless the paper's algorithm made it.
  double bound = 0;
};

/// A partition into clusters of strong diameter at most `diameter_bound`, of which a ball of `ball_radius`
/// meets at most `tau`. The two bounds are the theorem's with proven constants, and measured with tuned ones.
struct HierarchyLevel {
  /// For each vertex, from 0 to `clusters` - 1.
  std::vector<Vertex> cluster_of;
  Vertex clusters = 0;
  double diameter_bound = 0;
  double ball_radius = 0;
  std::size_t tau = 0;
  /// Never below the largest strong diameter, and at most twice it.
  double measured_diameter = 0;
  std::size_t measured_tau = 0;
};

/// The paper's letters: diameter over ball radius, clusters per ball, distortion, and growth from level to
/// level.
struct HierarchyParameters {
  double alpha = 0;
  std::size_t tau = 0;
  double beta = 0;
  double gamma = 0;
};

struct Hierarchy {
  FamilyChoice choice;
  /// Each coarsens the one before, from single vertices (those at distance 0 count as one) to whole
  /// components.
  std::vector<HierarchyLevel> levels;
  /// If present, the ball of each level's radius around it lies in one cluster.
  std::optional<Vertex> root;
  /// Absent with tuned constants.
  std::optional<HierarchyParameters> promised;
  /// Beta is NaN for given levels, as they do not show their portals.
  HierarchyParameters measured;
  /// As in PaperSummary.
  std::optional<GammaCondition> gamma_condition;
};

/// Throws InputError, with the bag, vertex or edge at fault, unless it is one of this graph.
void require_decomposition(const Graph& graph, const Decomposition& decomposition);

DanglingNet net(const Graph& graph, double delta,
                const PartitionOptions& options = {.constants = Constants::proven},
                const RunOptions& run = {});

/// `cluster_of` has any label for each vertex. Throws InputError for a cluster that is not connected or that
/// reaches no portal. A cluster may hold several portals, and a portal may get no cluster.
Aggregation aggregate(const Graph& graph, std::span<const Vertex> cluster_of, std::span<const Vertex> portals,
                      const PartitionOptions& options = {.constants = Constants::proven},
                      const RunOptions& run = {});

/// The same for portals that hang from their vertices, as a net's centres do. Each way to a portal includes
/// its weight, and `portal_of` names the vertex that it hangs from.
Aggregation aggregate_to_net(const Graph& graph, std::span<const Vertex> cluster_of,
                             std::span<const Centre> centres,
                             const PartitionOptions& options = {.constants = Constants::proven},
                             const RunOptions& run = {});

/// With a root, the hierarchy is padded around it, and is the one on which the paper's tree is built.
Hierarchy hierarchy(const Graph& graph, std::optional<Vertex> root = {}, const PartitionOptions& options = {},
                    const RunOptions& run = {});

// These measure anyone's result. A rule that it breaks is listed as a broken premise, or throws InputError if
// it leaves nothing to measure. With `check`, the first broken rule throws CheckFailed instead.

/// The rule is that each vertex has a centre within `delta`. Without one, or if it is broken, `delta` is the
/// largest distance to a centre. `alpha` is 4 if absent.
DanglingNet measure_net(const Graph& graph, std::span<const Centre> centres, std::optional<double> delta = {},
                        std::optional<double> alpha = {}, const RunOptions& run = {}, bool check = false);

/// The rules are that each vertex goes to a portal, with its whole cluster, and reaches it within what that
/// portal got.
Aggregation measure_aggregation(const Graph& graph, std::span<const Vertex> cluster_of,
                                std::span<const Vertex> portals, std::span<const Vertex> portal_of,
                                const RunOptions& run = {}, bool check = false);
Aggregation measure_net_aggregation(const Graph& graph, std::span<const Vertex> cluster_of,
                                    std::span<const Centre> centres, std::span<const Vertex> portal_of,
                                    const RunOptions& run = {}, bool check = false);

/// The rules are those of check_levels, and the padding of the root. A level's balls have a radius of its
/// diameter over `alpha`. Without one that is 4, and the radius no more than the padding around the root.
Hierarchy measure_hierarchy(const Graph& graph, const Partitions& levels, std::optional<Vertex> root = {},
                            std::optional<double> alpha = {}, const RunOptions& run = {}, bool check = false);

/// Throws CheckFailed with the first rule that the levels break, from the lowest: level 0 joins only vertices
/// at distance 0, each cluster is connected, each level coarsens the one below, and the top holds whole
/// components.
void check_levels(const Graph& graph, const Partitions& levels);

// Slow checks of a result's claims, straight from the definitions: up to one search of the graph for each
// vertex and level. Each throws CheckFailed.
void check_net(const Graph& graph, const DanglingNet& result);
void check_aggregation(const Graph& graph, std::span<const Vertex> cluster_of,
                       std::span<const Vertex> portals, const Aggregation& result);
void check_net_aggregation(const Graph& graph, std::span<const Vertex> cluster_of,
                           std::span<const Centre> centres, const Aggregation& result);
void check_hierarchy(const Graph& graph, const Hierarchy& result);

}  // namespace onetree
