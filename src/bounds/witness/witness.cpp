// Spreads the search for a witness over many starts at every distance from the root, and then gives ever more
// of the work to ever fewer of them.
#include "bounds/witness/witness.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "graph/parallel.hpp"

#include "tuning/constants.hpp"

namespace onetree {
namespace {

/// Of rivals in the order of their ratios.
void drop_twins(std::vector<Rival>& rivals) {
  const auto are_twins = [](const Rival& a, const Rival& b) { return a.ratio == b.ratio; };
  rivals.erase(std::unique(rivals.begin(), rivals.end(), are_twins), rivals.end());
}

void add_spurs_and_leaves(const Instance& instance, Rival& rival) {
  for (std::size_t i = rival.vertices.size(); i-- > 0;) {
    if (instance.graph.is_leaf(rival.vertices[i])) continue;
    for (const Arc& arc : instance.graph.arcs(rival.vertices[i])) {
      if (arc.head >= instance.first_spur || instance.graph.is_leaf(arc.head))
        rival.vertices.push_back(arc.head);
    }
  }
  rival.drop_repeats();
}

void sort_by_ratio(std::vector<Rival>& rivals) {
  std::ranges::stable_sort(rivals, std::greater{}, &Rival::ratio);
}

class RivalRace {
 public:
  RivalRace(const Instance& instance, const Chains& tree, double work, std::uint64_t seed,
            RivalImprovers& improvers, Run& run)
      : instance_(instance), tree_(tree), work_(work), random_(seed), improvers_(improvers), run_(run) {}

  std::vector<Rival> run_from(Vertex stretched) && {
    add_starts(stretched);
    const auto starts = static_cast<double>(rivals_.size());
    for (int round = 0; round < tuning::witness::rounds; ++round) {
      if (round >= 1 && round < tuning::witness::rounds - 1) add_walks_from_root();
      improve_all(round == 0);
      keep_best(std::lround(2 * std::pow(starts / 2, 1 - (round + 1.0) / (tuning::witness::rounds - 1))));
    }
    std::ranges::move(dropped_, std::back_inserter(rivals_));
    sort_by_ratio(rivals_);
    return std::move(rivals_);
  }

 private:
  /// The most stretched and the farthest terminal.
  static constexpr std::size_t obvious_starts = 2;

  void add_starts(Vertex stretched) {
    const double affordable = work_ / (tuning::witness::work_per_start * std::sqrt(instance_.size()));
    const auto count = static_cast<std::size_t>(
        std::clamp(affordable, tuning::witness::start_count.least, tuning::witness::start_count.most));
    rivals_ = {path_rival(instance_, stretched), path_rival(instance_, instance_.terminals.back())};
    while (rivals_.size() < count)
      rivals_.push_back(path_rival(instance_, terminal_at_any_scale(instance_, random_)));
  }

  void add_walks_from_root() {
    const double work = tuning::witness::part_for_walks * work_;
    const double each = std::min(work / (work > tuning::witness::work_worth_sharing ? 2 : 1),
                                 tuning::walks::dijkstras_from_root * instance_.size());
    const double price = std::max(1.0, rivals_.front().ratio);
    const std::uint64_t seed = random_.next();
    std::vector<std::vector<Rival>> found(std::lround(work / each));
    tbb::parallel_for(std::size_t{0}, found.size(), [&](std::size_t i) {
      Random own(seed, i);
      if (!run_.should_stop())
        found[i] =
            improvers_.local().walks_from_root(tree_, price, tuning::witness::walks_per_search, each, own);
    });
    for (std::vector<Rival>& walks : found) std::ranges::move(walks, std::back_inserter(rivals_));
  }

  void improve_all(bool is_first_round) {
    std::vector<double> shares;
    shares.reserve(rivals_.size());
    for (const Rival& rival : rivals_)
      shares.push_back(rivals_.size() > tuning::witness::last_few
                           ? tuning::witness::extra_vertices + static_cast<double>(rival.vertices.size())
                           : 1);
    const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
    std::vector<std::size_t> order(rivals_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](std::size_t i) { return shares[i]; });
    const std::uint64_t seed = random_.next();
    for_each_in_turn(order.size(), [&](std::size_t turn) {
      const std::size_t i = order[turn];
      Rival& rival = rivals_[i];
      Random own(seed, i);
      double share = shares[i];
      if (!is_first_round) {
        rival.anchor = 0;
      } else if (i < obvious_starts) {
        search_whole_graph(rival, own);
        share = tuning::witness::extra_vertices + static_cast<double>(rival.vertices.size());
      }
      improve_in_slices(rival, work_ / tuning::witness::rounds * share / total, own);
    });
  }

  void search_whole_graph(Rival& rival, Random& random) {
    if (work_ <= tuning::witness::least_dijkstras_for_full * instance_.size() || run_.should_stop()) return;
    const double work = std::min(tuning::witness::dijkstras_for_full * instance_.size(), work_ / 12);
    improvers_.local().improve(tree_, rival, work, random, tuning::witness::full_searches);
  }

  void improve_in_slices(Rival& rival, double work, Random& random) {
    const int slices = 1 + static_cast<int>(work / tuning::witness::steps_per_slice);
    for (int slice = 0; slice < slices; ++slice)
      improvers_.local().improve(tree_, rival, run_.should_stop() ? 0 : work / slices, random);
  }

