// The checker of a bound on profit. It shares only the ledger's figures and the rounding with the search.
//
// Only what is invested counts against the budget. A network within the limits earns no more than it would if
// each unit of the budget and of the plants' capacity that it leaves could be sold. Direct it away from the
// root. On the way to a customer, the potential of each group that holds it rises by at least its value
// there. So the rises take that much from the prizes of those who are served. On each arc, the rises of any
// customers whom a size can carry are covered by that size's cost, but for an excess.
#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <queue>

#include "bounds/rounding.hpp"
#include "bounds/verify.hpp"
#include "graph/validate.hpp"
#include "onetree/error.hpp"
#include "onetree/solution.hpp"
#include "problem/cabinets/stand_ins.hpp"

namespace onetree {
namespace {

/// A sum of either sign, as what it gains and what it loses, so that both are rounded the safe way.
struct Balance {
  double gain = 0;
  double loss = 0;

  void add(const Balance& other) { *this = {add_up(gain, other.gain), add_down(loss, other.loss)}; }
  [[nodiscard]] Balance unless_negative() const { return {less_up(gain, loss), 0}; }
};

/// On one arc, so much load pays for each step of potential from `low` to `high`.
struct Band {
  double low;
  double high;
  double load;
};

/// What the loads pay above a level. A load of at most `capacity` pays that, and at most the level itself.
struct Level {
  double height;
  double paid_above;
};

/// From the top down to 0, with one at `also`.
std::vector<Level> levels_of(std::span<const Band> bands, double also) {
  std::vector<std::pair<double, double>> changes{{0, 0}, {also, 0}};
  for (const auto [low, high, load] : bands) {
    changes.emplace_back(high, load);
    if (low > 0) changes.emplace_back(low, -load);
  }
  std::ranges::sort(changes, std::greater());
  std::vector<Level> levels{{changes.front().first, 0}};
  double load = 0;
  for (const auto& [height, change] : changes) {
    const Level last = levels.back();
    if (height < last.height)
      levels.push_back({height, add_up(last.paid_above, multiply_up(load, less_up(last.height, height)))});
    load = change >= 0 ? add_up(load, change) : less_up(load, -change);
  }
  return levels;
}

class ProfitChecker {
 public:
  ProfitChecker(const Ledger& ledger, const Certificate::Profit& proof, bool shares_in_full = false)
      : ledger_(ledger),
        graph_(ledger.problem.graph()),
        proof_(proof),
        shares_in_full_(shares_in_full),
        factor_(add_down(1, proof.budget_price)),
        potential_(graph_.vertex_count()),
        rise_(graph_.arcs().size()),
        top_(graph_.arcs().size()),
        bands_(proof.load_groups.empty() ? 0 : graph_.arcs().size()) {
    for (const double price : {proof.budget_price, proof.capacity_price, proof.pipe_slope}) {
      if (!(price >= 0) || std::isinf(price))
        throw CheckFailed("the bound on profit has a negative or infinite price");
    }
    for (const Ledger::Entry& entry : ledger_.entries) most_load_ = add_up(most_load_, entry.load);
    most_load_ = multiply_up(std::min(most_load_, ledger_.capacity), PriceList::rounding);
    find_distances();
    find_feeders();
  }

  double bound() {
    const double limits = add_up(worth_of(proof_.budget_price, ledger_.budget),
                                 worth_of(proof_.capacity_price, ledger_.capacity));
    if (std::isinf(limits)) return limits;
    Balance total{limits, weighed_down(ledger_.root_charge())};
    for (Vertex v = 0; v < graph_.vertex_count(); ++v)
      prizes_.push_back(std::isinf(distance_[v]) ? Balance() : prize_of(v));
    walk(proof_.load_groups, &ProfitChecker::charge_by_load);
    for (const Value& value : walk(proof_.groups, &ProfitChecker::charge_together)) total.add(value.balance);
    const std::vector<double> excesses = largest_excesses();
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      total.add(prizes_[v]);
      total.add({excesses[v], 0});
    }
    const double bound =
        total.gain >= total.loss ? less_up(total.gain, total.loss) : -less_down(total.loss, total.gain);
    // The empty network pays for no plant.
    const auto must_be_served = [&](Vertex v) {
      return ledger_.entries[v].is_signed && std::isfinite(distance_[v]);
    };
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      if (must_be_served(v)) return bound;
    }
    return std::max(0.0, bound);
  }

