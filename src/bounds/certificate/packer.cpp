// A certificate by greedy packing.
//
// Guess the ratio, so that each arc has room for guess x weight. Take the chains shortest first. Each lets
// its potential fall away from its terminals as steeply as a fixed part of the remaining room allows, which
// is a reverse Dijkstra. If the potential is still positive at the root, or the search grows too wide, the
// guess was too low: raise it, which gives every arc more room, and try that chain again. So one pass always
// succeeds.
//
// A second packing can learn from a first where the later chains need room. It keeps most of their earlier
// loads reserved, and in return lets each chain take all the rest.
//
// With a guide, each chain first has room set aside for the guide's rises, scaled down on the arcs that they
// overload. The same search then moves the excess to neighbouring arcs, which turns a nearly feasible
// solution of the linear program into a feasible one.
#include "bounds/certificate/packer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "bounds/certificate/pits.hpp"
#include "graph/parallel.hpp"
#include "tuning/constants.hpp"

namespace onetree {
namespace {

std::vector<std::uint32_t> chains_shortest_first(const Chains& tree, Vertex first_spur) {
  // A quarter of an octave is order enough, and within it the chains stay in the order of memory.
  std::vector<std::pair<int, std::uint32_t>> keyed;
  for (std::uint32_t chain = 1; chain < tree.chains.size(); ++chain) {
    const double length = tree.length(tree.chains[chain]);
    if (length > 0 && tree.chains[chain].top < first_spur)
      keyed.emplace_back(static_cast<int>(std::floor(4 * std::log2(length))), chain);
  }
  std::ranges::sort(keyed);
  std::vector<std::uint32_t> order;
  order.reserve(keyed.size());
  for (const auto& entry : keyed) order.push_back(entry.second);
  return order;
}

class Packer {
 public:
  Packer(const Instance& instance, const Chains& tree, const PackingPlan& plan)
      : instance_(instance),
        graph_(instance.graph),
        tree_(tree),
        plan_(plan),
        guess_(plan.guess),
        order_(chains_shortest_first(tree, instance.first_spur)),
        labels_(graph_.vertex_count()),
        load_(graph_.arcs().size(), 0) {
    // A spur stands for branches in any direction, so its own chain must rise on its own edge.
    for (Vertex spur = instance.first_spur; spur < graph_.vertex_count(); ++spur)
      load_[graph_.index_of(graph_.arcs(spur).front())] = tree.weight_above[spur];
    if (plan.guide != nullptr) set_room_aside();
  }

  void reserve_by(Potentials earlier) {
    earlier_ = std::move(earlier);
    reserved_part_ = tuning::packing::reserved_part * guess_ / earlier_.ratio;
    const std::vector<double> loads = std::move(earlier_.loads);
    for (std::size_t arc = 0; arc < load_.size(); ++arc)
      load_[arc] += reserved_part_ * (loads[arc] - load_[arc]);
  }

