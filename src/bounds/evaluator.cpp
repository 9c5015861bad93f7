#include "bounds/evaluator.hpp"

#include <cmath>

#include "bounds/rounding.hpp"
#include "bounds/tightening.hpp"
#include "bounds/verify.hpp"
#include "bounds/witness.hpp"

namespace onetree {
namespace {

enum Stream : std::uint64_t { witness_stream = 101, typical_stream };

/// A minimum spanning tree of a connected set of vertices that holds the root.
Tree spanning_tree_of(const Graph& graph, Vertex root, std::span<const Vertex> vertices) {
  std::vector<Tree::Link> links(graph.vertex_count());
  std::vector<bool> waiting(graph.vertex_count());
  for (const Vertex v : vertices) waiting[v] = true;
  MinQueue queue;
  queue.push(0, root);
  while (!queue.empty()) {
    const Vertex v = queue.pop().item;
    if (!waiting[v]) continue;
    waiting[v] = false;
    for (const Arc& arc : graph.arcs(v)) {
      Tree::Link& link = links[arc.head];
      if (!waiting[arc.head] || (link.parent != no_vertex && link.weight <= arc.weight)) continue;
      link = {v, arc.edge, arc.weight};
      queue.push(arc.weight, arc.head);
    }
  }
  return {root, std::move(links), graph.names()};
}

double rounded_weight(const Tree& tree, double (*add)(double, double)) {
  double total = 0;
  for (const Vertex v : tree.preorder().subspan(1)) total = add(total, tree.links()[v].weight);
  return total;
}

}  // namespace

BoundsEffort bounds_effort(Preset preset) {
  switch (preset) {
    case Preset::fast:
      return {.witness{100, 10}, .packing{20, 6}, .tightening{0, 0}, .typical{100, 10}, .take_up{8, 2}};
    case Preset::standard:
      return {.witness{400, 18}, .packing{40, 10}, .tightening{250, 0}, .typical{200, 16}, .take_up{32, 4}};
    case Preset::strong:
      break;
  }
  return {
      .witness{4000, 300}, .packing{60, 25}, .tightening{8000, 1000}, .typical{800, 100}, .take_up{256, 32}};
}

Evaluator::Evaluator(const Graph& graph, const Reduced& reduced, const Instance& instance,
                     const std::optional<Demand>& demand, Run& run)
    : graph_(graph),
      reduced_(reduced),
      instance_(instance),
      demand_(demand),
      run_(run),
      original_of_(reduced.graph.vertex_count()) {
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (reduced.reduced_of[v] != no_vertex) original_of_[reduced.reduced_of[v]] = v;
  }
}

Chains Evaluator::chains_of(const Tree& tree) const {
  Parents parents(original_of_.size(), no_vertex);
  std::vector<double> weights(original_of_.size(), 0);
  for (Vertex v = 1; v < parents.size(); ++v) {
    const Tree::Link& link = tree.links()[original_of_[v]];
    parents[v] = reduced_.reduced_of[link.parent];
    weights[v] = link.weight;
  }
  return {parents, std::move(weights)};
}

void Evaluator::find_witness(const Tree& tree, const Chains& chains, const BoundsEffort& effort,
                             Evaluation& result) const {
  run_.report("searching for a witness", 0);
  const Vertex stretched = most_stretched_terminal(instance_, chains);
  const bool unbounded = stretched != 0 && instance_.distance[stretched] == 0;
  result.worst_case.exact = unbounded || original_of_.size() <= most_vertices_for_exact_witness;
  Rival rival = path_rival(instance_, stretched);
  if (!unbounded) {
    rival = result.worst_case.exact ? exact_witness(instance_, chains)
                                    : search_witness(instance_, chains, effort.witness.steps(instance_),
                                                     Random(run_.seed(), witness_stream).next(), run_);
  }

  std::vector<Vertex> vertices;
  std::vector<Vertex> terminals;
  for (const Vertex v : rival.vertices) {
    vertices.push_back(original_of_[v]);
    if (instance_.may_be_terminal[v] != 0) terminals.push_back(original_of_[v]);
  }
  // Only the leaves of the tree's subtree cost anything, so the witness names only those.
  const Tree used = tree.subtree(terminals);
  std::vector<bool> has_child(graph_.vertex_count());
  for (const Vertex v : used.preorder().subspan(1)) has_child[used.parent(v)] = true;
  std::erase_if(terminals, [&](Vertex v) { return has_child[v]; });
  std::ranges::sort(terminals);
  Tree cheaper = spanning_tree_of(graph_, tree.root(), vertices).subtree(terminals);

  const double cost = rounded_weight(used, add_down);
  result.worst_case.lower = cost == 0 ? 1 : std::max(1.0, divide_down(cost, rounded_weight(cheaper, add_up)));
  result.witness = {std::move(terminals), std::move(cheaper), used.weight()};
}

void Evaluator::certify(const Tree& tree, const Chains& chains, const BoundsEffort& effort,
                        Evaluation& result) const {
  const double lower = result.worst_case.lower;
  Potentials potentials{decltype(potentials.raised)(chains.chains.size())};
  if (std::isfinite(lower)) {
    run_.report("packing the certificate", 0);
    potentials = tightest_potentials(instance_, chains, lower, effort.packing.dijkstras(instance_),
                                     effort.tightening.steps(instance_), run_);
  }

  Certificate& certificate = result.certificate;
  certificate = {};
  if (demand_) certificate.terminals = demand_->vertices;
  certificate.chains.reserve(chains.chains.size());
  for (std::size_t chain = 1; chain < chains.chains.size(); ++chain) {
    for (auto& potential : potentials.raised[chain]) potential.vertex = original_of_[potential.vertex];
    certificate.chains.push_back({original_of_[chains.chains[chain].top],
                                  original_of_[chains.chains[chain].bottom],
                                  std::move(potentials.raised[chain])});
  }
  result.worst_case.upper = certificate.upper = proven_bound(graph_, tree, certificate);
  result.stopped = run_.was_stopped();
}

Evaluation Evaluator::bound(const Tree& tree, const Chains& chains, const BoundsEffort& effort) const {
  Evaluation result;
  find_witness(tree, chains, effort, result);
  certify(tree, chains, effort, result);
  return result;
}

TypicalSets Evaluator::solve_typical_sets(const BoundsEffort& effort) const {
  TypicalSets sets(instance_, effort.typical.steps(instance_), Random(run_.seed(), typical_stream).next());
  sets.solve(run_);
  return sets;
}

}  // namespace onetree
