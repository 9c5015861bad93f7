// Anneal several starts on the expected cost, while the dearer half drops out. The best then duel with
// rivals, which buys a much lower worst case for a little cost: a few buildings decide the worst case, and
// they hardly show in a mean.
#include "construct/plan_search.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <array>
#include <bit>

#include "construct/centre_paths.hpp"
#include "construct/duel.hpp"
#include "construct/sort_trees.hpp"

#include "construct/stretched_leaves.hpp"
#include "tuning/constants.hpp"

namespace onetree {
namespace {

/// How many times as many cycles the graph has, but for those through leaves, as a town of its size.
double meshedness(const Instance& instance) {
  const Graph& graph = instance.graph;
  auto cycles = static_cast<double>(graph.edge_count() + 1 - graph.vertex_count());
  for (Vertex v = 0; v < graph.roles().size(); ++v)
    cycles -= graph.is_leaf(v) ? static_cast<double>(graph.arcs(v).size() - 1) : 0;
  return std::clamp(tuning::plans::size_of_a_block * cycles / instance.size(), 1.0,
                    tuning::plans::most_meshedness);
}

}  // namespace

PlanSearch::PlanSearch(const Aim& aim, SearchSpace& space, std::span<const Tree* const> known, Preset preset,
                       Run& run)
    : space_(space),
      instance_(space.instance()),
      run_(run),
      effort_(effort_for(preset).plan),
      random_(run.seed()),
      model_(cost_model(aim, space.customers, space.search, space.search.lower(*known.front()),
                        SetTracker::capacity * std::lround(effort_.sets.dijkstras(instance_.size())), run,
                        space.priced_lengths(), space.plants())),
      trees_(
          std::bit_floor(static_cast<std::size_t>(std::lround(effort_.starts.dijkstras(instance_.size()))))) {
  model_.runs = space.run_limit();
  run_.report("building the starts", 0);
  const std::uint64_t seed = random_.next();
  tbb::parallel_for(std::size_t{0}, trees_.size(), [&](std::size_t i) {
    Random own(seed, i);
    const std::uint64_t own_seed = own.next();
    trees_[i] = within_limit(
        i == 0 ? space.search.lower(*known.front())
               : centre_paths(instance_, own.within(tuning::starts::depth_price_for_plans), own_seed, run_));
  });
  const int stages = static_cast<int>(std::bit_width(trees_.size())) - 1;
  for (int stage = 0; stage < stages; ++stage) {
    trees_.resize(std::size_t{1} << (stages - stage));
    anneal_all(effort_.annealing.steps(instance_.size()) * meshedness(instance_) / stages);
    sort_by_cost();
  }
  for (const Tree* tree : known) {
    trees_.push_back(within_limit(space.search.lower(*tree)));
    least_known_cost_ = std::min(least_known_cost_, cost(trees_.back()));
  }
  trees_.push_back(within_limit(instance_.shortest_paths));
  sort_by_cost();
}

Parents PlanSearch::within_limit(Parents parents) const {
  if (model_.runs) model_.runs->shorten(instance_.graph, 0, parents);
  return parents;
}

void PlanSearch::anneal_all(double work) {
  const std::size_t count = trees_.size();
  trees_.resize(2 * count);
  const std::uint64_t seed = random_.next();
  tbb::parallel_for(std::size_t{0}, count, [&](std::size_t i) {
    Random own(seed, i);
    CostAnnealer annealer(instance_, model_, trees_[i]);
    annealer.anneal(tuning::plans::heats[i % tuning::plans::heats.size()], tuning::plans::most_sweeps,
                    work / static_cast<double>(count), own, run_);
    trees_[count + i] = annealer.tree().parents();
  });
}

void PlanSearch::sort_by_cost() {
  sort_trees(trees_, [&](const Parents& tree) { return cost(tree); });
}

bool PlanSearch::affords_duel() const {
  return effort_.duels.dijkstras(instance_.size()) >= tuning::duel::pace_for_plans.least;
}

Tree PlanSearch::best_tree(double exponent) const {
  if (exponent == 0 || run_.should_stop()) return space_.lift(trees_.front());
  const double work = std::max(effort_.duels.steps(instance_.size()),
                               2 * tuning::duel::pace_for_plans.least * instance_.size());
  const auto defence_for = [&](const Parents&) {
    return std::make_unique<CostDefence>(instance_, model_, exponent);
  };
  Random random = random_;
  return space_.lift(duel_winners(instance_, std::span(trees_).first(2), defence_for, work,
                                  tuning::duel::pace_for_plans, random, run_)
                         .trees.front());
}

Tree PlanSearch::best_tree_within_known(double exponent) const {
  if (exponent > 0 && !affords_duel()) {
    Parents mended = trees_.front();
    shorten_ways_to_leaves(instance_, mended);
    mended = within_limit(std::move(mended));
    return space_.lift(cost(mended) <= least_known_cost_ ? mended : trees_.front());
  }
  for (const double each : {exponent, exponent / tuning::plans::exponent_step}) {
    if (Tree tree = best_tree(each); cost(tree) <= least_known_cost_) return tree;
  }
  return best_tree(0);
}

bool find_least_exponent(double failed, Run& run, const std::function<bool(double)>& suffices) {
  double enough = failed == 0 ? tuning::plans::balanced_exponent : tuning::plans::exponent_step * failed;
  for (; enough <= tuning::plans::most_exponent && !run.should_stop() && !suffices(enough);
       enough *= tuning::plans::exponent_step)
    failed = enough;
  if (enough > tuning::plans::most_exponent) return false;
  if (failed == 0) failed = enough / (tuning::plans::exponent_step * tuning::plans::exponent_step);
  for (int i = 0; i < tuning::plans::exponent_halvings && !run.should_stop(); ++i) {
    const double middle = std::sqrt(failed * enough);
    (suffices(middle) ? enough : failed) = middle;
  }
  return true;
}

}  // namespace onetree