  Potentials pack(Run& run) {
    double all_subtrees = 0;
    for (const Chains::Chain& chain : tree_.chains) all_subtrees += chain.last - chain.first;
    const double steps_per_vertex = plan_.patience * instance_.size() / all_subtrees;
    double raise_when_slow = std::max(plan_.raise, tuning::packing::least_raise_when_slow);

    Potentials result{decltype(result.raised)(tree_.chains.size())};
    bool is_hurried = false;
    allowance_ = plan_.patience * instance_.size() / 8;
    for (const std::uint32_t chain : order_) {
      allowance_ += steps_per_vertex * static_cast<double>(tree_.subtree(tree_.chains[chain]).size());
      if (reserved_part_ > 0 && is_hurried) {
        add_earlier_load(chain, 1 - reserved_part_);
        result.raised[chain] = std::move(earlier_.raised[chain]);
        continue;
      }
      if (reserved_part_ > 0) {
        add_earlier_load(chain, -reserved_part_);
        earlier_.raised[chain] = std::vector<Certificate::Potential>();
      }
      const bool is_last = chain == order_.back();
      part_of_room_ =
          is_last ? std::max(plan_.part_of_room, tuning::packing::largest_part) : plan_.part_of_room;
      for (double raise = plan_.raise; !spread(chain) && std::isfinite(guess_);) {
        const double lack = labels_[0].potential > 0 ? note_bottleneck(result.bottlenecks) : 0;
        clear();
        if (allowance_ <= 0) {
          guess_ *= 1 + raise_when_slow;
          raise_when_slow *= tuning::packing::raise_growth;
          allowance_ = plan_.patience * instance_.size() * std::max(1.0 / 16, raise_when_slow / 8);
        } else if (const double bold =
                       plan_.guide ? tuning::packing::largest_part : tuning::packing::bold_part;
                   part_of_room_ < bold) {
          part_of_room_ = bold;
        } else {
          guess_ += std::max(guess_ * std::exchange(raise, tuning::packing::raise_growth * raise),
                             std::min(guess_, lack / part_of_room_));
        }
        if (guess_ > plan_.ceiling) return {};
      }
      if (plan_.guide == nullptr) pits_.fill(slopes_, ridges_);
      take_room(chain, result.raised[chain]);
      clear();
      if (is_hurried || steps_since_poll_ < steps_between_polls) continue;
      steps_since_poll_ = 0;
      is_hurried = run.should_stop();
      if (is_hurried) guess_ *= 2;
    }
    result.ratio = 1;
    for (const Arc& arc : graph_.arcs()) {
      if (arc.weight > 0) result.ratio = std::max(result.ratio, load_[graph_.index_of(arc)] / arc.weight);
    }
    if (plan_.keeps_loads) result.loads = std::move(load_);
    return result;
  }

 private:
  static constexpr std::size_t steps_between_polls = 100'000;

  void start_chain(std::uint32_t chain, const Potentials* from) {
    const auto start_at = [&](Vertex v, double value) {
      if (labels_[v].start == 0 && value > 0) positive_.push_back(v);
      labels_[v] = {value, value};
    };
    for_each_share(instance_, tree_, chain, start_at);
    if (from == nullptr) return;
    for (const auto [v, value] : from->raised[chain]) start_at(v, value);
  }

  void add_earlier_load(std::uint32_t chain, double factor) {
    start_chain(chain, &earlier_);
    load_arcs_into_all(positive_, factor);
    clear();
  }

  void set_room_aside() {
    const std::vector<double> fixed = load_;
    for (const std::uint32_t chain : order_) {
      start_chain(chain, plan_.guide);
      for (const Vertex v : positive_) load_arcs_into(v);
      clear();
    }
    kept_part_.assign(load_.size(), 1);
    for (const Arc& arc : graph_.arcs()) {
      double& load = load_[graph_.index_of(arc)];
      if (load <= guess_ * arc.weight) continue;
      const double own = fixed[graph_.index_of(arc)];
      kept_part_[graph_.index_of(arc)] = (guess_ * arc.weight - own) / (load - own);
      load = guess_ * arc.weight;
    }
  }

  [[nodiscard]] double room_set_aside(Vertex tail, const Arc& arc) const {
    if (kept_part_.empty()) return 0;
    return kept_part_[graph_.index_of(arc)] * std::max(0.0, labels_[tail].start - labels_[arc.head].start);
  }

  /// Returns whether the vertex stands above a neighbour's start.
  bool raise_neighbours(Vertex v) {
    const double from = labels_[v].potential;
    bool is_ridge = false;
    for (const Arc& arc : graph_.arcs(v)) {
      if (graph_.is_leaf(arc.head)) continue;
      PackingLabel& to = labels_[arc.head];
      is_ridge = is_ridge || to.start < from;
      if (to.potential >= from) continue;
      const double room = std::max(0.0, guess_ * arc.weight - load_[graph_.index_of(arc)]);
      const double potential = from - part_of_room_ * room - room_set_aside(v, arc);
      if (potential <= to.potential) continue;
      if (to.potential == to.start) raised_.push_back(arc.head);
      to.potential = potential;
      to.from = v;
      queue_.push(-potential, arc.head);
      const Arc* const next = graph_.arcs(arc.head).data();
      __builtin_prefetch(next);
      __builtin_prefetch(load_.data() + (next - graph_.arcs().data()));
    }
    return is_ridge;
  }