 private:
  struct Value {
    Balance balance;
    std::vector<Vertex> members;
    bool is_signed = false;
    /// For arcs on which it or a group within it rises by load, the highest band's top.
    std::vector<std::pair<std::uint32_t, double>> tops;
  };
  using Group = Certificate::Profit::Group;

  static double worth_of(double price, double limit) {
    return price > 0 ? multiply_up(price, multiply_up(limit, PriceList::rounding)) : 0;
  }

  [[nodiscard]] double weighed_down(const Charge& charge) const {
    return add_down(multiply_down(factor_, charge.invested), charge.running);
  }

  /// As the first certificates of profit had it, which is too high where only some are served.
  [[nodiscard]] std::optional<double> chance_if_all_share(EdgeId edge) const {
    if (!shares_in_full_) return std::nullopt;
    const std::vector<Vertex> behind = ledger_.customers_behind(edge);
    double none_signs = behind.empty() ? 0 : 1;
    for (const Vertex v : behind) none_signs *= 1 - ledger_.entries[v].chance;
    // Above the rounding of their own products.
    return (1 - none_signs) * (1 + 1e-12);
  }

  // By the length that a load pays for at the pipes' slope. Of parallel edges the graph has one, which stands
  // for the shortest.
  void find_distances() {
    const std::vector<Edge>& edges = ledger_.problem.network().edges;
    length_.assign(edges.size(), proof_.pipe_slope > 0 ? HUGE_VAL : 0);
    for (EdgeId edge = 0; edge < edges.size() && proof_.pipe_slope > 0; ++edge) {
      const Arc* const arc = graph_.find_arc(edges[edge].u, edges[edge].v);
      if (arc == nullptr) continue;
      const std::optional<double> chance = chance_if_all_share(edge);
      const auto [invested, running] =
          chance ? ledger_.least_rate(ledger_.line(edge, edges[edge].weight), *chance)
                 : ledger_.least_rate(edge, edges[edge].weight);
      length_[arc->edge] =
          std::min(length_[arc->edge], add_down(invested.per_price, divide_down(running.per_price, factor_)));
    }
    distance_.assign(graph_.vertex_count(), HUGE_VAL);
    std::priority_queue<std::pair<double, Vertex>> queue;
    for (queue.emplace(0, ledger_.root); !queue.empty();) {
      const auto [negated, v] = queue.top();
      queue.pop();
      if (std::isfinite(distance_[v])) continue;
      distance_[v] = std::abs(negated);
      for (const Arc& arc : graph_.arcs(v)) {
        if (std::isinf(distance_[arc.head]) && graph_.feeds(v, arc.head, ledger_.root))
          queue.emplace(-add_down(distance_[v], length_[arc.edge]), arc.head);
      }
    }
  }

