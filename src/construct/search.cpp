// The goal `worst`: anneal several starts, then let them duel with rivals. Where a duel would cost too much,
// the work goes into annealing the best start instead.
#include "construct/search.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <memory>

#include "construct/anneal.hpp"
#include "construct/centre_paths.hpp"
#include "construct/duel.hpp"
#include "construct/sort_trees.hpp"
#include "onetree/error.hpp"
#include "tuning/presets.hpp"

#include "construct/named_trees.hpp"
#include "tuning/constants.hpp"

namespace onetree {
namespace {

class Search {
 public:
  Search(const SearchGraph& search, const Instance& instance, const Choices& options, Run& run)
      : search_(search),
        instance_(instance),
        options_(options),
        run_(run),
        effort_(effort_for(options.preset).worst),
        objective_(objective_for(instance, search.terminal_counts())),
        random_(run.seed()) {}

  std::vector<Parents> best_trees() {
    std::vector<Parents> trees = annealed_starts();
    if (effort_.duels.dijkstras(instance_.size()) >= tuning::duel::pace_for_worst.least &&
        !run_.should_stop()) {
      const auto defence_for = [&](const Parents& tree) {
        return std::make_unique<RatioDefence>(instance_, objective_, tree);
      };
      return duel_winners(instance_, trees, defence_for, effort_.duels.steps(instance_.size()),
                          tuning::duel::pace_for_worst, random_, run_);
    }
    // Two tries keep two cores busy on a tree too small to be annealed in pieces.
    const auto sweeps = static_cast<int>(effort_.last_sweeps.dijkstras(instance_.size()) * part_of_sweeps());
    if (sweeps == 0) return {std::move(trees.front())};
    const std::size_t tries = instance_.graph.vertex_count() <= tuning::annealing::largest_whole_tree ? 2 : 1;
    trees.resize(tries);
    trees.push_back(trees.front());
    const std::uint64_t seed = random_.next();
    tbb::parallel_for(std::size_t{0}, tries, [&](std::size_t i) {
      anneal(instance_.graph, objective_, trees[i], sweeps, seed + i, run_);
    });
    sort_by_objective(trees);
    return {std::move(trees.front())};
  }

 private:
  [[nodiscard]] double part_of_sweeps() const {
    const double vertices = instance_.graph.vertex_count();
    return std::clamp(tuning::annealing::sweeps_per_cycle_density *
                          (static_cast<double>(instance_.graph.edge_count()) - vertices) / vertices,
                      tuning::annealing::least_part_of_sweeps, 1.0);
  }

  [[nodiscard]] Parents usual_centre_paths(Random random) const {
    const bool is_alone = effort_.starts.when_large == 1;
    return centre_paths(instance_, tuning::starts::first_depth_price, random.next(), run_, is_alone);
  }
  [[nodiscard]] Parents varied_centre_paths(Random random) const {
    // The seed is drawn first, on every compiler.
    const std::uint64_t seed = random.next();
    return centre_paths(instance_, random.within(tuning::starts::depth_price_for_worst), seed, run_);
  }
  [[nodiscard]] Parents shortest_paths(Random /*random*/) const { return instance_.shortest_paths; }

  [[nodiscard]] Parents papers_tree(Random /*random*/) const {
    PartitionOptions partition = options_.partition;
    partition.hierarchy.reset();
    const bool is_open =
        partition.family == Family::automatic && !partition.decomposition && !partition.dimension;
    if (is_open) partition.family = Family::general;
    try {
      const Kernel& kernel = search_.kernel();
      return search_.lower(papers_spanning_tree(kernel.input(), kernel.root(), partition, run_).first);
    } catch (const Cancelled&) {
      return instance_.shortest_paths;
    }
  }

  /// A preset takes as many as it affords, and repeats the last. The paper's tree is too late for a large
  /// graph, where it costs most and anneals worst.
  static constexpr std::array starts{&Search::usual_centre_paths,  &Search::shortest_paths,
                                     &Search::varied_centre_paths, &Search::varied_centre_paths,
                                     &Search::papers_tree,         &Search::varied_centre_paths};

  std::vector<Parents> annealed_starts() {
    run_.report("building the starts", 0);
    std::vector<Parents> trees(
        static_cast<std::size_t>(std::lround(effort_.starts.dijkstras(instance_.size()))));
    const auto sweeps = static_cast<int>(effort_.start_sweeps.dijkstras(instance_.size()));
    const std::uint64_t seed = random_.next();
    tbb::parallel_for(std::size_t{0}, trees.size(), [&](std::size_t i) {
      Random own(seed, i);
      trees[i] = (this->*starts[std::min(i, starts.size() - 1)])(Random(own.next()));
      anneal(instance_.graph, objective_, trees[i], sweeps, own.next(), run_);
    });
    sort_by_objective(trees);
    return trees;
  }

  void sort_by_objective(std::vector<Parents>& trees) const {
    sort_trees(trees, [&](const Parents& tree) { return objective_.value(instance_.graph, tree); });
  }

  const SearchGraph& search_;
  const Instance& instance_;
  const Choices& options_;
  Run& run_;
  WorstCaseEffort effort_;
  Objective objective_;
  Random random_;
};

}  // namespace

std::vector<Parents> search_trees(const SearchGraph& search, const Instance& instance, const Choices& options,
                                  Run& run) {
  if (!instance.offers_choice()) return {instance.shortest_paths};
  return Search(search, instance, options, run).best_trees();
}

}  // namespace onetree
