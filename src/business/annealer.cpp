// There are two moves. A swap closes a cycle and breaks it elsewhere. The other chooses anew below a vertex:
// it drops the whole branch, or prunes it at prices that are drawn around the true ones. Single customers
// would be too small a step, as a district pays or not by the sizes that it forces on the mains.
//
// The search also pays a share of the whole plan's cost. Otherwise the tree outside the part would drift, and
// no district would be worth adding. Each limit has a toll that rises while it is broken, and a penalty
// around it that stiffens, so that customers can take one another's place at the limit's true price.
#include "business/annealer.hpp"

#include <algorithm>
#include <cmath>

#include "problem/reach.hpp"

namespace onetree {
namespace {

class DesignAnnealer {
 public:
  DesignAnnealer(const Ledger& ledger, const Design& start, const Freedom& freedom, Random random)
      : ledger_(ledger), is_fixed_(freedom.is_fixed), tree_(ledger, start), random_(random) {
    double cost = 0;
    double lines = 0;
    double revenue = 0;
    for (const Vertex v : start.tree.preorder()) {
      for (const Arc& arc : graph_.arcs(v)) {
        const bool is_in_tree = tree_.parent(v) == arc.head || tree_.parent(arc.head) == v;
        if (arc.head > v && !is_in_tree && start.tree.contains(arc.head) &&
            (freedom.edges.empty() || freedom.edges[arc.edge]))
          chords_.push_back({v, arc.head, arc.edge});
      }
      revenue += std::max(0.0, ledger.entries[v].gain());
      if (v != ledger.root) tops_.push_back(v);
      const Ledger::Line& line = tree_.line_above(v);
      const double own = is_used(v) && !line.is_plant
                             ? ledger.charge(line, line.first_rate().cost_at(ledger.price_for(0)), 0).total()
                             : 0;
      cost += own;
      lines += own > 0 ? 1 : 0;
    }
    if (revenue == 0) tops_.clear();
    if (cost == 0) cost = std::max(revenue, 1.0);
    const DesignTree::Load& all = tree_.node(ledger.root).loads[DesignTree::whole];
    customer_cost_ = cost / std::max(all.count, 1);
    line_cost_ = std::min(customer_cost_, cost / std::max(lines, 1.0));
    usual_toll_ = std::max(cost, revenue) / (all.sum > 0 ? all.sum : 1);
  }

  Design anneal(const tuning::profit::Cooling& cooling, double work, Run& run) && {
    const auto [least, most] = tuning::profit::epochs;
    const int epochs = static_cast<int>(
        std::clamp(work / tuning::profit::epoch_per_vertex / graph_.vertex_count(), least, most));
    for (int epoch = 0; epoch < epochs && !(chords_.empty() && tops_.empty()); ++epoch) {
      set_terms(cooling, epoch / (epochs - 1.0));
      if (move(work / epochs,
               [&] { return is_stopping(run) || (cooling.ends_within_limits && is_within_limits()); }))
        continue;
      if (cooling.ends_within_limits) break;
      // A hot tree is of no use.
      set_terms(cooling, 1);
      move(std::min(work / 10, tuning::profit::most_work_after_a_stop), [] { return false; });
      break;
    }
    return tree_.design();
  }

 private:
  /// Of a vertex in the branch at hand: its way from the root, and what stays below it.
  struct Branch {
    double run = 0;
    double load_price = 0;
    double gain = 0;
    DesignTree::Load load = {};
    bool holds_signed = false;

    void add(double more, const DesignTree::Load& other, bool is_signed) {
      *this = {run, load_price, gain + more, load.with(other, 1), holds_signed || is_signed};
    }
  };

  [[nodiscard]] double spent() const { return work_ + tree_.work(); }

  bool is_stopping(Run& run) {
    constexpr double steps_per_poll = 3e5;
    if (spent() < next_poll_) return false;
    next_poll_ = spent() + steps_per_poll;
    return run.should_stop();
  }

  /// Returns whether all the work was done.
  template <class Ends>
  bool move(double work, Ends ends) {
    const double start = spent();
    for (double for_customers = 0; spent() < start + work;) {
      if (ends()) return false;
      const double before = spent();
      if (!chords_.empty() &&
          (tops_.empty() || for_customers > tuning::profit::work_for_customers * (before - start))) {
        try_swap();
      } else {
        try_customers();
        for_customers += spent() - before;
      }
    }
    return true;
  }

