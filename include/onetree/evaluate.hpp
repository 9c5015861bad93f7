#pragma once

#include <optional>
#include <vector>

#include "onetree/certificate.hpp"
#include "onetree/graph.hpp"
#include "onetree/run.hpp"
#include "onetree/tree.hpp"

namespace onetree {

/// The largest ratio of the tree's cost to the best possible, over all terminal sets, lies between these.
/// Both are infinite if the tree reaches at a cost a terminal that is at distance 0.
struct WorstCase {
  double lower = 1;
  double upper = 1;
  /// Whether the graph was small enough to try every set, so that `lower` is the worst case itself.
  bool exact = false;

  /// Whether the worst case is proven to be at most this.
  [[nodiscard]] bool is_within(double limit) const { return (exact ? lower : upper) <= limit; }
};

/// A terminal set on which the tree does badly, and a cheaper way to join it.
struct Witness {
  std::vector<Vertex> terminals;
  Tree cheaper;
  /// What the evaluated tree pays for these terminals.
  double tree_cost = 0;
};

/// The most that the tree costs above the best possible, over all terminal sets, lies between these. They are
/// in the unit of the weights.
struct Regret {
  double lower = 0;
  double upper = 0;
  /// The proof of `lower`.
  Witness witness;
};

/// The mean ratio over random sets of one size, measured against heuristic Steiner trees.
struct TypicalRatio {
  std::size_t terminals;
  double ratio;
};

/// How the terminals of a set are drawn from the demand.
enum class Spread {
  /// From anywhere.
  scattered,
  /// From those nearest to a random one, of which 60% connect.
  neighbourhood,
  /// Each with its own probability.
  probabilities,
  /// Not drawn: the scenarios that the build was given.
  scenarios
};

std::string_view spread_name(Spread spread);

/// Means over sets of one kind. But for the given scenarios, no search has seen them.
struct TakeUpCost {
  Spread spread;
  /// The share of the demand that connects, in percent.
  double percent;
  double terminals;
  std::size_t sets;
  /// What the tree pays.
  double cost;
  /// What a heuristic Steiner tree, made for each set, pays.
  double hindsight;
  /// With pipes: what the tree pays when it is sized for each set. Infinite if it cannot carry one.
  double priced_cost = 0;
  /// The same with each line at its size in the whole plan, which is how lines are laid.
  double laid_cost = 0;
};

struct Evaluation {
  WorstCase worst_case;
  Witness witness;
  Certificate certificate;
  std::vector<TypicalRatio> typical;
  /// Whether the time limit or the callback cut the work short. The bounds hold all the same.
  bool stopped = false;
  /// With a demand. The sets depend on the graph, the demand and the seed, so every tree meets the same ones.
  std::vector<TakeUpCost> take_up;
  /// With a demand. Of the baselines, only a tree given to compare has it.
  std::optional<Regret> regret;
};

struct EvaluateOptions {
  Preset preset = Preset::standard;
  std::optional<Demand> demand;
  std::vector<Pipe> pipes;
};

/// Bounds a spanning tree of the root's component. Throws InputError, naming the foreign edge or missing
/// vertex, if it is none.
Evaluation evaluate(const Graph& graph, const Tree& tree, const EvaluateOptions& options = {},
                    const RunOptions& run = {});

}  // namespace onetree
