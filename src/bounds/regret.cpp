// The linear program gives the upper bound, and its dual shows where the worst set's tree runs. The search
// for a witness starts there.
#include "bounds/regret.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "bounds/certificate/regret_program.hpp"
#include "bounds/witness/witness.hpp"

#include "tuning/constants.hpp"

namespace onetree {
namespace {

void solve(RegretProgram& program, double work, Run& run) {
  const double iterations = std::min(tuning::regret::most_iterations, work / program.size());
  for (int done = 0; done < iterations && !run.should_stop(); ++done) {
    if (done % tuning::regret::iterations_per_check == 0 && program.bound() == 0) return;
    run.report("bounding the regret", done / iterations);
    program.iterate();
  }
}

/// The program's, or none at all if a run was cut so short that the whole tree is a better bound.
Potentials best_potentials(const RegretProgram& program, const Chains& tree) {
  Potentials none{decltype(none.raised)(tree.chains.size())};
  for (const Chains::Chain& chain : tree.chains) none.shortfalls.push_back(tree.length(chain));
  const double whole = std::accumulate(none.shortfalls.begin(), none.shortfalls.end(), 0.0);
  return program.bound() < whole ? program.potentials() : none;
}

/// The vertices with this much traffic, joined to the root along the busiest ways.
Rival busy_rival(const Instance& core, std::span<const double> traffic, double least) {
  Dijkstra search(core.graph);
  search.add_source(0);
  search.run([&](Vertex v, double) { return core.graph.is_leaf(v) ? Visit::skip : Visit::expand; },
             [&](Vertex, const Arc& arc) { return arc.weight * std::max(0.0, least - traffic[arc.head]); });
  std::vector<bool> is_taken(traffic.size());
  is_taken[0] = true;
  Rival rival;
  for (Vertex first = 0; first < traffic.size(); ++first) {
    for (Vertex v = first; traffic[first] >= least && !is_taken[v]; v = search.parent(v)) {
      is_taken[v] = true;
      rival.vertices.push_back(v);
    }
  }
  return rival;
}

Rival best_rival(const Instance& core, const Chains& tree, std::span<const double> traffic, double work,
                 std::uint64_t seed, Run& run) {
  std::array<std::pair<double, Rival>, tuning::regret::least_traffics.size()> found;
  tbb::parallel_for(std::size_t{0}, found.size(), [&](std::size_t i) {
    Random own(seed, i);
    auto& [regret, rival] = found[i];
    rival = busy_rival(core, traffic, tuning::regret::least_traffics[i]);
    regret = RivalImprover(core, Measure::regret)
                 .improve(tree, rival, run.should_stop() ? 0 : work / found.size(), own);
  });
  return std::ranges::max(found, {}, &std::pair<double, Rival>::first).second;
}

}  // namespace

RegretProofs search_regret(const Instance& core, const Chains& tree, double work, std::uint64_t seed,
                           Run& run) {
  RegretProgram program(core, tree, work / tuning::regret::least_iterations);
  solve(program, work, run);
  Potentials potentials = best_potentials(program, tree);
  if (core.graph.vertex_count() <= tuning::witness::most_vertices_for_exact)
    return {exact_witness(core, tree, Measure::regret), std::move(potentials)};
  return {best_rival(core, tree, program.traffic(), tuning::regret::part_for_witness * work, seed, run),
          std::move(potentials)};
}

}  // namespace onetree
