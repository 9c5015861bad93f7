#include "bounds/evaluator.hpp"

#include <cmath>

#include "bounds/certificate/packer.hpp"
#include "bounds/certificate/tightening.hpp"
#include "bounds/regret.hpp"
#include "bounds/rounding.hpp"
#include "bounds/verify.hpp"
#include "bounds/witness/witness.hpp"

#include "graph/large_buffer.hpp"
#include "graph/spanning.hpp"
#include "tuning/constants.hpp"

namespace onetree {
namespace {

enum Stream : std::uint64_t { witness_stream = 101, typical_stream, regret_stream, bottleneck_stream };

/// A minimum spanning tree of a connected set of vertices that holds the root.
Tree spanning_tree_of(const Graph& graph, std::span<const Vertex> vertices) {
  std::vector<std::uint8_t> set(graph.vertex_count());
  for (const Vertex v : vertices) set[v] = 1;
  return {0, span_set(graph, std::move(set)).links, graph.names()};
}

double rounded_weight(const Tree& tree, double (*add)(double, double)) {
  double total = 0;
  for (const Vertex v : tree.preorder().subspan(1)) total = add(total, tree.links()[v].weight);
  return total;
}

double proven_ratio(const Tree& tree, const Witness& witness) {
  const double cost = rounded_weight(tree.subtree(witness.terminals), add_down);
  return cost == 0 ? 1 : std::max(1.0, divide_down(cost, rounded_weight(witness.cheaper, add_up)));
}

}  // namespace

Instance instance_of(const Kernel& kernel) {
  return {kernel.with_spurs(), kernel.stand_ins(), kernel.core().vertex_count()};
}

Evaluator::Evaluator(const Kernel& kernel, const Instance& instance, const std::optional<Demand>& demand,
                     Run& run)
    : kernel_(kernel), instance_(instance), demand_(demand), run_(run), lifter_(kernel) {
  if (demand && &kernel.core() != &instance.graph) core_instance_.emplace(kernel.core(), kernel.feet());
}

Chains Evaluator::chains_of(const Tree& tree) const {
  return lifter_.chains_of(tree, instance_.graph.vertex_count());
}

Witness Evaluator::witness_from(const Tree& tree, const Instance& instance, const Rival& rival) const {
  std::vector<Vertex> terminals;
  for (const Vertex v : rival.vertices) {
    if (instance.may_be_terminal[v] != 0) terminals.push_back(kernel_.terminal_at(v));
  }
  // Only the leaves of the tree's subtree cost anything, so the witness names only those.
  const Tree used = tree.subtree(terminals);
  std::vector<bool> has_child(tree.vertex_count());
  for (const Vertex v : used.preorder().subspan(1)) has_child[used.parent(v)] = true;
  std::erase_if(terminals, [&](Vertex v) { return has_child[v]; });
  std::ranges::sort(terminals);
  Tree cheaper =
      kernel_.lift(parents_of(spanning_tree_of(instance.graph, rival.vertices))).subtree(terminals);
  return {std::move(terminals), std::move(cheaper), used.weight()};
}

void Evaluator::find_witness(const Tree& tree, const Chains& chains, const BoundsEffort& effort,
                             Evaluation& result) const {
  run_.report("searching for a witness", 0);
  const Vertex stretched = most_stretched_terminal(instance_, chains);
  const bool unbounded = stretched != 0 && instance_.distance[stretched] == 0;
  result.worst_case.exact =
      unbounded || instance_.graph.vertex_count() <= tuning::witness::most_vertices_for_exact;
  Rival rival = path_rival(instance_, stretched);
  if (!unbounded) {
    rival = result.worst_case.exact
                ? exact_witness(instance_, chains, Measure::ratio)
                : search_witness(instance_, chains, effort.witness.steps(instance_.size()),
                                 Random(run_.seed(), witness_stream).next(), run_);
  }

  result.witness = witness_from(tree, instance_, rival);
  // Where all hang from the root, any set is the worst.
  for (Vertex v = 0;
       result.witness.terminals.empty() && instance_.terminals.empty() && v < tree.vertex_count(); ++v) {
    if (v == tree.root() || !kernel_.is_possible(v) || !tree.contains(v)) continue;
    Tree path = tree.subtree({&v, 1});
    const double cost = path.weight();
    result.witness = {{v}, std::move(path), cost};
  }
  result.worst_case.lower = proven_ratio(tree, result.witness);
  release_memory_of(kernel_size());
}

void Evaluator::improve_witness(const Tree& tree, const Chains& chains,
                                std::vector<std::vector<Vertex>> paths, double work,
                                Evaluation& result) const {
  if (paths.empty() || work == 0 || result.worst_case.exact) return;
  const std::uint64_t seed = Random(run_.seed(), bottleneck_stream).next();
  const Rival rival = [&] {
    RivalImprovers improvers(std::cref(instance_));
    return rivals_from_paths(instance_, chains, std::move(paths), work, seed, improvers, run_).front();
  }();
  if (rival.ratio <= result.worst_case.lower) return;
  result.witness = witness_from(tree, instance_, rival);
  result.worst_case.lower = proven_ratio(tree, result.witness);
}

void Evaluator::certify(const Tree& tree, const Chains& chains, const BoundsEffort& effort,
                        Evaluation& result) const {
  const double lower = result.worst_case.lower;
  Potentials potentials{decltype(potentials.raised)(chains.chains.size())};
  if (std::isfinite(lower)) {
    run_.report("packing the certificate", 0);
    const auto witness_from_paths = [&](std::vector<std::vector<Vertex>> paths) {
      release_memory_of(kernel_size());
      improve_witness(tree, chains, std::move(paths), effort.bottlenecks.steps(instance_.size()), result);
      return result.worst_case.lower;
    };
    const CertificateEffort allowed{effort.packing.dijkstras(instance_.size()),
                                    effort.tightening.steps(instance_.size()), effort.packings};
    potentials = tightest_potentials(instance_, chains, lower, allowed, witness_from_paths, run_);
  }

  release_memory_of(kernel_size());
  Certificate& certificate = result.certificate;
  certificate = {};
  if (demand_) certificate.terminals = demand_->vertices;
  certificate.chains = lifter_.lift(tree, instance_, chains, std::move(potentials));
  result.worst_case.upper = certificate.upper = proven_bound(kernel_.input(), tree, certificate);
  result.stopped = run_.was_stopped();
  release_memory_of(kernel_size());
}

// A set costs at most the sum of its terminals' depths, and the best tree at least each one's distance.
void Evaluator::bound_plainly(const Chains& chains, Evaluation& result) const {
  // No path has enough edges for its roundings to add up to this.
  constexpr double rounding = 1 + 1e-5;
  const double stretch = largest_stretch(instance_, chains);
  result.worst_case.upper = result.certificate.upper =
      std::max(1.0, stretch * static_cast<double>(instance_.terminals.size())) * rounding;
}

bool Evaluator::packs_within(const Chains& chains, const BoundsEffort& effort, double ratio) const {
  const PackingPlan plan{.guess = ratio,
                         .raise = tuning::packing::first_raise,
                         .patience = effort.packing.dijkstras(instance_.size()),
                         .part_of_room = tuning::packing::brief.part_of_room,
                         .ceiling = ratio};
  return std::isinf(ratio) || std::isfinite(pack(instance_, chains, plan, run_).ratio);
}

Evaluation Evaluator::bound(const Tree& tree, const Chains& chains, const BoundsEffort& effort) const {
  Evaluation result;
  find_witness(tree, chains, effort, result);
  certify(tree, chains, effort, result);
  return result;
}

void Evaluator::bound_regret(const Tree& tree, const BoundsEffort& effort, Evaluation& result) const {
  if (!demand_) return;
  const Instance& core = core_instance();
  const Chains chains = lifter_.chains_of(tree, core.graph.vertex_count());
  auto [rival, potentials] = search_regret(core, chains, effort.regret.steps(core.size()),
                                           Random(run_.seed(), regret_stream).next(), run_);
  Regret& regret = result.regret.emplace(Regret{.witness = witness_from(tree, core, rival)});
  regret.lower = less_down(rounded_weight(tree.subtree(regret.witness.terminals), add_down),
                           rounded_weight(regret.witness.cheaper, add_up));

  Certificate::Regret& proof = result.certificate.regret.emplace();
  proof.shortfalls.assign(potentials.shortfalls.begin() + 1, potentials.shortfalls.end());
  proof.chains = lifter_.lift(tree, core, chains, std::move(potentials));
  proof.shortfalls.resize(proof.chains.size());
  regret.upper = proof.upper = proven_regret(kernel_.input(), tree, result.certificate);
  result.stopped = run_.was_stopped();
}

TypicalSets Evaluator::solve_typical_sets(const BoundsEffort& effort) const {
  TypicalSets sets(kernel_, effort.typical, Random(run_.seed(), typical_stream).next());
  sets.solve(run_);
  return sets;
}

}  // namespace onetree
