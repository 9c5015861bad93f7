// The goal `worst`: anneal several starts, then let them duel with rivals. Where a duel would cost too much,
// the work goes into annealing the best start instead. The result then stands against its challengers.
// A dense graph first has its sparse graph searched, where the same distances leave far fewer choices.
#include "construct/search.hpp"

#include <tbb/parallel_for.h>
#include <tbb/parallel_invoke.h>

#include <algorithm>
#include <memory>

#include "construct/anneal.hpp"
#include "construct/centre_paths.hpp"
#include "construct/challengers.hpp"
#include "construct/duel.hpp"
#include "construct/named_trees.hpp"
#include "construct/search_space.hpp"
#include "construct/sort_trees.hpp"
#include "graph/parallel.hpp"
#include "graph/sparse.hpp"
#include "onetree/error.hpp"
#include "tuning/constants.hpp"
#include "tuning/presets.hpp"

namespace onetree {
namespace {

class Search : public std::enable_shared_from_this<Search> {
 public:
  Search(const SearchGraph& search, const Instance& instance, const Choices& options,
         const WorstCaseEffort& effort, Run& run)
      : search_(search),
        instance_(instance),
        options_(options),
        run_(run),
        effort_(effort),
        random_(run.seed()) {}

  /// The given trees are good already, so they lead the starts, and are not annealed.
  std::vector<Parents> best_trees(std::vector<Parents> given = {}, LateChallenge* late = nullptr) {
    if (!instance_.offers_choice()) return {instance_.shortest_paths};
    std::vector<Parents> trees = annealed_starts();
    challengers_.emplace(instance_, effort_for(options_.preset).bounds.witness.steps(instance_.size()),
                         random_.next(), run_);
    for (const Parents& tree : given) challengers_->add(tree);
    if (effort_.duels.dijkstras(instance_.size()) >= tuning::duel::pace_for_worst.least &&
        !run_.should_stop()) {
      if (!given.empty()) trees.insert(trees.begin(), given.front());
      DuelWinners winners;
      tbb::parallel_invoke([&] { winners = duel(trees); },
                           [&] {
                             add_light_tree(usual_trees());
                             add_starts();
                           });
      challengers_->challenge(winners.trees, winners.ratio);
      return std::move(winners.trees);
    }
    anneal_the_best(trees);
    if (!effort_.has_challengers || run_.should_stop()) return given.empty() ? trees : given;
    if (late != nullptr) {
      *late = [self = shared_from_this(), first = trees.front()](const UsualTrees& usual) {
        self->add_light_tree(usual);
        std::vector<Parents> near =
            self->with_near_challengers({first}, self->challengers_->first_look_at(first));
        std::erase(near, first);
        return near;
      };
      return trees;
    }
    double ratio = 0;
    tbb::parallel_invoke([&] { ratio = challengers_->first_look_at(trees.front()); },
                         [&] { add_light_tree(usual_trees()); });
    return with_near_challengers(std::move(trees), ratio);
  }

 private:
  [[nodiscard]] double cycles_per_vertex() const {
    const double vertices = instance_.graph.vertex_count();
    return (static_cast<double>(instance_.graph.edge_count()) - vertices) / vertices;
  }

  DuelWinners duel(std::span<const Parents> trees) {
    const auto defence_for = [&](const Parents& tree) {
      return std::make_unique<RatioDefence>(instance_, objective_, tree);
    };
    const double part =
        std::min(tuning::duel::largest_part, tuning::duel::part_without_cycles +
                                                 tuning::duel::part_per_cycle_density * cycles_per_vertex());
    tuning::duel::Pace pace = tuning::duel::pace_for_worst;
    pace.per_entrant *= part;
    return duel_winners(instance_, trees, defence_for, part * effort_.duels.steps(instance_.size()), pace,
                        random_, run_);
  }