  // A vertex that only one neighbour can feed never feeds that one.
  void find_feeders() {
    feeders_.resize(graph_.vertex_count());
    std::vector<std::uint32_t> count(graph_.vertex_count());
    std::vector<bool> is_open(graph_.arcs().size());
    std::vector<Vertex> pending;
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      if (v == ledger_.root || std::isinf(distance_[v])) continue;
      for (const Arc& arc : graph_.arcs(v)) {
        if (std::isinf(distance_[arc.head]) || !graph_.feeds(arc.head, v, ledger_.root)) continue;
        is_open[graph_.index_of(arc)] = true;
        ++count[v];
      }
      if (count[v] == 1) pending.push_back(v);
    }
    const auto is_feeder = [&](const Arc& arc) -> bool { return is_open[graph_.index_of(arc)]; };
    for (std::size_t i = 0; i < pending.size(); ++i) {
      const Vertex only = std::ranges::find_if(graph_.arcs(pending[i]), is_feeder)->head;
      const Arc& back = *graph_.find_arc(only, pending[i]);
      if (is_feeder(back) && --count[only] == 1) pending.push_back(only);
      is_open[graph_.index_of(back)] = false;
    }
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      for (const Arc& arc : graph_.arcs(v)) {
        if (is_feeder(arc)) feeders_[v].push_back(&arc);
      }
    }
  }

  /// A design load is at least this share of each peak.
  [[nodiscard]] double load_of(Vertex v) const {
    return multiply_down(ledger_.diversity, ledger_.entries[v].load);
  }

  [[nodiscard]] Balance prize_of(Vertex v) const {
    const Ledger::Entry& entry = ledger_.entries[v];
    const double carrying =
        add_down(multiply_down(multiply_down(factor_, proof_.pipe_slope), distance_[v]), plant_rate_);
    Balance prize{std::max(0.0, entry.revenue),
                  add_down(std::max(0.0, -entry.revenue),
                           multiply_down(load_of(v), add_down(proof_.capacity_price, carrying)))};
    prize.add({multiply_up(add_up(1, proof_.budget_price), std::max(0.0, -entry.cost)),
               multiply_down(factor_, std::max(0.0, entry.cost))});
    return entry.is_signed ? prize : prize.unless_negative();
  }

  /// Calls `charge` for each group, with its parts taken in and its potential set. Returns what no group
  /// holds.
  std::vector<Value> walk(std::span<const Group> groups,
                          void (ProfitChecker::*charge)(const Group&, Value&)) {
    std::vector<Value> values;
    std::vector<bool> is_grouped(graph_.vertex_count());
    std::vector<bool> is_part(groups.size());
    for (const Group& group : groups) {
      for (const std::uint32_t part : group.parts)
        is_part[std::min<std::size_t>(part, groups.size() - 1)] = true;
    }
    for (const Group& group : groups) {
      Value value{{}, group.customers};
      for (const Vertex v : group.customers) {
        if (v >= graph_.vertex_count() || is_grouped[v] || std::isinf(distance_[v]))
          throw CheckFailed("the bound on profit lists a customer twice, or one that cannot be reached");
        is_grouped[v] = true;
      }
      for (const std::uint32_t part : group.parts) {
        if (part >= values.size()) throw CheckFailed("a group of the bound on profit holds a later one");
        const Value own = std::exchange(values[part], {});
        value.members.insert(value.members.end(), own.members.begin(), own.members.end());
        value.tops.insert(value.tops.end(), own.tops.begin(), own.tops.end());
        value.balance.add(own.balance);
        value.is_signed = value.is_signed || own.is_signed;
      }
      for (const auto [v, height] : group.potentials) {
        if (v >= graph_.vertex_count() || v == ledger_.root || !(height > 0) || std::isinf(height) ||
            potential_[v] > 0)
          throw CheckFailed(
              "the bound on profit has a potential at the root, twice at one vertex, or not above 0");
        potential_[v] = height;
      }
      (this->*charge)(group, value);
      for (const Certificate::Potential& potential : group.potentials) potential_[potential.vertex] = 0;
      if (!is_part[values.size()]) value.tops = decltype(value.tops)();
      values.push_back(std::move(value));
    }
    return values;
  }

  template <class Use>
  void for_each_rise(const Group& group, Use use) const {
    for (const auto [v, height] : group.potentials) {
      for (const Arc* const arc : feeders_[v]) {
        if (height > potential_[arc->head])
          use(graph_.index_of(*arc), less_up(height, potential_[arc->head]));
      }
    }
  }

  // One who cannot pay for all of its load counts by the share that it can pay for. A unit of load pays on
  // top of what it pays in the groups within, which is at most the highest of their bands.
  void charge_by_load(const Group& group, Value& value) {
    if (std::ranges::any_of(group.potentials,
                            [](const auto& each) { return each.value > highest_load_potential; }))
      throw CheckFailed("the bound on profit has a potential that is too high to sum");
    double load = 0;
    for (const Vertex v : value.members) {
      if (potential_[v] == 0) continue;
      Balance& prize = prizes_[v];
      const bool is_signed = ledger_.entries[v].is_signed;
      const double share = std::min(load_of(v), is_signed ? HUGE_VAL : divide_up(prize.gain, potential_[v]));
      load = add_up(load, share);
      prize.add({0, multiply_down(share, potential_[v])});
      if (!is_signed) prize = prize.unless_negative();
    }
    for (const auto& [arc, top] : value.tops) top_[arc] = std::max(top_[arc], top);
    for_each_rise(group, [&](std::uint32_t arc, double rise) {
      const double low = top_[arc];
      value.tops.emplace_back(arc, top_[arc] = add_up(low, rise));
      bands_[arc].push_back({low, top_[arc], load});
    });
    for (auto& [arc, top] : value.tops) top = std::exchange(top_[arc], 0);
    std::erase_if(value.tops, [](const auto& each) { return each.second == 0; });
  }

  void charge_together(const Group& group, Value& value) {
    for (const Vertex v : group.customers) {
      value.balance.add(std::exchange(prizes_[v], {}));
      value.is_signed = value.is_signed || ledger_.entries[v].is_signed;
    }
    for_each_rise(group, [&](std::uint32_t arc, double rise) { rise_[arc] = add_up(rise_[arc], rise); });
    double least = value.members.empty() ? 0 : HUGE_VAL;
    for (const Vertex v : value.members) least = std::min(least, potential_[v]);
    value.balance.add({0, least});
    if (!value.is_signed) value.balance = value.balance.unless_negative();
  }

  /// For each vertex, over the arcs into it and the ways to build their edges.
  [[nodiscard]] std::vector<double> largest_excesses() const {
    const std::vector<Edge>& edges = ledger_.problem.network().edges;
    std::vector<std::pair<double, double>> into_ends(edges.size());
    tbb::parallel_for(EdgeId{0}, static_cast<EdgeId>(edges.size()), [&](EdgeId edge) {
      const auto [u, v, weight] = edges[edge];
      if (u == v) return;
      const std::vector<Ledger::Offer> offers = ledger_.offers(edge, chance_if_all_share(edge));
      into_ends[edge] = {excess_of(*graph_.find_arc(u, v), offers),
                         excess_of(*graph_.find_arc(v, u), offers)};
    });
    std::vector<double> excesses(graph_.vertex_count());
    for (EdgeId edge = 0; edge < edges.size(); ++edge) {
      excesses[edges[edge].u] = std::max(excesses[edges[edge].u], into_ends[edge].first);
      excesses[edges[edge].v] = std::max(excesses[edges[edge].v], into_ends[edge].second);
    }
    return excesses;
  }

  [[nodiscard]] double excess_of(const Arc& arc, std::span<const Ledger::Offer> offers) const {
    const std::uint32_t index = graph_.index_of(arc);
    // Only a plant has a rate for its load, and it has one offer.
    const double covered = offers.size() == 1 ? weighed_down(offers.front().per_load) : 0;
    const std::vector<Level> levels =
        levels_of(bands_.empty() ? std::span<const Band>() : bands_[index], covered);
    const double slope =
        multiply_up(add_up(1, proof_.budget_price), multiply_up(proof_.pipe_slope, length_[arc.edge]));
    double excess = 0;
    for (const Ledger::Offer& offer : offers) {
      const double capacity = std::min(offer.capacity, most_load_);
      const auto [height, paid_above] = std::ranges::min(levels, {}, [&](const Level& level) {
        return level.paid_above + std::max(0.0, level.height - covered) * capacity;
      });
      const double paid = add_up(paid_above, multiply_up(less_up(add_up(height, slope), covered), capacity));
      excess = std::max(excess, less_up(add_up(rise_[index], paid), weighed_down(offer.charge)));
    }
    return excess;
  }

  const Ledger& ledger_;
  const Graph& graph_;
  const Certificate::Profit& proof_;
  bool shares_in_full_;
  double factor_;
  double plant_rate_ = weighed_down(ledger_.least_load_charge());
  double most_load_ = 0;
  /// By the graph's edges.
  std::vector<double> length_;
  // By vertex. A prize is what its customer has not yet paid or brought into a group.
  std::vector<double> distance_;
  std::vector<std::vector<const Arc*>> feeders_;
  std::vector<Balance> prizes_;
  std::vector<double> potential_;
  // By arc, as a step towards the root. The tops are 0 between the groups.
  std::vector<double> rise_;
  std::vector<double> top_;
  std::vector<std::vector<Band>> bands_;
};

}  // namespace