  /// Always two, one for each core.
  void keep_best(std::size_t count) {
    sort_by_ratio(rivals_);
    drop_twins(rivals_);
    for (; rivals_.size() > std::max<std::size_t>(2, count); rivals_.pop_back())
      dropped_.push_back(std::move(rivals_.back()));
    if (rivals_.size() == 1) rivals_.push_back(rivals_.front());
  }

  const Instance& instance_;
  const Chains& tree_;
  double work_;
  Random random_;
  RivalImprovers& improvers_;
  Run& run_;
  std::vector<Rival> rivals_;
  std::vector<Rival> dropped_;
};

}  // namespace

Rival path_rival(const Instance& instance, Vertex end) {
  Rival rival;
  rival.anchor = end;
  for (Vertex v = end; v != 0; v = instance.shortest_paths[v]) rival.vertices.push_back(v);
  return rival;
}

Vertex terminal_at_any_scale(const Instance& instance, Random& random) {
  const auto count = static_cast<double>(instance.terminals.size());
  const double rank = std::pow(count + 1, std::pow(random.uniform(), tuning::witness::scale_skew)) - 1;
  return instance.terminals[std::min(static_cast<std::size_t>(rank), instance.terminals.size() - 1)];
}

Vertex most_stretched_terminal(const Instance& instance, const Chains& tree) {
  std::vector<double> depth(tree.preorder.size(), 0);
  Vertex worst = 0;
  double worst_stretch = 0;
  for (const Vertex v : std::span(tree.preorder).subspan(1)) {
    depth[v] = depth[tree.places[v].parent] + tree.weight_above[v];
    if (instance.may_be_terminal[v] == 0 || depth[v] == 0) continue;
    const double stretch = depth[v] / instance.distance[v];
    if (stretch <= worst_stretch) continue;
    worst_stretch = stretch;
    worst = v;
  }
  return worst;
}

double largest_stretch(const Instance& instance, const Chains& tree) {
  const Vertex stretched = most_stretched_terminal(instance, tree);
  double depth = 0;
  for (Vertex v = stretched; v != 0; v = tree.places[v].parent) depth += tree.weight_above[v];
  return stretched == 0 ? 1 : depth / instance.distance[stretched];
}

std::vector<Rival> search_rivals(const Instance& instance, const Chains& tree, double work,
                                 std::uint64_t seed, RivalImprovers& improvers, Run& run) {
  const Vertex stretched = most_stretched_terminal(instance, tree);
  if (stretched == 0) return {Rival{}};
  return RivalRace(instance, tree, work, seed, improvers, run).run_from(stretched);
}

Rival search_witness(const Instance& instance, const Chains& tree, double work, std::uint64_t seed,
                     Run& run) {
  RivalImprovers improvers(std::cref(instance));
  return search_rivals(instance, tree, std::max(work, tuning::witness::least_work), seed, improvers, run)
      .front();
}

std::vector<Rival> rivals_from_paths(const Instance& instance, const Chains& tree,
                                     std::vector<std::vector<Vertex>> paths, double work, std::uint64_t seed,
                                     RivalImprovers& improvers, Run& run) {
  std::vector<Rival> rivals;
  for (std::vector<Vertex>& path : paths)
    add_spurs_and_leaves(instance, rivals.emplace_back(Rival{std::move(path)}));
  std::vector<Rival> dropped;
  Random random(seed);
  const auto improve_each = [&](double share) {
    const std::uint64_t round_seed = random.next();
    for_each_in_turn(rivals.size(), [&](std::size_t i) {
      Random own(round_seed, i);
      improvers.local().improve(tree, rivals[i], share, own);
    });
    sort_by_ratio(rivals);
  };
  improve_each(1);
  for (const std::size_t count : tuning::witness::bottlenecks_kept) {
    drop_twins(rivals);
    for (; rivals.size() > count; rivals.pop_back()) dropped.push_back(std::move(rivals.back()));
    const double round_work = work / tuning::witness::bottlenecks_kept.size();
    improve_each(run.should_stop() ? 1 : round_work / static_cast<double>(rivals.size()));
  }
  std::move(dropped.rbegin(), dropped.rend(), std::back_inserter(rivals));
  return rivals;
}

Rival exact_witness(const Instance& instance, const Chains& tree, Measure measure) {
  const Vertex count = instance.graph.vertex_count();
  RivalImprover improver(instance, measure);
  Random random(0);
  Rival best;
  double best_score = 0;
  for (std::uint32_t set = 1; set < 1U << count; set += 2) {
    std::uint32_t reached = 1;
    Rival rival;
    for (std::size_t i = 0; i < rival.vertices.size(); ++i) {
      for (const Arc& arc : instance.graph.arcs(rival.vertices[i])) {
        if (((set & ~reached) >> arc.head & 1U) == 0 || instance.graph.is_leaf(rival.vertices[i])) continue;
        reached |= 1U << arc.head;
        rival.vertices.push_back(arc.head);
      }
    }
    if (reached != set) continue;
    const double score = improver.improve(tree, rival, 0, random);
    if (score > best_score) best = std::move(rival);
    best_score = std::max(best_score, score);
  }
  return best;
}

}  // namespace onetree
