// The checker of a bound on profit. It shares only the ledger's figures and the rounding with the search.
//
// Only what is invested counts against the budget. A network within the limits earns no more than it would if
// each unit of the budget and of the plants' capacity that it leaves could be sold, and if each pipe cost
// only a + b x load. Then each line has a fixed cost, and each customer a prize. Direct the network away from
// the root. On the way to a customer, the potential of each group that holds it rises by at least its least
// value at a member. So the rises, which the lines' costs cover but for an excess, take that much from the
// prizes of every group that is served at all.
#include <fmt/format.h>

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

class ProfitChecker {
 public:
  ProfitChecker(const Ledger& ledger, const Certificate::Profit& proof, bool shares_in_full = false)
      : ledger_(ledger),
        graph_(ledger.problem.graph()),
        proof_(proof),
        factor_(add_down(1, proof.budget_price)),
        potential_(graph_.vertex_count()),
        rise_into_tail_(graph_.arcs().size()) {
    for (const double price : {proof.budget_price, proof.capacity_price, proof.pipe_slope}) {
      if (!(price >= 0) || std::isinf(price))
        throw CheckFailed("the bound on profit has a negative or infinite price");
    }
    find_least_rates(shares_in_full);
    find_distances();
  }

  double bound() {
    const double limits = add_up(worth_of(proof_.budget_price, ledger_.budget),
                                 worth_of(proof_.capacity_price, ledger_.capacity));
    if (std::isinf(limits)) return limits;
    Balance total{limits, weighed_down(ledger_.root_charge())};
    std::vector<bool> is_grouped(graph_.vertex_count());
    for (const Certificate::Profit::Group& group : proof_.groups) add_group(group, is_grouped);
    for (const Value& value : values_) total.add(value.balance);
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      if (std::isinf(distance_[v])) continue;
      if (!is_grouped[v]) total.add(prize_of(v));
      double excess = 0;
      for (const Arc& arc : graph_.arcs(v))
        excess = std::max(excess, less_up(rise_into_tail_[graph_.index_of(arc)], cost_[arc.edge]));
      total.add({excess, 0});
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
  };

  static double worth_of(double price, double limit) {
    return price > 0 ? multiply_up(price, multiply_up(limit, PriceList::rounding)) : 0;
  }

  [[nodiscard]] double weighed_down(const Charge& charge) const {
    return add_down(multiply_down(factor_, charge.invested), charge.running);
  }

  /// As the first certificates of profit had it, which is too high where only some are served.
  [[nodiscard]] LineRate rate_if_all_share(EdgeId edge) const {
    const std::vector<Vertex> behind = ledger_.customers_behind(edge);
    const double weight = ledger_.problem.network().edges[edge].weight;
    double none_signs = behind.empty() ? 0 : 1;
    for (const Vertex v : behind) none_signs *= 1 - ledger_.entries[v].chance;
    // Above the rounding of their own products.
    return line_rate(ledger_.problem, edge, weight).times((1 - none_signs) * (1 + 1e-12));
  }

  // Of parallel edges the graph has one, which stands for the cheapest.
  void find_least_rates(bool shares_in_full) {
    double most_load = 0;
    for (const Ledger::Entry& entry : ledger_.entries) most_load = add_up(most_load, entry.load);
    double base = ledger_.prices ? HUGE_VAL : 0;
    for (const Pipe& size : ledger_.prices ? std::span(ledger_.prices->sizes()) : std::span<const Pipe>()) {
      const double load =
          multiply_up(std::min({size.capacity, most_load, ledger_.capacity}), PriceList::rounding);
      if (multiply_up(proof_.pipe_slope, load) > size.price)
        throw CheckFailed("the bound on profit prices a load above the pipes");
      base = std::min(base, less_down(size.price, multiply_up(proof_.pipe_slope, load)));
    }
    const std::vector<Edge>& edges = ledger_.problem.network().edges;
    cost_.assign(edges.size(), HUGE_VAL);
    length_ = cost_;
    for (EdgeId edge = 0; edge < edges.size(); ++edge) {
      const Arc* const arc = graph_.find_arc(edges[edge].u, edges[edge].v);
      if (arc == nullptr) continue;
      const auto [invested, running] = shares_in_full ? LeastRate{rate_if_all_share(edge), {}}
                                                      : ledger_.least_rate(edge, edges[edge].weight);
      const auto at_base = [&](const LineRate& rate) {
        return add_down(rate.fixed, multiply_down(rate.per_price, base));
      };
      cost_[arc->edge] = std::min(cost_[arc->edge], weighed_down({at_base(invested), at_base(running)}));
      length_[arc->edge] =
          std::min(length_[arc->edge], add_down(invested.per_price, divide_down(running.per_price, factor_)));
    }
  }