double proven_profit(const Ledger& ledger, const Certificate::Profit& proof) {
  return ProfitChecker(ledger, proof).bound();
}

std::optional<double> verify_profit(const Problem& problem, Vertex root, const Certificate& certificate) {
  require_whole_terms(problem);
  if (!certificate.profit || !has_revenues(problem)) return std::nullopt;
  require_vertex(problem.graph().vertex_count(), root, "root");
  const Ledger ledger = ledger_for_bound(problem, root);
  const double bound = proven_profit(ledger, *certificate.profit);
  if (bound <= certificate.profit->upper) return bound;
  // Such a stored certificate still proves something, though less than it claims.
  bool has_shared_lines = false;
  for (EdgeId edge = 0; edge < problem.links().size(); ++edge)
    has_shared_lines = has_shared_lines || ledger.customers_behind(edge).size() > 1;
  if (has_shared_lines && !has_other_costs(problem) && !problem.parts().finance.ramp &&
      ProfitChecker(ledger, *certificate.profit, true).bound() <= certificate.profit->upper)
    return bound;
  throw CheckFailed(
      fmt::format("the certificate claims that no network earns more than {}, but proves only {}; give the "
                  "revenue, costs, take-up, pipes and limits that it was made with",
                  certificate.profit->upper, bound));
}

}  // namespace onetree