  [[nodiscard]] bool is_used(Vertex v) const { return tree_.node(v).loads[DesignTree::whole].count > 0; }
  [[nodiscard]] bool is_within_limits() const {
    return tree_.totals().overloaded == 0 && tree_.totals().price.cost <= ledger_.budget;
  }
  [[nodiscard]] double budget_price(double cost) const {
    return cost > knee_ ? stiffness_ * (cost - knee_) : 0;
  }
  [[nodiscard]] double energy(const DesignTree::Totals& totals) const {
    const auto [cost, extra] = totals.price;
    return cost + extra - optimism_ * totals.revenue +
           (cost > knee_ ? budget_price(cost) * (cost - knee_) / 2 : 0);
  }

  void set_terms(const tuning::profit::Cooling& cooling, double progress) {
    const auto between = [&](double first, double last) { return first * std::pow(last / first, progress); };
    const double coldest = cooling.last_heat * line_cost_;
    temperature_ = between(std::max(cooling.first_heat * customer_cost_, coldest), coldest);
    optimism_ = 1 + cooling.optimism * std::max(0.0, 1 - progress / tuning::profit::part_with_optimism);
    const double tolerance = between(cooling.tolerance.first, cooling.tolerance.second);
    // A limit keeps most of the town out for good.
    const bool is_limited = std::isfinite(std::min(ledger_.budget, ledger_.capacity));
    const double share =
        between(cooling.whole_share.first, cooling.whole_share.second) / (is_limited ? 3 : 1);
    tree_.set_terms(share, usual_toll_, tolerance, tuning::profit::toll_step);
    if (std::isinf(ledger_.budget)) return;
    const double excess =
        ledger_.budget - knee_ + tuning::profit::toll_step * (tree_.totals().price.cost - ledger_.budget);
    const double toll = stiffness_ * std::max(0.0, excess);
    stiffness_ = 1 / (tolerance * std::max(ledger_.budget, customer_cost_));
    knee_ = ledger_.budget - toll / stiffness_;
  }

  /// Takes the last change back unless it ends below this energy, and within the limit on runs.
  bool confirm(double most_energy) {
    if (energy(tree_.totals()) <= most_energy && tree_.longest_run() <= most_run_) return true;
    tree_.undo();
    return false;
  }

  void try_swap() {
    DesignTree::Swap& chord = chords_[random_.below(chords_.size())];
    DesignTree::Swap swap = chord;
    const auto may_hang = [&] { return graph_.feeds(swap.parent, swap.child, ledger_.root); };
    if (!may_hang() || (!graph_.is_leaf(swap.child) && random_.chance(0.5)))
      std::swap(swap.child, swap.parent);
    work_ += 8;
    if (!may_hang()) return;
    const double allowance = random_.exponential(temperature_);
    // A dearer tap seldom pays by smaller pipes.
    if (const auto tap = graph_.is_leaf(swap.child) ? tree_.price_of_tap(swap) : std::nullopt;
        tap && tap->cost + tap->extra > allowance && !random_.chance(tuning::profit::chance_of_dearer_tap))
      return;
    const std::uint32_t edges = tree_.find_apex(swap);
    if (edges == 0) return;
    // A cut near the new edge moves little, and is taken most often. No way may turn round through a leaf.
    swap.cut = swap.child;
    if (!graph_.is_leaf(swap.child)) {
      for (auto climbs = random_.below(std::min(edges, 1U << random_.below(tuning::profit::cut_scales)));
           climbs > 0 && !graph_.is_leaf(swap.cut); --climbs)
        swap.cut = tree_.parent(swap.cut);
    }
    if (!is_fixed_.empty() && is_fixed_[swap.cut]) return;
    DesignTree::Totals totals = tree_.totals();
    const double most_energy = energy(totals) + allowance;
    totals.price.add(tree_.estimate(swap), {});
    if (energy(totals) > most_energy) return;
    const DesignTree::Swap dropped{swap.cut, tree_.parent(swap.cut), tree_.node(swap.cut).edge};
    const bool is_sure = tree_.estimates_exactly(swap);
    tree_.apply(swap);
    if (is_sure || confirm(most_energy)) chord = dropped;
  }