  void find_distances() {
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

  [[nodiscard]] Balance prize_of(Vertex v) const {
    const Ledger::Entry& entry = ledger_.entries[v];
    const double carrying =
        add_down(multiply_down(multiply_down(factor_, proof_.pipe_slope), distance_[v]), plant_rate_);
    // A design load is at least this share of each peak.
    const double load = multiply_down(ledger_.diversity, entry.load);
    Balance prize{std::max(0.0, entry.revenue),
                  add_down(std::max(0.0, -entry.revenue),
                           multiply_down(load, add_down(proof_.capacity_price, carrying)))};
    prize.add({multiply_up(add_up(1, proof_.budget_price), std::max(0.0, -entry.cost)),
               multiply_down(factor_, std::max(0.0, entry.cost))});
    return entry.is_signed ? prize : prize.unless_negative();
  }

  void add_group(const Certificate::Profit::Group& group, std::vector<bool>& is_grouped) {
    Value value;
    for (const Vertex v : group.customers) {
      if (v >= graph_.vertex_count() || is_grouped[v] || std::isinf(distance_[v]))
        throw CheckFailed("the bound on profit lists a customer twice, or one that cannot be reached");
      is_grouped[v] = true;
      value.members.push_back(v);
      value.balance.add(prize_of(v));
      value.is_signed = value.is_signed || ledger_.entries[v].is_signed;
    }
    for (const std::uint32_t part : group.parts) {
      if (part >= values_.size()) throw CheckFailed("a group of the bound on profit holds a later one");
      const Value own = std::exchange(values_[part], {});
      value.members.insert(value.members.end(), own.members.begin(), own.members.end());
      value.balance.add(own.balance);
      value.is_signed = value.is_signed || own.is_signed;
    }
    const double least = add_rises(group.potentials, value.members);
    value.balance.add({0, value.members.empty() ? 0 : least});
    if (!value.is_signed) value.balance = value.balance.unless_negative();
    values_.push_back(std::move(value));
  }

  /// Returns the least potential at a member.
  double add_rises(std::span<const Certificate::Potential> potentials, std::span<const Vertex> members) {
    for (const auto [v, value] : potentials) {
      if (v >= graph_.vertex_count() || v == ledger_.root || !(value > 0) || std::isinf(value) ||
          potential_[v] > 0)
        throw CheckFailed(
            "the bound on profit has a potential at the root, twice at one vertex, or not above 0");
      potential_[v] = value;
    }
    for (const auto [v, value] : potentials) {
      for (const Arc& arc : graph_.arcs(v)) {
        if (std::isinf(distance_[arc.head]) || !graph_.feeds(arc.head, v, ledger_.root)) continue;
        double& rise = rise_into_tail_[graph_.index_of(arc)];
        rise = add_up(rise, less_up(value, potential_[arc.head]));
      }
    }
    double least = HUGE_VAL;
    for (const Vertex v : members) least = std::min(least, potential_[v]);
    for (const Certificate::Potential& potential : potentials) potential_[potential.vertex] = 0;
    return least;
  }

  const Ledger& ledger_;
  const Graph& graph_;
  const Certificate::Profit& proof_;
  double factor_;
  double plant_rate_ = weighed_down(ledger_.least_load_charge());
  /// By the graph's edges: the fixed cost, and the length that a load pays for.
  std::vector<double> cost_;
  std::vector<double> length_;
  std::vector<double> distance_;
  std::vector<double> potential_;
  std::vector<double> rise_into_tail_;
  /// Of each group, until a later one takes it in.
  std::vector<Value> values_;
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
