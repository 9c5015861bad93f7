#include <fmt/format.h>

#include "onetree/error.hpp"
#include "paper/families/family.hpp"

namespace onetree {

Sparsity GraphFamily::sparsity() const { return general_sparsity(graph.vertex_count()); }

PortalForest GraphFamily::proven_net(double delta, Random& random, Run& run) const {
  return general_net(graph, delta, random, run);
}

PortalForest GraphFamily::tuned_net(double delta, Vertex first_centre, Random& random) const {
  return tuned_shifted_net(graph, delta, first_centre, random);
}

AggregationOutcome GraphFamily::aggregate(const AggregationInstance& instance, const ShiftPlan& /*shifts*/,
                                          Random& random, Run& /*run*/) const {
  return {aggregate_general(instance, random)};
}

// The theorem holds only with high probability.
AggregationPlan GraphFamily::proven_plan(Vertex clusters) const {
  return {.distortion = general_distortion(clusters), .most_draws = 100};
}

AggregationPlan GraphFamily::plan_for(const AggregationInstance& instance, Constants /*constants*/) const {
  return proven_plan(instance.clusters.count);
}

Schedule GraphFamily::schedule(Constants constants, double tuned_gamma) const {
  if (constants == Constants::tuned) {
    // The worst sets lie around the root, so all clusters within a level's whole scale of it merge.
    return {.parameters{.alpha = 4, .beta = infinity, .gamma = tuned_gamma},
            .first_scale = 0.75,
            .net_radius = tuned_gamma,
            .padding = 4};
  }
  const Sparsity net = sparsity();
  const AggregationPlan plan = proven_plan(graph.vertex_count());
  const double beta = plan.distortion;
  return {{8 * net.alpha + 4, net.tau, beta, 2 * beta * (2 * net.alpha + 1)}, 1, 2 * net.alpha * beta, plan};
}

AggregationOutcome GraphFamily::aggregate_by(const AggregationInstance& instance, const AggregationPlan& plan,
                                             Random& random, Run& run) const {
  if (plan.algorithm == Algorithm::nearest) return {aggregate_nearest(instance)};
  if (plan.algorithm == Algorithm::best) return {aggregate_best(instance, run)};
  return aggregate(instance, plan.shifts, random, run);
}

AggregationOutcome GraphFamily::aggregate_checked(const AggregationInstance& instance,
                                                  const AggregationPlan& plan, Random& random,
                                                  Run& run) const {
  for (int draw = 0; draw < plan.most_draws; ++draw) {
    AggregationOutcome outcome = aggregate_by(instance, plan, random, run);
    outcome.detour = measure_detour(graph, instance.clusters, instance.forest, outcome.assignment);
    if (outcome.detour.longest == infinity) continue;
    if (plan.distortion == infinity || outcome.detour.is_within(plan.distortion * instance.delta))
      return outcome;
  }
  throw CheckFailed(
      fmt::format("cluster aggregation by the algorithm {} exceeds the theorem's distortion of {}",
                  algorithm_name(plan.algorithm), plan.distortion));
}

}  // namespace onetree
