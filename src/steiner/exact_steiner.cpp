// The dynamic programme of Dreyfus and Wagner as one search, after Hougardy, Silvanus and Vygen's "Dijkstra
// meets Steiner". A *label* is the cheapest tree that joins a vertex to a subset of the terminals. It grows
// by an edge, or by another label at its vertex.
//
// Labels go in the order of their *waste*: what they cost beyond the dual's charges to their own terminals,
// and the slack on to the root. A label is dropped if its subset can be joined to other terminals for less.
#include "steiner/exact_steiner.hpp"

#include <algorithm>
#include <bit>

#include "graph/leaves.hpp"
#include "tuning/constants.hpp"

namespace onetree {
namespace {

/// One bit for each terminal.
using Subset = std::uint64_t;

/// Numbers its keys, which are not 0, in the order that they come.
class Numbering {
 public:
  static constexpr std::uint32_t none = UINT32_MAX;

  [[nodiscard]] std::uint32_t find(std::uint64_t key) const { return slots_[place_of(key)].number; }
  void prefetch(std::uint64_t key) const { __builtin_prefetch(&slots_[first_place(key)]); }
  std::uint32_t add(std::uint64_t key) {
    if (2 * std::size_t{count_} >= slots_.size()) {
      --shift_;
      for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
        if (slot.key != 0) slots_[place_of(slot.key)] = slot;
      }
    }
    slots_[place_of(key)] = {key, count_};
    return count_++;
  }

 private:
  struct Slot {
    std::uint64_t key = 0;
    std::uint32_t number = none;
  };

  [[nodiscard]] std::size_t first_place(std::uint64_t key) const {
    return key * 0x9E3779B97F4A7C15 >> shift_;
  }
  [[nodiscard]] std::size_t place_of(std::uint64_t key) const {
    std::size_t place = first_place(key);
    while (slots_[place].key != 0 && slots_[place].key != key) place = (place + 1) & (slots_.size() - 1);
    return place;
  }

  std::vector<Slot> slots_{64};
  int shift_ = 58;
  std::uint32_t count_ = 0;
};

class SubsetSearch {
 public:
  SubsetSearch(const SteinerInstance& instance, const Dual& dual, double limit, Work& work)
      : instance_(instance),
        graph_(instance.graph),
        dual_(dual),
        gap_(limit - dual.bound),
        work_(work),
        terminals_(instance.terminals()),
        cells_(terminals_.size() * graph_.vertex_count()),
        to_root_(graph_),
        settled_(graph_.vertex_count()) {
    Dijkstra search(graph_);
    for (std::size_t t = 0; t < terminals_.size(); ++t) {
      work.spend(instance.size());
      for (const auto [v, value] : dual.groups[t].potentials)
        cells_[v * terminals_.size() + t].potential = value;
      if (terminals_[t] != dual.root) all_ |= Subset{1} << t;
      if (graph_.is_leaf(terminals_[t])) continue;
      search.clear();
      search.add_source(terminals_[t]);
      search.run([](Vertex, double) { return Visit::expand; }, route_length(graph_));
      for (const Vertex v : search.reached()) {
        if (!graph_.is_leaf(v)) cells_[v * terminals_.size() + t].distance = search.distance(v);
      }
    }
    to_root_.add_source(dual.root);
    to_root_.run([](Vertex, double) { return Visit::expand; },
                 [&](Vertex, const Arc& arc) { return dual.slack[instance.opposite[graph_.index_of(arc)]]; });
  }

  SubsetResult solve() {
    for (std::size_t t = 0; t < terminals_.size(); ++t) {
      if (terminals_[t] != dual_.root) offer({terminals_[t], part_of(Subset{1} << t), 0}, 0);
    }
    const double all_work = work_.left();
    while (!queue_.empty()) {
      const auto [waste, index] = queue_.pop();
      const bool is_hopeless =
          work_.left() < (1 - tuning::steiner::early) * all_work && waste < tuning::steiner::early * gap_;
      if (work_.left() <= 0 || is_hopeless) return {{}, dual_.bound + waste};
      const Label label = labels_[index];
      if (std::exchange(labels_[index].is_settled, true) || label.cost > parts_[label.part].enough) continue;
      if (parts_[label.part].subset == all_ && label.vertex == dual_.root)
        return {tree_of(index), label.cost};
      settle(label, index, waste - to_root_.distance(label.vertex));
    }
    return {{}, infinity};
  }

 private:
  static constexpr std::uint32_t none = Numbering::none;

  /// For a vertex and a terminal. The distance is infinite if either is a leaf.
  struct Cell {
    double potential = 0;
    double distance = infinity;
  };
  struct Part {
    Subset subset;
    /// What the dual charges these terminals in all.
    double charged = 0;
    /// From any of them to another terminal, which is `nearest`.
    double apart = infinity;
    Subset nearest = 0;
    /// For this much, each of them can be joined to one of the `anchors`.
    double enough = infinity;
    Subset anchors = 0;
  };
  struct Label {
    Vertex vertex;
    std::uint32_t part;
    double cost;
    /// The labels that it grew from.
    std::uint32_t first = none;
    std::uint32_t second = none;
    Vertex came_from = no_vertex;
    bool is_settled = false;
  };
  struct Settled {
    Subset subset;
    /// Without the way on to the root.
    double waste;
    std::uint32_t label;
  };

  static std::uint64_t key_of(std::uint32_t part, Vertex v) { return (std::uint64_t{part} + 1) << 32U | v; }
  [[nodiscard]] const Cell* cells_at(Vertex v) const { return &cells_[v * terminals_.size()]; }

