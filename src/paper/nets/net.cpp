#include <fmt/format.h>

#include <algorithm>

#include "onetree/error.hpp"
#include "paper/families/family.hpp"
#include "paper/measure.hpp"
#include "paper/rules.hpp"

namespace onetree {
namespace {

void require_net_question(const Graph& graph, std::optional<double> delta) {
  if (delta && !(*delta >= 1e-300 && *delta <= 1e300))
    throw InputError(fmt::format("delta must be positive, from 1e-300 to 1e300, not {}", *delta));
  if (graph.vertex_count() == 0) throw InputError("the graph has no vertices");
}

DanglingNet measured_net(const Graph& graph, PortalForest forest, FamilyChoice choice, double delta,
                         double alpha, Run& run) {
  run.report("measuring the net", 0.7);
  DanglingNet result{.choice = std::move(choice), .delta = delta, .alpha = alpha};
  result.measured_covering = covering_radius(forest);
  result.tau = result.measured_tau = std::ranges::max(near_portal_counts(graph, forest, delta / alpha, run));
  result.centres = std::move(forest.portals);
  std::ranges::sort(result.centres, {}, &Centre::vertex);
  return result;
}

bool is_within_delta(double distance, double delta) { return distance <= delta * (1 + 1e-12); }

}  // namespace

DanglingNet net(const Graph& graph, double delta, const PartitionOptions& options,
                const RunOptions& run_options) {
  require_net_question(graph, delta);
  Run run(run_options);
  run.report("making the net", 0);
  const auto family = settle_family(graph, options, run);
  const bool is_proven = options.constants == Constants::proven;
  Random random(run.seed());
  PortalForest forest =
      is_proven ? family->proven_net(delta, random, run) : family->tuned_net(delta, no_vertex, random);

  DanglingNet result = measured_net(graph, std::move(forest), family->choice, delta,
                                    is_proven ? family->sparsity().alpha : tuned_net_alpha, run);
  if (is_proven) result.tau = family->sparsity().tau;
  if (result.measured_tau > result.tau || !is_within_delta(result.measured_covering, delta)) {
    throw CheckFailed(fmt::format("the net covers within {} with sparsity {}, not {} and {}",
                                  result.measured_covering, result.measured_tau, delta, result.tau));
  }
  return result;
}

DanglingNet measure_net(const Graph& graph, std::span<const Centre> centres, std::optional<double> delta,
                        std::optional<double> alpha, const RunOptions& run_options, bool check) {
  require_net_question(graph, delta);
  require_centres(graph, centres);
  PortalForest forest = grow_portal_forest(graph, {centres.begin(), centres.end()});
  const Vertex farthest = farthest_vertex(forest);
  const double covering = forest.distance[farthest];
  std::vector<BrokenRule> broken;
  if (covering == infinity) {
    broken.push_back({BrokenRule::Bars::measuring,
                      fmt::format("covering: the component of {} has no centre", graph.name(farthest))});
  } else if (delta && !is_within_delta(covering, *delta)) {
    broken.push_back({BrokenRule::Bars::nothing,
                      fmt::format("covering: {} has no centre within {}; its nearest is {} away",
                                  graph.name(farthest), *delta, covering)});
  }
  Run run(run_options);
  return measured_net(graph, std::move(forest), choice_for_given("the net was given", broken, check),
                      delta && broken.empty() ? *delta : covering, alpha_for_given(alpha), run);
}

}  // namespace onetree
