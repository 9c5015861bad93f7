#pragma once

#include <array>

#include "problem/accounts.hpp"

namespace onetree {

/// A spanning tree and who is served, under changes that can be taken back. It keeps the account's figures as
/// running sums, and puts a penalty on each capacity that is exceeded.
class DesignTree {
 public:
  /// The customers behind a line.
  struct Load {
    double sum = 0;
    /// The sum of -log(1 - chance).
    float mass = 0;
    std::int32_t count = 0;

    /// Or less those, by the sign.
    [[nodiscard]] Load with(const Load& other, int sign) const {
      const std::int32_t all = count + sign * other.count;
      return all == 0 ? Load()
                      : Load{sum + sign * other.sum, mass + static_cast<float>(sign) * other.mass, all};
    }
  };
  /// Of those who are served, and of all.
  using Loads = std::array<Load, 2>;
  static constexpr std::size_t part = 0;
  static constexpr std::size_t whole = 1;

  struct Price {
    /// What is invested in the part, and what else the search pays: its running costs, the whole plan's
    /// share, and the penalties.
    double cost = 0;
    double extra = 0;

    void add(const Price& more, const Price& less) {
      *this = {cost + more.cost - less.cost, extra + more.extra - less.extra};
    }
  };
  struct Totals {
    Price price;
    double revenue = 0;
    int overloaded = 0;
  };
  /// A vertex, with the edge above it.
  struct Node {
    Loads loads;
    std::array<double, 2> design_loads{};
    Price price;
    /// The way from its parent down to its farthest customer who is served.
    double height = -HUGE_VAL;
    EdgeId edge = no_edge;
    bool is_served = false;
    bool is_overloaded = false;
  };
  /// The edge from `child` to `parent` takes the place of the one above `cut`, which lies on the way up from
  /// `child`. The `apex` is where the two ways up meet.
  struct Swap {
    Vertex child;
    Vertex parent;
    EdgeId edge;
    Vertex cut = no_vertex;
    Vertex apex = no_vertex;
  };

  /// The ledger must outlive it.
  DesignTree(const Ledger& ledger, const Design& design);

  [[nodiscard]] Design design() const;
  [[nodiscard]] const Totals& totals() const { return totals_; }
  [[nodiscard]] double longest_run() const { return nodes_[ledger_->root].height; }
  [[nodiscard]] const Node& node(Vertex v) const { return nodes_[v]; }
  [[nodiscard]] Vertex parent(Vertex v) const { return steps_[v].parent; }
  [[nodiscard]] Vertex vertices_below(Vertex v) const { return steps_[v].vertices; }
  [[nodiscard]] const Ledger::Line& line_above(Vertex v) const { return lines_[nodes_[v].edge]; }
  /// What a unit more of the part's load would cost on that line: in larger pipes, and in a plant and
  /// penalties.
  [[nodiscard]] Price slope_above(Vertex v) const;
  [[nodiscard]] Load load_of(Vertex customer) const;
  /// What that line would cost for this load of the part.
  [[nodiscard]] Charge charge_above(Vertex v, const Load& load) const;
  /// The vertices visited so far.
  [[nodiscard]] double work() const { return static_cast<double>(work_); }

  /// Prices all lines anew. A capacity's toll moves by `step` of its penalty's slope, towards the least at
  /// which it holds; a penalty is as steep as the `usual_toll` at an excess of `tolerance` times the
  /// capacity.
  void set_terms(double whole_share, double usual_toll, double tolerance, double step);

  /// Sets the apex, and returns how many edges lie between the child and it.
  std::uint32_t find_apex(Swap& swap);
  /// How the price of a leaf's own line would change, which needs no apex. Absent if a street would fall
  /// idle.
  [[nodiscard]] std::optional<Price> price_of_tap(const Swap& swap) const;
  /// How the price would change. It knows no runs, and with diversity it is a little low.
  [[nodiscard]] Price estimate(const Swap& swap);

  [[nodiscard]] bool estimates_exactly(const Swap& swap) const {
    return !minds_children_ || nodes_[swap.cut].loads[ledger_->diversity < 1 ? whole : part].count == 0;
  }

  /// These two begin a change, which the next one confirms. `undo` takes it back.
  void apply(const Swap& swap);
  /// The `branch` is a vertex and then all below it, each after its parent.
  void serve(std::span<const Vertex> branch, std::span<const std::uint8_t> is_served);
  void undo();

 private:
  /// A penalty is half the stiffness times the square of what lies above the knee.
  struct Line : Ledger::Line {
    double knee = HUGE_VAL;
    double stiffness = 0;
  };
  struct Size {
    double above;
    double capacity;
    double price;
    double slope;
    double loss;
  };
  /// What a walk along the tree needs, kept small.
  struct Step {
    Vertex parent = no_vertex;
    Vertex vertices = 1;
    /// How far each load may rise, and fall, before the price changes.
    std::array<float, 2> room_up{};
    std::array<float, 2> room_down{};
  };

  [[nodiscard]] double design_load(const Load& load) const;
  [[nodiscard]] const Size& size_of(const Line& line, double load) const;
  [[nodiscard]] Charge charge(const Line& line, const Load& load, double design_load, double sized_for) const;
  [[nodiscard]] Price price(EdgeId edge, const Loads& loads, const std::array<double, 2>& design_loads) const;
  [[nodiscard]] Price price(EdgeId edge, const Loads& loads) const;
  void begin_change(bool may_be_undone);
  void mind_children(Vertex v);
  Node& changing(Vertex v);
  /// Works out all that follows from a vertex's loads and its children. Returns whether its parent is
  /// affected.
  bool settle(Vertex v);
  void shift(Vertex from, Vertex until, const Loads& moved, int sign, Vertex vertices);

  const Ledger* ledger_;
  const Graph* graph_;
  /// By the edges, and last the root's own.
  std::vector<Line> lines_;
  /// One list after another, each ending at an infinite capacity. A search for a size begins where the load's
  /// band says.
  std::vector<Size> sizes_;
  std::vector<std::uint32_t> first_size_;
  std::vector<Node> nodes_;
  std::vector<Step> steps_;
  /// Whether design loads or runs depend on more than sums.
  bool minds_children_;
  double whole_share_ = 0;
  Totals totals_;
  bool keeps_before_ = false;
  Totals totals_before_;
  std::vector<std::tuple<Vertex, Node, Step>> before_;
  std::uint64_t work_ = 0;
};

}  // namespace onetree