  /// Lists the branch, each vertex with its run and its price for load.
  void survey(Vertex top, double cost_factor) {
    const double slope_factor = cost_factor * random_.uniform(0, 2);
    const double toll_factor = random_.within(tuning::profit::price_factor);
    const auto below = [&](const Branch& above, Vertex v) {
      const DesignTree::Price slope = tree_.slope_above(v);
      return Branch{above.run + tree_.line_above(v).length,
                    above.load_price + slope_factor * slope.cost + toll_factor * slope.extra};
    };
    Branch way;
    for (Vertex v = tree_.parent(top); v != no_vertex; v = tree_.parent(v), work_ += 2) way = below(way, v);
    branches_[tree_.parent(top)] = way;
    order_.assign(1, top);
    for (std::size_t i = 0; i < order_.size(); ++i) {
      const Vertex v = order_[i];
      branches_[v] = below(branches_[tree_.parent(v)], v);
      for (const Arc& arc : graph_.arcs(v)) {
        if (tree_.parent(arc.head) == v && is_used(arc.head)) order_.push_back(arc.head);
      }
      work_ += static_cast<double>(graph_.arcs(v).size()) + 8;
    }
  }

  /// Returns whether the choice differs from the present one.
  bool choose_customers(Vertex top) {
    const bool drops_all =
        tree_.node(top).loads[DesignTree::part].count > 0 && random_.chance(tuning::profit::chance_to_drop);
    const double scarcity = 1 + budget_price(tree_.totals().price.cost);
    const double cost_factor = scarcity / optimism_ * random_.within(tuning::profit::price_factor);
    survey(top, cost_factor);
    for (std::size_t i = order_.size(); i-- > 0;) {
      const Vertex v = order_[i];
      const Ledger::Entry& entry = ledger_.entries[v];
      Branch& own = branches_[v];
      Branch& above = branches_[tree_.parent(v)];
      const double gain = entry.revenue - scarcity * entry.cost;
      const bool pays =
          !drops_all && gain > own.load_price * entry.load && own.run <= most_run_ && entry.is_wanted();
      is_served_[v] = entry.is_signed || pays ? 1 : 0;
      if (is_served_[v] != 0) own.add(gain, tree_.load_of(v), entry.is_signed);
      if (own.load.count == 0) continue;
      const Charge charge = tree_.charge_above(v, own.load);
      own.gain -= cost_factor * (charge.invested + charge.running / scarcity);
      // The true prices decide whether the whole branch is worth its way.
      if (!own.holds_signed && i > 0 && own.gain <= above.load_price * own.load.sum) own.load = {};
      if (own.load.count > 0) above.add(own.gain, own.load, own.holds_signed);
    }
    bool differs = false;
    for (const Vertex v : order_) {
      if (branches_[tree_.parent(v)].load.count == 0) branches_[v].load = {};
      if (branches_[v].load.count == 0) is_served_[v] = 0;
      differs = differs || (is_served_[v] != 0) != tree_.node(v).is_served;
    }
    return differs;
  }

  void try_customers() {
    const Vertex top = tops_[random_.below(tops_.size())];
    work_ += 4;
    if (!is_used(top) || random_.uniform() * tree_.vertices_below(top) > tuning::profit::large_branch ||
        !choose_customers(top))
      return;
    const double most_energy = energy(tree_.totals()) + random_.exponential(temperature_);
    tree_.serve(order_, is_served_);
    confirm(most_energy);
  }

  const Ledger& ledger_;
  const Graph& graph_ = ledger_.problem.graph();
  const std::vector<bool>& is_fixed_;
  DesignTree tree_;
  Random random_;
  /// The start may use up the rounding.
  double most_run_ = std::max(ledger_.max_run * run_rounding, tree_.longest_run());
  /// The mean cost of a customer's lines, and of one line, in the smallest size.
  double customer_cost_;
  double line_cost_;
  double usual_toll_;
  double temperature_ = 0;
  double optimism_ = 1;
  /// Of the budget's penalty, as for the capacities.
  double knee_ = ledger_.budget;
  double stiffness_ = 0;
  /// The edges outside the tree, and the vertices below which there may be customers to choose.
  std::vector<DesignTree::Swap> chords_;
  std::vector<Vertex> tops_;
  std::vector<Vertex> order_;
  std::vector<Branch> branches_ = std::vector<Branch>(graph_.vertex_count());
  std::vector<std::uint8_t> is_served_ = std::vector<std::uint8_t>(graph_.vertex_count());
  double work_ = 0;
  double next_poll_ = 0;
};

}  // namespace

Design annealed(const Ledger& ledger, const Design& start, const tuning::profit::Cooling& cooling,
                double work, const Freedom& freedom, Random random, Run& run) {
  return DesignAnnealer(ledger, start, freedom, random).anneal(cooling, work, run);
}

}  // namespace onetree
