#include "business/relaxation.hpp"

#include <algorithm>
#include <cmath>

#include "graph/leaves.hpp"

namespace onetree {
namespace {

/// Keeps the search's figures on the safe side of the checker's rounding.
constexpr double margin = 1e-13;

double weighed(const LeastRate& rate, double price, double factor) {
  return Charge{rate.invested.cost_at(price), rate.running.cost_at(price)}.weighed(factor);
}

class PriceChooser {
 public:
  explicit PriceChooser(const Books& books)
      : books_(books), ledger_(books.ledger), rates_(books.size()), depth_(books.size()) {
    for (const Ledger::Entry& entry : ledger_.entries) most_load_ += entry.load;
    most_load_ = std::min(most_load_, ledger_.capacity);
    const std::vector<Flow> whole = books.flows(books.everybody());
    for (Books::Place place = 1; place < books.size(); ++place) {
      const Books::Line& line = books.lines[place];
      rates_[place] = ledger_.least_rate(line, line.chance(whole[place]));
      depth_[place] = {depth_[line.parent].invested + rates_[place].invested.per_price,
                       depth_[line.parent].running + rates_[place].running.per_price};
    }
  }

  /// The highest price at no load from which a line of this slope stays below the catalogue.
  [[nodiscard]] double base_price(double slope) const {
    double base = ledger_.prices ? HUGE_VAL : 0;
    for (const Pipe& size : ledger_.prices ? std::span(ledger_.prices->sizes()) : std::span<const Pipe>())
      base = std::min(base, size.price - slope * std::min(size.capacity, most_load_) * (1 + 1e-9));
    return base;
  }

  // The bound is convex in each price.
  Certificate::Profit choose() {
    double steepest = ledger_.prices ? HUGE_VAL : 0;
    for (const Pipe& size : ledger_.prices ? std::span(ledger_.prices->sizes()) : std::span<const Pipe>())
      steepest =
          std::min(steepest, 0.999 * size.price / std::max(std::min(size.capacity, most_load_), 1e-100));
    double richest = 0;
    for (const Ledger::Entry& entry : ledger_.entries)
      richest = std::max(richest, ledger_.diversity * entry.load > 0 ? std::max(entry.revenue, entry.gain()) /
                                                                           (ledger_.diversity * entry.load)
                                                                     : 0);
    constexpr double dearest_budget = 1e4;
    const std::array ranges{
        std::pair{&prices_.pipe_slope, steepest},
        std::pair{&prices_.budget_price, std::isfinite(ledger_.budget) ? dearest_budget : 0},
        std::pair{&prices_.capacity_price, std::isfinite(ledger_.capacity) ? richest : 0}};
    const auto count = std::ranges::count_if(ranges, [](const auto& range) { return range.second > 0; });
    for (std::ptrdiff_t round = 0; round < count; ++round) {
      for (const auto& [price, most] : ranges) {
        if (most > 0) lower_bound_by(*price, most);
      }
    }
    return prices_;
  }

 private:
  [[nodiscard]] double bound_on_tree() const {
    const double factor = 1 + prices_.budget_price;
    const double base = base_price(prices_.pipe_slope);
    const double plant_rate = ledger_.least_load_charge().weighed(factor);
    std::vector<double> gain(books_.size());
    for (Books::Place place = books_.size(); place-- > 0;) {
      const Books::Line& line = books_.lines[place];
      const double carrying = factor * prices_.pipe_slope * depth_[place].invested +
                              prices_.pipe_slope * depth_[place].running + plant_rate;
      const double prize = line.entry.revenue - factor * line.entry.cost -
                           ledger_.least_load(line.vertex) * (prices_.capacity_price + carrying);
      gain[place] += line.entry.is_signed ? prize : std::max(0.0, prize);
      const double net = gain[place] - weighed(rates_[place], base, factor);
      if (place > 0 && (net > 0 || line.holds_signed)) gain[line.parent] += net;
    }
    gain[0] -= ledger_.root_charge().weighed(factor);
    if (!books_.lines[0].holds_signed) gain[0] = std::max(0.0, gain[0]);
    return gain[0] + (prices_.budget_price > 0 ? prices_.budget_price * ledger_.budget : 0) +
           (prices_.capacity_price > 0 ? prices_.capacity_price * ledger_.capacity : 0);
  }

  // A golden-section search on a scale that is fine near 0.
  void lower_bound_by(double& price, double most) {
    constexpr int rounds = 22;
    constexpr double golden = 0.6180339887498949;
    const auto at = [&](double place) {
      price = most * std::pow(place, 4);
      return bound_on_tree();
    };
    double low = 0;
    double high = 1;
    std::pair left{1 - golden, at(1 - golden)};
    std::pair right{golden, at(golden)};
    for (int round = 0; round < rounds; ++round) {
      if (left.second <= right.second) {
        high = std::exchange(right, left).first;
        left.first = high - golden * (high - low);
        left.second = at(left.first);
      } else {
        low = std::exchange(left, right).first;
        right.first = low + golden * (high - low);
        right.second = at(right.first);
      }
    }
    if (at(0) > left.second) at(left.first);
  }

  const Books& books_;
  const Ledger& ledger_;
  /// For each place: its rate by its chance, and the sum of `per_price` from the root.
  std::vector<LeastRate> rates_;
  std::vector<Charge> depth_;
  double most_load_ = 0;
  Certificate::Profit prices_;
};

}  // namespace

Relaxation::Relaxation(const Books& books) {
  const Ledger& ledger = books.ledger;
  const Graph& streets = ledger.problem.graph();
  PriceChooser chooser(books);
  prices = chooser.choose();
  const double factor = 1 + prices.budget_price;
  const double base = chooser.base_price(prices.pipe_slope);
  std::vector<Edge> costs = ledger.problem.network().edges;
  std::vector<Edge> lengths = costs;
  for (EdgeId edge = 0; edge < costs.size(); ++edge) {
    const LeastRate rate = ledger.least_rate(edge, costs[edge].weight);
    costs[edge].weight = weighed(rate, base, factor) * (1 - margin);
    lengths[edge].weight = rate.invested.per_price + rate.running.per_price / factor;
  }
  graph = Graph(Names::numbered(streets.vertex_count()), costs, streets.roles());
  const Graph ways(Names::numbered(streets.vertex_count()), lengths, streets.roles());
  Dijkstra search(ways);
  search.add_source(ledger.root);
  search.run([](Vertex, double) { return Visit::expand; }, route_length(ways, ledger.root));
  const double plant_rate = ledger.least_load_charge().weighed(factor);
  prizes.resize(streets.vertex_count());
  for (const Vertex v : search.reached()) {
    const Ledger::Entry& entry = ledger.entries[v];
    const double carrying = factor * prices.pipe_slope * search.distance(v) + plant_rate;
    const double prize = entry.revenue * (1 + std::copysign(margin, entry.revenue)) -
                         factor * entry.cost * (1 - std::copysign(margin, entry.cost)) -
                         ledger.least_load(v) * (prices.capacity_price + carrying) * (1 - 1e-10);
    prizes[v] = entry.is_signed ? infinity : std::max(0.0, prize);
    all += entry.is_signed ? prize : prizes[v];
  }
  all -= ledger.root_charge().weighed(factor);
}

}  // namespace onetree