  /// False if the guess is too low.
  bool spread(std::uint32_t chain) {
    start_chain(chain, plan_.guide);
    steps_since_poll_ += positive_.size();
    for (const Vertex v : positive_) {
      if (labels_[v].potential == labels_[v].start && raise_neighbours(v)) ridges_.push_back(v);
    }
    while (!queue_.empty() && labels_[0].potential == 0 && allowance_ > 0) {
      const auto [key, v] = queue_.pop();
      if (-key < labels_[v].potential) continue;
      allowance_ -= static_cast<double>(1 + graph_.arcs(v).size());
      steps_since_poll_ += 1 + graph_.arcs(v).size();
      slopes_.push_back(v);
      raise_neighbours(v);
    }
    return queue_.empty() && labels_[0].potential == 0;
  }

  /// After a search that reached the root: keeps its path, and returns the room that each unit of it lacked.
  double note_bottleneck(std::vector<std::vector<Vertex>>& bottlenecks) const {
    std::vector<Vertex>& path = bottlenecks.emplace_back(1, 0);
    double length = 0;
    for (Vertex v = 0; labels_[v].from != no_vertex; v = labels_[v].from) {
      length += graph_.find_arc(v, labels_[v].from)->weight;
      path.push_back(labels_[v].from);
    }
    return labels_[0].potential / length;
  }

  void take_room(std::uint32_t chain, std::vector<Certificate::Potential>& raised) {
    raised.reserve(raised_.size());
    for (const Vertex v : raised_) {
      if (v != 0) raised.push_back({v, labels_[v].potential});
    }
    load_arcs_into_all(raised_, 1);
    for (const Vertex v : ridges_) {
      if (labels_[v].potential == labels_[v].start) load_arcs_into(v);
    }
    if (plan_.guide == nullptr) return;
    for (const auto& potential : plan_.guide->raised[chain]) {
      if (labels_[potential.vertex].potential == potential.value) raised.push_back(potential);
    }
  }

  void load_arcs_into_all(std::span<const Vertex> vertices, double factor) {
    for_each_in_blocks(0, vertices.size(), [&](std::uint32_t i) { load_arcs_into(vertices[i], factor); });
  }

  void load_arcs_into(Vertex v, double factor = 1) {
    for (const Arc& arc : graph_.arcs(v)) {
      if (graph_.is_leaf(arc.head)) continue;
      const double rise = std::max(0.0, labels_[v].potential - labels_[arc.head].potential);
      load_[graph_.index_of(arc)] += factor * rise - room_set_aside(v, arc);
    }
  }

  void clear() {
    for (const Vertex v : positive_) labels_[v] = {};
    for (const Vertex v : raised_) labels_[v] = {};
    positive_.clear();
    raised_.clear();
    ridges_.clear();
    slopes_.clear();
    queue_.clear();
  }

  const Instance& instance_;
  const Graph& graph_;
  const Chains& tree_;
  PackingPlan plan_;
  double guess_;
  std::vector<std::uint32_t> order_;
  std::vector<PackingLabel> labels_;
  PitFiller pits_{graph_, labels_};
  /// Of the arc from each listed head into its tail.
  std::vector<double> load_;
  std::vector<double> kept_part_;
  std::vector<Vertex> positive_;
  std::vector<Vertex> raised_;
  std::vector<Vertex> ridges_;
  /// The raised vertices, highest first.
  std::vector<Vertex> slopes_;
  MinQueue queue_;
  double part_of_room_ = 0;
  Potentials earlier_;
  double reserved_part_ = 0;
  /// The steps left before the searches count as too wide.
  double allowance_ = 0;
  std::size_t steps_since_poll_ = steps_between_polls;
};

}  // namespace

Potentials pack(const Instance& instance, const Chains& tree, const PackingPlan& plan, Run& run) {
  return Packer(instance, tree, plan).pack(run);
}

Potentials repack(const Instance& instance, const Chains& tree, const PackingPlan& plan, Potentials earlier,
                  Run& run) {
  Packer packer(instance, tree, plan);
  packer.reserve_by(std::move(earlier));
  return packer.pack(run);
}

}  // namespace onetree
