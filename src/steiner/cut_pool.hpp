#pragma once

#include "graph/random.hpp"
#include "steiner/dual_ascent.hpp"

namespace onetree {

/// The cuts of a dual, whose values may rise and fall by the method of multipliers.
///
/// A *column* is an arc, or the prizes of a group. A cut draws on the arcs into it, and on the prizes of its
/// group and of those that hold that. A column may be overdrawn, which raises its *pressure*. A sweep moves
/// each cut until the positive pressures on it add up to the *scale*, and then adds each column's overdraft
/// to its pressure. Pressure over scale tends to the solution of the linear program.
class CutPool {
 public:
  using Group = std::uint32_t;

  /// Begins with the level sets of the dual's potentials.
  CutPool(const Graph& graph, std::span<const double> prizes, const Dual& start, Work& work);

  [[nodiscard]] std::size_t group_count() const { return groups_.size(); }
  [[nodiscard]] std::span<const Vertex> members(Group group) const { return groups_[group].members; }
  /// How much the linear program uses an arc, and how much it serves a group.
  [[nodiscard]] double use(std::uint32_t arc) const { return std::max(0.0, signed_use(arc)); }
  /// The same, but below 0 where there is slack, which spares a branch.
  [[nodiscard]] double signed_use(std::uint32_t arc) const { return pressure_[arc] * per_scale_; }
  [[nodiscard]] double served(Group group) const;
  [[nodiscard]] double steps_of_a_sweep() const;
  /// A value that most cuts stay below; 0 if there are none.
  [[nodiscard]] double usual_value() const;

  /// A smaller scale overdraws less, and moves the cuts more slowly.
  void set_scale(double scale);
  void sweep();
  /// Drops the cuts that are far from being needed, and shuffles the others, as nested ones hinder each
  /// other.
  void tidy();
  /// Adds the cut of these arcs around the group. False if it is of no use.
  bool add(Group group, std::span<const std::uint32_t> arcs);

  /// Brings the values to whole units that overdraw nothing, and replaces the dual if they bound more.
  void settle(Dual& dual);

 private:
  using Column = std::uint32_t;
  static constexpr Group nobody = UINT32_MAX;

  struct Cut {
    std::size_t first;
    std::uint32_t count;
    Group group;
    double value = 0;
  };
  struct Payer {
    std::vector<Vertex> members;
    Group holder = nobody;
  };

  [[nodiscard]] std::span<const Column> columns_of(const Cut& cut) const {
    return {columns_.data() + cut.first, cut.count};
  }
  Cut& append(Group group, std::span<const Column> arcs);
  void add_levels(Group group, std::vector<Certificate::Potential> potentials, VertexSet& is_within);
  void draw(Cut& cut, double amount);
  void balance(Cut& cut);
  double make_feasible();
  void find_potentials(Dual& dual);

  const Graph& graph_;
  Column arc_count_;
  Work& work_;
  std::vector<Payer> groups_;
  /// For each column: the arcs, and then the groups.
  std::vector<double> costs_;
  /// The sweeps keep only the pressure, which is the overdraft and what the last sweep carried over.
  std::vector<double> slack_;
  std::vector<double> pressure_;
  std::vector<double> carried_;
  double scale_ = 0;
  double per_scale_ = 0;
  std::vector<Cut> cuts_;
  std::vector<Column> columns_;
  Random random_{0};
};

}  // namespace onetree
