#pragma once

#include <array>
#include <bit>
#include <vector>

#include "bounds/witness/cover.hpp"
#include "bounds/witness/walk_queue.hpp"
#include "graph/dijkstra.hpp"
#include "graph/random.hpp"

namespace onetree {

/// Looks for walks that add much to a cover for their length.
///
/// It is a best-first search on profit: tree length newly covered, less price x length. What a step covers
/// depends on the walk before it, so each walk carries a short memory of the chains that it has used. Such
/// walks weave along the seams between the tree's branches, which shortest paths do not. Gains are estimates.
class WalkSearch {
 public:
  static constexpr std::uint32_t no_end = no_vertex;
  /// The last vertex of a walk, which continues its parent.
  struct End {
    Vertex vertex;
    std::uint32_t parent;
    double length;
    double gain;
  };
  enum class Entry { open, goal, barred };

  explicit WalkSearch(const Instance& instance)
      : instance_(instance), marks_(instance.graph.vertex_count()) {}

  /// A greater `evenness` makes the search spread more evenly before it follows a profit.
  void start(double price, double evenness, Random& random);
  void add_source(Vertex v);

  /// Extends walks until there are `most_ends`, or the next lags the best goal by `patience`. A walk ends at
  /// a goal.
  template <class Classify>
  void run(const Cover& cover, double most_ends, double patience, Classify&& classify) {
    for (std::uint32_t source = 0; source < ends_.size(); ++source) extend(cover, source, classify);
    double last_key = infinity;
    while (!queue_.empty() && static_cast<double>(ends_.size()) < most_ends && queue_.top_key() <= last_key) {
      const double key = queue_.top_key();
      const std::uint32_t index = queue_.pop();
      const End offer = offers_[index];
      Mark& mark = marks_[offer.vertex];
      if (mark.offer != index) continue;
      ++mark.visits;
      ends_.push_back(offer);
      memories_.push_back(memories_[offer.parent]);
      if (classify(offer.vertex) == Entry::goal) {
        last_key = std::min(last_key, key + patience);
        continue;
      }
      remember(cover, offer, memories_.back());
      extend(cover, static_cast<std::uint32_t>(ends_.size() - 1), classify);
    }
  }

  /// Each after its parent.
  [[nodiscard]] std::span<const End> ends() const { return ends_; }
  /// Since the start.
  [[nodiscard]] std::size_t steps() const { return steps_; }

 private:
  static constexpr std::size_t memory_size = 8;
  /// A vertex is passed again only by a clearly better walk, and only this often.
  static constexpr std::uint32_t most_visits = 3;
  struct Memory {
    using Ints4 [[gnu::vector_size(16)]] = std::int32_t;
    std::array<std::uint32_t, memory_size> chains{};
    std::array<float, memory_size> reaches{};
    /// The length of walk at which each is no longer worth its place.
    std::array<float, memory_size> expiries{};

    /// Or -1. It runs for every chain of every step, so it compares four slots at a time.
    [[nodiscard]] float reach_of(std::uint32_t chain) const {
      using Chains4 [[gnu::vector_size(16)]] = std::uint32_t;
      using Reaches4 [[gnu::vector_size(16)]] = float;
      const auto known = std::bit_cast<std::array<Chains4, 2>>(chains);
      const auto held = std::bit_cast<std::array<Reaches4, 2>>(reaches);
      const Reaches4 found = known[0] == chain   ? held[0]
                             : known[1] == chain ? held[1]
                                                 : Reaches4{-1, -1, -1, -1};
      return std::max(std::max(found[0], found[1]), std::max(found[2], found[3]));
    }
    /// Or `memory_size`. Unused slots hold the root's chain, which has no length.
    [[nodiscard]] std::size_t slot_of(std::uint32_t chain) const {
      const auto known = std::bit_cast<std::array<Ints4, 2>>(chains);
      const auto wanted = static_cast<std::int32_t>(chain);
      const Ints4 found =
          ((known[0] == wanted) & Ints4{1, 2, 4, 8}) | ((known[1] == wanted) & Ints4{16, 32, 64, 128});
      return std::countr_zero(static_cast<std::uint32_t>(found[0] | found[1] | found[2] | found[3] | 256));
    }
    /// Positive floats are in the order of their bits, of which the lowest can carry the slot.
    [[nodiscard]] std::size_t first_to_expire() const {
      const auto bits = std::bit_cast<std::array<Ints4, 2>>(expiries);
      const Ints4 low = (bits[0] & ~7) | Ints4{0, 1, 2, 3};
      const Ints4 high = (bits[1] & ~7) | Ints4{4, 5, 6, 7};
      const Ints4 least = low < high ? low : high;
      return std::min(std::min(least[0], least[1]), std::min(least[2], least[3])) & 7;
    }
  };
  /// The best offer made to a vertex.
  struct Mark {
    double profit = -infinity;
    std::uint32_t offer = no_end;
    std::uint32_t visits = 0;
  };

  [[nodiscard]] double gain_at(const Cover& cover, const Memory& memory, Vertex v) const {
    if (instance_.may_be_terminal[v] == 0) return 0;
    return cover.climb(v, [&](std::uint32_t chain, double, double reach) {
      return std::max<double>(reach, memory.reach_of(chain));
    });
  }
  void remember(const Cover& cover, const End& tip, Memory& memory) const;

  template <class Classify>
  void extend(const Cover& cover, std::uint32_t from, Classify&& classify) {
    const End tip = ends_[from];
    std::span<const Arc> arcs = instance_.graph.arcs(tip.vertex);
    if (instance_.graph.is_leaf(tip.vertex)) {
      // The only way on is back.
      if (tip.parent == no_end) return;
      arcs = {instance_.graph.find_arc(tip.vertex, ends_[tip.parent].vertex), 1};
    }
    steps_ += 3 + 2 * arcs.size();
    for (const Arc& arc : arcs) {
      Mark& mark = marks_[arc.head];
      if (mark.visits >= most_visits || classify(arc.head) == Entry::barred) continue;
      const End offer{arc.head, from, tip.length + arc.weight,
                      tip.gain + gain_at(cover, memories_[from], arc.head)};
      const double profit =
          offer.gain - price_ * (offer.length + noise_ * arc.weight * edge_noise(arc.edge, salt_));
      if (profit <= mark.profit + (mark.visits == 0 ? 0 : price_ * arc.weight)) continue;
      mark.profit = profit;
      mark.offer = static_cast<std::uint32_t>(offers_.size());
      offers_.push_back(offer);
      queue_.push(evenness_ * price_ * offer.length - profit, mark.offer);
    }
  }

  const Instance& instance_;
  std::vector<Mark> marks_;
  std::vector<End> offers_;
  std::vector<End> ends_;
  std::vector<Memory> memories_;
  WalkQueue queue_;
  double price_ = 1;
  double evenness_ = 0;
  double noise_ = 0;

  std::uint64_t salt_ = 1;
  std::size_t steps_ = 0;
};

}  // namespace onetree
