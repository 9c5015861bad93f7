#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "bounds/evaluator.hpp"
#include "onetree/build.hpp"

namespace onetree {

/// Bounds trees, and keeps the best in a result: the cheapest whose certificate is within a limit, or else
/// the one of lowest certificate.
class Selection {
 public:
  struct Rule {
    /// 0 asks for the lowest certificate, and infinity for the lowest cost.
    double limit = 0;
    /// Needed unless the limit is 0. A profit counts as a negative cost.
    std::function<double(const Tree&)> cost;
    /// Whether the tree keeps to the capacities and the limit on runs, which counts before all else. Empty
    /// without those.
    std::function<bool(const Tree&)> carries;
  };

  /// Work that can wait for the thread that a packing leaves idle. It may add baselines to the result, and
  /// returns more trees to choose from.
  using LateWork = std::function<std::vector<Tree>()>;

  /// Bounds the searched trees and the result's baselines, whose trees are given.
  Selection(const Evaluator& evaluator, Preset preset, Rule rule, std::vector<Tree> searched,
            BuildResult& result, const LateWork& late_work = {});

  /// Bounds one more tree. Returns whether it is within all limits. `beside` runs while it is certified.
  bool offer(
      Tree tree, const std::function<void()>& beside = [] {});
  /// Whether the best tree is one that the search made, and within the limit.
  [[nodiscard]] bool is_settled() const { return is_within_limit(*result_.evaluation) && !baseline_leads_; }
  /// Adds the regret and all typical ratios, and tells of a cheaper tree passed over.
  void finish();

 private:
  [[nodiscard]] bool is_within_limit(const Evaluation& evaluation) const {
    return evaluation.worst_case.is_within(rule_.limit);
  }
  [[nodiscard]] bool carries(const Tree& tree) const { return !rule_.carries || rule_.carries(tree); }
  [[nodiscard]] bool beats_best(const Tree& tree, const Evaluation& evaluation) const;
  [[nodiscard]] bool is_large() const;
  [[nodiscard]] bool may_matter(const Baseline& baseline) const;
  /// Whether the best tree so far is probably the better one, and only has a loose certificate.
  [[nodiscard]] bool wins_by_certificate_alone(const Baseline& baseline) const;
  void tighten_best();
  void weigh(Baseline& baseline);

  const Evaluator& evaluator_;
  BoundsEffort effort_;
  Rule rule_;
  BuildResult& result_;
  /// The first tree offered is the search's own choice.
  double first_cost_ = 0;
  double first_upper_ = 0;
  bool baseline_leads_ = false;
  std::optional<TypicalSets> typical_sets_;
};

}  // namespace onetree
