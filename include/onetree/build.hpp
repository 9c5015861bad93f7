#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "onetree/evaluate.hpp"
#include "onetree/partition.hpp"

namespace onetree {

/// `steiner` is the planner's tree: one Steiner tree for the whole demand. `compared` builds nothing, and
/// only names the baseline of BuildOptions::compare. `last` is the light approximate shortest-path tree of
/// Khuller, Raghavachari and Young, whose weight and whose paths from the root are within 1 + sqrt(2) of the
/// least.
enum class Method { automatic, paper, shortest_path, minimum_spanning, steiner, compared, last };

/// The command line's word for it, and "compare".
std::string_view method_name(Method method);

/// What the automatic method lowers.
enum class Goal {
  /// `profit` with revenues, `worst` with no demand, `expected` with probabilities, and otherwise `balanced`.
  automatic,
  /// The expected cost of scattered and of neighbourhood take-up, while the worst case stays low.
  balanced,
  worst,
  /// The expected cost under the demand's probabilities, or else of scattered take-up.
  expected,
  /// Chooses the customers that pay together with their tree, and plans the rest around that.
  profit
};

std::string_view goal_name(Goal goal);

/// The share of the demand that is expected to connect, in percent.
struct TakeUp {
  double least = 10;
  double most = 100;
};

/// The older form of Choices, for `build` on a bare Graph. New programs should use `solve` on a Problem.
struct BuildOptions {
  Method method = Method::automatic;
  Preset preset = Preset::standard;
  /// Whether to find a witness, a certificate and the typical ratios.
  bool bounds = true;
  std::optional<Demand> demand;
  /// For the paper's tree.
  PartitionOptions partition;
  Goal goal = Goal::automatic;
  std::optional<TakeUp> take_up;
  /// Sets of the demand's vertices, each as likely as the next, to plan for in place of drawn ones.
  std::vector<std::vector<Vertex>> scenarios;
  /// Asks for the cheapest tree whose certificate is at most this. It needs the bounds.
  std::optional<double> max_ratio;
  /// With these, the search lowers the cost of lines that are sized for their loads. The demand must have
  /// loads.
  std::vector<Pipe> pipes;
  /// A spanning tree with the same root, to be measured as the last baseline. The result is never dearer than
  /// it.
  std::optional<Tree> compare;
};

/// One of the usual choices, for comparison.
struct Baseline {
  Method method;
  Tree tree;
  /// Its certificate holds the bound alone, without potentials.
  Evaluation evaluation;

  /// Whether its upper bound, which was found quickly, is too far above its witness to compare trees by.
  [[nodiscard]] bool has_loose_bound() const {
    return method != Method::compared && evaluation.worst_case.upper > 1.01 * evaluation.worst_case.lower;
  }
};

/// A tree that is cheaper on average than the result, and was passed over for its certificate.
struct PassedOver {
  /// As a share of the result's expected cost under its goal.
  double saving;
  /// A `max_ratio` of this would let it through.
  double upper;
};

/// The part of a tree that earns most. Its figures are present values, and each counts by its chance.
struct Profit {
  /// What it earns: `revenue` less `cost`.
  double lower = 0;
  /// No network on the same graph earns more. Absent without bounds.
  std::optional<double> upper;
  std::vector<Vertex> customers;
  double revenue = 0;
  double cost = 0;
  /// With yearly revenues: the first year by whose end they have paid the cost back, if one does.
  std::optional<double> payback_years;
  /// Where nobody is served: by what factor all revenues would have to rise for a part to pay.
  std::optional<double> break_even_factor;
  /// Whether the search has proven that no network earns more than `lower`, but for a billionth of all
  /// revenues. The certificate proves only `upper`.
  bool optimal = false;
};

/// The best choice among candidate sources that was found, beside the one that was taken.
struct OtherSites {
  std::vector<Vertex> sources;
  /// After the same search, it earns this much less. Without revenues, it costs this much more if all
  /// connect.
  double difference = 0;
};

/// Which cabinet serves whom, along the tree. No two areas share a line.
struct ServingAreas {
  struct Cabinet {
    std::string name;
    Vertex vertex;
    /// Empty unless it keeps a stored one.
    std::string size = {};
    bool operator==(const Cabinet&) const = default;
  };
  std::vector<Cabinet> cabinets;
  /// For each vertex, the place of its customer's cabinet among those, or else `no_vertex`.
  std::vector<std::uint32_t> cabinet_of;
  /// If the feeders keep stored sizes: for each vertex, that of the line above.
  std::vector<std::string> feeder_sizes = {};
  bool operator==(const ServingAreas&) const = default;
};

struct Accounts;

struct BuildResult {
  Tree tree;
  /// Absent without bounds.
  std::optional<Evaluation> evaluation;
  /// With bounds and the automatic method: the shortest-path tree, a minimum spanning tree and, with a
  /// demand, the planner's tree.
  std::vector<Baseline> baselines;
  /// Present if the tree is the paper's.
  std::optional<PaperSummary> paper;
  /// Whether the time limit or the callback cut the search short.
  bool stopped = false;
  std::vector<std::string> warnings;
  /// What the search aimed at. Absent with any other method than the automatic one.
  std::optional<Goal> goal;
  /// As in the options.
  std::optional<TakeUp> take_up;
  /// As in the options. If no tree was found to meet it, `tree` has the lowest certificate.
  std::optional<double> max_ratio;
  std::optional<PassedOver> passed_over;
  /// With the goal `worst`: whether it is proven that no spanning tree has a lower worst case.
  bool worst_case_is_optimal = false;
  /// With revenues.
  std::optional<Profit> profit;
  /// All that follows from `tree` and the profit's customers, for the library's writers. Where it is absent,
  /// or of another problem or design, they draw it up anew.
  std::shared_ptr<const Accounts> accounts = {};
  std::optional<OtherSites> other_sites = {};
  /// If the profit is that of a stored part: for each vertex, the size that its line keeps, or an empty text.
  std::optional<std::vector<std::string>> planned_sizes = {};
  /// With cabinets: those of the whole plan, and those of the part that pays, which has its own.
  std::optional<ServingAreas> areas = {};
  std::optional<ServingAreas> part_areas = {};

  [[nodiscard]] bool meets_max_ratio() const {
    return !max_ratio || (evaluation && evaluation->worst_case.is_within(*max_ratio));
  }
};

/// One spanning tree of the root's component that is cheap for every set of terminals.
BuildResult build(const Graph& graph, Vertex root, const BuildOptions& options = {},
                  const RunOptions& run = {});

/// A vertex near the middle of the largest component.
Vertex central_vertex(const Graph& graph);

}  // namespace onetree