  /// Leaves only the result.
  void anneal_the_best(std::vector<Parents>& trees) {
    const double part = std::clamp(tuning::annealing::sweeps_per_cycle_density * cycles_per_vertex(),
                                   tuning::annealing::least_part_of_sweeps, 1.0);
    const auto sweeps = static_cast<int>(part * effort_.last_sweeps.dijkstras(instance_.size()));
    if (sweeps > 0) {
      // Two tries keep two cores busy on a tree too small to be annealed in pieces. Unlike those, they may
      // end worse than they began.
      const bool is_whole = instance_.graph.vertex_count() <= tuning::annealing::largest_whole_tree;
      const std::size_t tries = is_whole ? 2 : 1;
      trees.resize(tries);
      if (is_whole) trees.push_back(trees.front());
      const std::uint64_t seed = random_.next();
      tbb::parallel_for(std::size_t{0}, tries, [&](std::size_t i) {
        anneal(instance_.graph, objective_, trees[i], sweeps, seed + i, run_);
      });
      sort_by_objective(trees);
    }
    trees.resize(1);
  }

  // All challengers would take half the time on a large graph. Where the objective misleads, the light tree
  // is the first to show it.
  std::vector<Parents> with_near_challengers(std::vector<Parents> trees, double ratio) {
    challengers_->challenge(trees, ratio);
    if (trees.size() == 1) return trees;
    add_starts();
    challengers_->challenge(trees, ratio);
    return trees;
  }

  [[nodiscard]] UsualTrees usual_trees() const { return {search_.kernel().input(), search_.kernel().root()}; }

  void add_light_tree(const UsualTrees& usual) { challengers_->add(search_.lower(usual.tree(Method::last))); }

  void add_starts() {
    if (std::ssize(raw_starts_) <= std::ranges::find(starts, &Search::papers_tree) - starts.begin())
      challengers_->add(papers_tree(Random(0)));
    for (Parents& start : raw_starts_) challengers_->add(std::move(start));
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
    partition.algorithm = Algorithm::paper;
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
    std::vector<Random> streams;
    streams.reserve(trees.size());
    for (std::size_t i = 0; i < trees.size(); ++i) streams.emplace_back(seed, i);
    tbb::parallel_invoke(
        [&] {
          for_each_in_turn(trees.size(), [&](std::size_t i) {
            trees[i] = (this->*starts[std::min(i, starts.size() - 1)])(Random(streams[i].next()));
          });
        },
        [&] { objective_ = objective_for(instance_, search_.terminal_counts()); });
    if (effort_.has_challengers) raw_starts_ = trees;
    tbb::parallel_for(std::size_t{0}, trees.size(), [&](std::size_t i) {
      anneal(instance_.graph, objective_, trees[i], sweeps, streams[i].next(), run_);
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
  std::optional<Challengers> challengers_;
  std::vector<Parents> raw_starts_;
};

std::vector<Parents> trees_of_sparse_graph(const SearchGraph& dense, const Choices& options,
                                           WorstCaseEffort effort, Run& run) {
  const Graph& input = dense.kernel().input();
  const std::optional<Graph> graph = effort.has_challengers ? sparse_graph(input, run) : std::nullopt;
  if (!graph) return {};
  std::vector<bool> is_possible(input.vertex_count());
  for (Vertex v = 0; v < input.vertex_count(); ++v) is_possible[v] = dense.kernel().is_possible(v);
  const Kernel kernel(*graph, dense.kernel().root(), std::move(is_possible));
  const SearchGraph search(kernel);
  const Instance instance = instance_of(search);
  const double more =
      std::min(tuning::starts::most_work_when_sparse, dijkstra_steps(input) / dijkstra_steps(*graph));
  effort.starts.when_small *= more;
  effort.duels.when_small *= more;
  std::vector<Parents> trees = Search(search, instance, options, effort, run).best_trees();
  for (Parents& tree : trees) tree = dense.lower(search.lift(tree));
  return trees;
}

}  // namespace

std::vector<Parents> search_trees(const SearchGraph& search, const Instance& instance, const Choices& options,
                                  Run& run, LateChallenge* late) {
  const WorstCaseEffort& effort = effort_for(options.preset).worst;
  return std::make_shared<Search>(search, instance, options, effort, run)
      ->best_trees(trees_of_sparse_graph(search, options, effort, run), late);
}

}  // namespace onetree