  /// The distance to the nearest terminal outside the subset, and its bit.
  [[nodiscard]] std::pair<double, Subset> way_out(Vertex v, Subset subset) const {
    std::pair best{infinity, Subset{0}};
    const Cell* const cells = cells_at(v);
    for (std::size_t t = 0; t < terminals_.size(); ++t) {
      if (cells[t].distance < best.first && (subset >> t & 1U) == 0)
        best = {cells[t].distance, Subset{1} << t};
    }
    return best;
  }

  std::uint32_t part_of(Subset subset) {
    if (const std::uint32_t known = part_numbers_.find(subset); known != none) return known;
    Part& part = parts_.emplace_back(Part{subset});
    for (Subset rest = subset; rest != 0; rest &= rest - 1) {
      const int t = std::countr_zero(rest);
      part.charged += cells_at(terminals_[t])[t].potential;
      std::tie(part.apart, part.nearest) =
          std::min(std::pair(part.apart, part.nearest), way_out(terminals_[t], subset));
    }
    work_.spend(static_cast<double>(terminals_.size() * std::popcount(subset)) / 8);
    return part_numbers_.add(subset);
  }

  void offer(const Label& label, double own_waste) {
    const double waste = own_waste + to_root_.distance(label.vertex);
    if (waste >= gap_) return;
    const std::uint64_t key = key_of(label.part, label.vertex);
    std::uint32_t index = label_numbers_.find(key);
    if (index == none) {
      index = label_numbers_.add(key);
      labels_.push_back(label);
    } else if (label.cost < labels_[index].cost) {
      labels_[index] = label;
    } else {
      return;
    }
    queue_.push(waste, index);
  }

  void settle(const Label& label, std::uint32_t index, double waste) {
    for (const Arc& arc : graph_.arcs(label.vertex)) label_numbers_.prefetch(key_of(label.part, arc.head));
    Part& own = parts_[label.part];
    const auto [distance, anchor] =
        std::min(std::pair(own.apart, own.nearest), way_out(label.vertex, own.subset));
    if (label.cost + distance < own.enough)
      std::tie(own.enough, own.anchors) = std::pair(label.cost + distance, anchor);
    const Part part = own;
    for (const Arc& arc : graph_.arcs(label.vertex)) {
      const double cost = label.cost + arc.weight;
      if (arc.head == label.came_from || graph_.is_leaf(arc.head) || cost > part.enough) continue;
      double unpaid = 0;
      const Cell* const cells = cells_at(arc.head);
      for (Subset rest = part.subset; rest != 0; rest &= rest - 1)
        unpaid += cells[std::countr_zero(rest)].potential;
      offer({arc.head, label.part, cost, index, none, label.vertex}, cost - (part.charged - unpaid));
    }
    std::vector<Settled>& here = settled_[label.vertex];
    double steps =
        8 + 2 * static_cast<double>(graph_.arcs(label.vertex).size()) + static_cast<double>(here.size()) / 12;
    const double room = gap_ - waste - to_root_.distance(label.vertex);
    // They come in the order of their waste.
    for (const Settled& other : here) {
      if (other.waste >= room) break;
      if ((other.subset & part.subset) != 0) continue;
      steps += 2;
      const Label with = labels_[other.label];
      const Part its = parts_[with.part];
      if (with.cost > its.enough) continue;
      const std::uint32_t both = part_of(part.subset | other.subset);
      Part& joint = parts_[both];
      if (((part.anchors & its.subset) == 0 || (its.anchors & part.subset) == 0) &&
          part.enough + its.enough < joint.enough)
        std::tie(joint.enough, joint.anchors) =
            std::pair(part.enough + its.enough, (part.anchors | its.anchors) & ~joint.subset);
      if (label.cost + with.cost <= joint.enough)
        offer({label.vertex, both, label.cost + with.cost, index, other.label}, waste + other.waste);
    }
    here.push_back({part.subset, waste, index});
    work_.spend(steps);
  }

  [[nodiscard]] Tree tree_of(std::uint32_t last) const {
    VertexSet set(graph_.vertex_count());
    for (std::vector<std::uint32_t> pending{last}; !pending.empty();) {
      const Label& label = labels_[pending.back()];
      pending.pop_back();
      set[label.vertex] = 1;
      for (const std::uint32_t earlier : {label.first, label.second}) {
        if (earlier != none) pending.push_back(earlier);
      }
    }
    return span_and_prune(instance_, set);
  }

  const SteinerInstance& instance_;
  const Graph& graph_;
  const Dual& dual_;
  double gap_;
  Work& work_;
  std::vector<Vertex> terminals_;
  /// But for the root.
  Subset all_ = 0;
  std::vector<Cell> cells_;
  Dijkstra to_root_;
  Numbering part_numbers_;
  Numbering label_numbers_;
  std::vector<Part> parts_;
  std::vector<Label> labels_;
  /// For each vertex.
  std::vector<std::vector<Settled>> settled_;
  MinQueue queue_;
};

}  // namespace

bool suits_subsets(const SteinerInstance& instance, int most_terminals) {
  const auto terminals = std::ranges::count(instance.prizes, infinity);
  return terminals > 1 && terminals <= most_terminals &&
         terminals + std::ranges::count(instance.prizes, 0) == std::ssize(instance.prizes);
}

SubsetResult solve_by_subsets(const SteinerInstance& instance, const Dual& dual, double limit, Work& work) {
  if (4 * static_cast<double>(dual.groups.size()) * instance.size() > work.left()) return {{}, dual.bound};
  return SubsetSearch(instance, dual, limit, work).solve();
}

}  // namespace onetree
