#include <fmt/format.h>

#include <algorithm>

#include "onetree/error.hpp"
#include "partition/measure.hpp"
#include "partition/nets.hpp"

namespace onetree {

NetMaker::NetMaker(const Graph& graph, const GraphFamily& family, Constants constants, Run& run)
    : graph_(graph),
      family_(family.choice.family),
      constants_(constants),
      run_(run),
      sparsity_(general_sparsity(graph.vertex_count())) {
  if (family_ == Family::doubling) sparsity_ = doubling_sparsity(family.dimension);
  if (family_ == Family::pathwidth) {
    layers_ = peel_paths(graph, family.path, run);
    sparsity_ = pathwidth_sparsity(layers_.depth);
  }
}

// Trees have no better nets than general graphs do.
PortalForest NetMaker::make(double delta, Random random, Vertex first_centre) const {
  if (constants_ == Constants::tuned) {
    return family_ == Family::pathwidth ? tuned_pathwidth_net(graph_, layers_, delta)
                                        : tuned_shifted_net(graph_, delta, first_centre, random);
  }
  if (family_ == Family::pathwidth) return pathwidth_net(graph_, layers_, delta);
  if (family_ == Family::doubling) return doubling_net(graph_, delta, sparsity_, random, run_);
  return general_net(graph_, delta, random, run_);
}

DanglingNet net(const Graph& graph, double delta, const PartitionOptions& options,
                const RunOptions& run_options) {
  if (!(delta >= 1e-300 && delta <= 1e300)) {
    throw InputError(fmt::format("delta must be positive, from 1e-300 to 1e300, not {}", delta));
  }
  if (graph.vertex_count() == 0) throw InputError("the graph has no vertices");
  Run run(run_options);
  run.report("making the net", 0);
  const GraphFamily family = settle_family(graph, options, run);
  const NetMaker maker(graph, family, options.constants, run);
  PortalForest forest = maker.make(delta, Random(run.seed()));
  const bool is_proven = options.constants == Constants::proven;

  run.report("measuring the net", 0.7);
  DanglingNet result{.choice = family.choice, .delta = delta};
  result.alpha = is_proven ? maker.sparsity().alpha : tuned_net_alpha;
  result.measured_covering = covering_radius(forest);
  result.measured_tau = std::ranges::max(near_portal_counts(graph, forest, delta / result.alpha, run));
  result.tau = is_proven ? maker.sparsity().tau : result.measured_tau;
  if (result.measured_tau > result.tau || result.measured_covering > delta * (1 + 1e-12)) {
    throw CheckFailed(fmt::format("the net covers within {} with sparsity {}, not {} and {}",
                                  result.measured_covering, result.measured_tau, delta, result.tau));
  }
  result.centres = std::move(forest.portals);
  std::ranges::sort(result.centres, {}, &Centre::vertex);
  return result;
}

}  // namespace onetree
