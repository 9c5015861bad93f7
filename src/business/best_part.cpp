// Without limits, a branch stays if what pays within it covers its own line, which is decided leaves first. A
// limit gets the least price at which that pruning keeps to it, and a knapsack then uses the room that is
// left.
#include "business/best_part.hpp"

#include <algorithm>
#include <cmath>

#include "business/knapsack.hpp"
#include "tuning/constants.hpp"

namespace onetree {
namespace {

using Place = Books::Place;

/// Looks for the least price that suffices, on a logarithmic scale from a millionth to a million.
struct Bisection {
  double low = -14;
  double high = 14;

  [[nodiscard]] double trial() const { return std::exp((low + high) / 2); }
  void note(bool suffices) { (suffices ? high : low) = (low + high) / 2; }
};

class PriceFinder {
 public:
  PriceFinder(const Books& books, int bisections)
      : books_(books), bisections_(bisections), prices_{0, std::vector<double>(books.size())} {
    prices_.tolls = prices_.carrying;
    const std::vector<Flow> whole = books.flows(books.everybody());
    for (const Books::Line& line : books.lines)
      usual_toll_ += whole[0].peaks.sum > 0 ? std::max(0.0, line.entry.gain()) / whole[0].peaks.sum : 0;
    set_carrying(whole, whole);
    set_carrying(flows(), whole);
  }

  ShadowPrices find() && {
    // Each of the two moves the other.
    constexpr int rounds = 3;
    price_budget();
    for (int round = 0; round < rounds && price_capacities() && std::isfinite(books_.ledger.budget); ++round)
      price_budget();
    return std::move(prices_);
  }

 private:
  [[nodiscard]] std::vector<Flow> flows() const {
    return books_.flows(pruned(books_, 1 + prices_.budget, prices_.of_load()));
  }

  void set_carrying(std::span<const Flow> part, std::span<const Flow> whole) {
    const Ledger& ledger = books_.ledger;
    for (Place place = 0; place < books_.size(); ++place) {
      const Books::Line& line = books_.lines[place];
      const double load = (part[place].peaks.count > 0 ? part : whole)[place].peaks.floor;
      const double slope = ledger.prices && !ledger.reserves && !line.is_service
                               ? ledger.lists.all()[line.list].slope_at(load)
                               : 0;
      const double own =
          ledger.diversity * line.first_rate().per_price * slope + ledger.diversity * line.per_load;
      prices_.carrying[place] =
          (place > 0 ? prices_.carrying[line.parent] : 0) + ledger.charge(line, own, 0).total();
    }
  }

  void price_budget() {
    const auto fits = [&] { return flows()[0].cost <= books_.ledger.budget; };
    prices_.budget = 0;
    if (std::isinf(books_.ledger.budget) || fits()) return;
    Bisection search;
    for (int step = 0; step < bisections_; ++step) {
      prices_.budget = search.trial();
      search.note(fits());
    }
    prices_.budget = std::exp(search.high);
  }

  /// Each overloaded line that lies below no other gets a toll, at which all below it fits too. Returns
  /// whether there is one.
  bool price_capacities() {
    std::ranges::fill(prices_.tolls, 0);
    const auto is_overloaded = [&](std::span<const Flow> all, Place place) {
      return all[place].peaks.floor > books_.lines[place].capacity;
    };
    std::vector<std::pair<Place, Bisection>> searches;
    std::vector<Flow> all = flows();
    for (Place place = 0; place < books_.size();) {
      if (is_overloaded(all, place)) searches.emplace_back(place, Bisection());
      place = is_overloaded(all, place) ? books_.lines[place].end : place + 1;
    }
    const auto charge = [&](Place top, double factor) {
      std::fill(prices_.tolls.begin() + top, prices_.tolls.begin() + books_.lines[top].end,
                factor * usual_toll_);
    };
    for (int step = 0; step < bisections_ && !searches.empty(); ++step) {
      for (const auto& [top, search] : searches) charge(top, search.trial());
      all = flows();
      for (auto& [top, search] : searches) {
        Place place = top;
        while (place < books_.lines[top].end && !is_overloaded(all, place)) ++place;
        search.note(place == books_.lines[top].end);
      }
    }
    for (const auto& [top, search] : searches) charge(top, std::exp(search.high));
    return !searches.empty();
  }

  const Books& books_;
  int bisections_;
  ShadowPrices prices_;
  double usual_toll_ = 0;
};

/// Whether each line costs the same for whoever uses it.
bool has_fixed_costs(const Books& books) {
  const auto is_shared = [&](const Books::Line& line) {
    return books.lines[line.parent].is_service && line.entry.is_customer && line.entry.chance < 1;
  };
  return !books.ledger.prices && !has_plant_costs(books.ledger.problem) &&
         std::ranges::none_of(books.lines, is_shared);
}

}  // namespace

Books::Served pruned(const Books& books, double cost_factor, std::span<const double> load_prices) {
  const auto price_at = [&](Place place) { return load_prices.empty() ? 0 : load_prices[place]; };
  Books::Served served(books.size());
  std::vector<std::uint8_t> is_kept(books.size(), 1);
  std::vector<Flow> flows(books.size());
  for (Place place = books.size(); place-- > 0;) {
    const Books::Line& line = books.lines[place];
    if (line.entry.is_signed ||
        (line.entry.revenue - cost_factor * line.entry.cost > price_at(place) * line.entry.load &&
         line.may_be_served)) {
      served[place] = 1;
      flows[place] = flows[place] + Flow::of(line.entry);
    }
    if (place == 0) break;
    const Flow flow = books.passed(place, flows[place]);
    is_kept[place] =
        line.holds_signed || flow.revenue - cost_factor * flow.cost > price_at(line.parent) * flow.peaks.sum
            ? 1
            : 0;
    if (is_kept[place] != 0) flows[line.parent] = flows[line.parent] + flow;
  }
  for (Place place = 1; place < books.size(); ++place)
    served[place] &= is_kept[place] &= is_kept[books.lines[place].parent];
  return served;
}

Books::Served pruned_within_limits(const Books& books) {
  const ShadowPrices prices = PriceFinder(books, tuning::sites::bisections).find();
  return pruned(books, 1 + prices.budget, prices.of_load());
}

Account best_part(const Ledger& ledger, const Tree& tree) {
  const Books books(ledger, tree);
  const auto totals_of = [&](const Books::Served& served) {
    Account part = account(books, tree, served);
    part.lines = std::vector<Account::Line>();
    return part;
  };
  Account best = totals_of(pruned(books, 1));
  if (best.breaches.empty() && has_fixed_costs(books)) return best;
  const auto offer = [&](const Books::Served& served) {
    Account other = totals_of(served);
    if (other.beats(best) || !best.breaches.empty()) best = std::move(other);
  };
  const ShadowPrices prices = PriceFinder(books, tuning::profit::bisections).find();
  offer(pruned(books, 1 + prices.budget, prices.of_load()));
  for (const Resource resource : {Resource::load, Resource::money}) {
    if (resource == Resource::money && std::isinf(ledger.budget)) continue;
    if (const auto served = knapsack(books, prices, resource)) offer(*served);
  }
  Books::Served only_signed(books.size());
  for (Place place = 0; place < books.size(); ++place)
    only_signed[place] = books.lines[place].entry.is_signed ? 1 : 0;
  offer(only_signed);
  return best;
}

}  // namespace onetree
