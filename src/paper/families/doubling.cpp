#include <fmt/format.h>

#include "onetree/error.hpp"
#include "paper/families/family.hpp"

namespace onetree {

Sparsity DoublingFamily::sparsity() const { return doubling_sparsity(dimension()); }

PortalForest DoublingFamily::proven_net(double delta, Random& random, Run& run) const {
  return doubling_net(graph, delta, sparsity(), random, run);
}

AggregationOutcome DoublingFamily::aggregate(const AggregationInstance& instance, const ShiftPlan& shifts,
                                             Random& random, Run& run) const {
  AggregationOutcome outcome = aggregate_doubling(instance, shifts, random, run);
  if (!outcome.assignment.empty()) return outcome;
  std::vector<std::string> causes = choice.broken_premises;
  causes.insert(causes.end(), shifts.broken_premises.begin(), shifts.broken_premises.end());
  if (causes.empty()) causes.push_back(fmt::format("the doubling dimension must be at most {}", dimension()));
  throw InputError(
      fmt::format("clusters are still left over after {} resamplings, as the instance breaks a premise: {}",
                  outcome.resamplings, fmt::join(causes, "; ")));
}

AggregationPlan DoublingFamily::plan_for(const AggregationInstance& instance, Constants constants) const {
  if (constants == Constants::tuned) return {.shifts = tuned_shift_plan(dimension())};
  // The theorem's Lambda must be at least the portals' covering radius.
  const double spacing = instance.delta > 0 ? covering_radius(instance.forest) / instance.delta : 0;
  const DoublingConstants least = doubling_constants(dimension(), std::min(spacing, 1e100));
  AggregationPlan plan{least.distortion, proven_shift_plan(dimension(), least)};
  plan.shifts.broken_premises = broken_doubling_premises(instance, least.spacing * instance.delta);
  return plan;
}

Schedule DoublingFamily::schedule(Constants constants, double tuned_gamma) const {
  if (constants == Constants::tuned) {
    Schedule tuned = GraphFamily::schedule(constants, tuned_gamma);
    tuned.aggregation.shifts = tuned_shift_plan(dimension());
    tuned.measures_diameter = true;
    return tuned;
  }
  const Sparsity net = sparsity();
  const double with_net = dimension_with_net(dimension());
  const DoublingConstants least = doubling_constants(with_net, 0, net.alpha);
  return {{12 * net.alpha, net.tau, least.distortion, 3 * least.spacing},
          1,
          least.spacing,
          {least.distortion, proven_shift_plan(with_net, least)}};
}

}  // namespace onetree
