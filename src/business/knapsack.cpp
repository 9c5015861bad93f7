// Leaves first, each branch lists choices of its customers, each with its true flow. So pipes, diversity,
// shared lines and all limits count exactly, and only the lists are cut short: a table over one resource
// keeps the best choice in each cell, at the shadow prices. Its cells are finest around the choice that is
// best at those prices, as the best one within the limits differs little from that.
#include "business/knapsack.hpp"

#include <algorithm>
#include <cmath>

#include "tuning/constants.hpp"

namespace onetree {
namespace {

using Place = Books::Place;
constexpr std::uint32_t nobody = UINT32_MAX;

struct Choice {
  Flow flow;
  std::uint32_t set = nobody;
  /// Of the resource, and what it earns at the prices. Both add up.
  double use = 0;
  double worth = 0;
};
using List = std::vector<Choice>;

class Knapsack {
 public:
  Knapsack(const Books& books, const ShadowPrices& prices, Resource resource)
      : books_(books), prices_(prices), resource_(resource) {
    const auto customers =
        std::ranges::count_if(books.lines, [](const Books::Line& line) { return line.entry.is_customer; });
    const auto [least, most] = tuning::profit::cells;
    // Without a limit that binds, only the steps of the pipes are left to gain.
    const double work =
        tuning::profit::cells_in_all / (prices.budget > 0 || std::ranges::max(prices.tolls) > 0 ? 1 : 4);
    for (const Books::Line& line : books.lines) fees_ -= std::min(0.0, line.entry.cost);
    lists_all_ = customers <= tuning::profit::most_customers_listed;
    cells_ = static_cast<std::size_t>(std::clamp(work / books.size(), least, most));
  }

  std::optional<Books::Served> best() {
    std::vector<List> below(books_.size());
    for (Place place = books_.size(); place-- > 0;) {
      const Books::Line& line = books_.lines[place];
      List own = std::move(below[place]);
      if (line.entry.is_customer) {
        sets_.emplace_back(place, nobody);
        if (line.entry.is_signed && !line.may_be_served) break;
        List alone{{}, {Flow::of(line.entry), last_set()}};
        if (line.entry.is_signed || !line.may_be_served)
          alone.erase(alone.begin() + (line.entry.is_signed ? 0 : 1));
        merge(place, own, std::move(alone));
      }
      for (Choice& choice : own) choice.flow = books_.passed(place, choice.flow);
      std::erase_if(own, [&](const Choice& choice) {
        return choice.set == nobody || choice.flow.peaks.floor > line.capacity ||
               choice.flow.cost - (place > 0 ? fees_ : 0) > books_.ledger.budget * PriceList::rounding;
      });
      if (!line.holds_signed) own.emplace_back();
      if (own.empty()) break;
      if (place == 0) {
        return members_of(std::ranges::max(own, {}, [](const Choice& choice) {
                            return std::pair(choice.flow.profit(), -choice.flow.cost);
                          }).set);
      }
      merge(line.parent, below[line.parent], std::move(own));
    }
    return std::nullopt;
  }

 private:
  struct Cell {
    double worth = -HUGE_VAL;
    const Choice* first = nullptr;
    const Choice* second = nullptr;
  };

  [[nodiscard]] std::uint32_t last_set() const { return static_cast<std::uint32_t>(sets_.size() - 1); }

  /// Returns the least use, that of the best choice, and the most.
  std::array<double, 3> weigh(Place place, List& list) const {
    for (Choice& choice : list) {
      const Flow& flow = choice.flow;
      const double money = flow.cost + prices_.carrying[place] * flow.peaks.sum;
      choice.worth = flow.revenue - (1 + prices_.budget) * money - prices_.tolls[place] * flow.peaks.sum;
      choice.use = resource_ == Resource::money ? money : flow.peaks.sum;
      // What a shared line will cost is all that sets such choices apart.
      if (!has_loads_ && resource_ == Resource::load)
        choice.use = books_.lines[place].is_service ? -std::log(1 + 1e-9 - flow.chance) : 0;
    }
    const auto [least, most] = std::ranges::minmax_element(list, {}, &Choice::use);
    return {least->use, std::ranges::max_element(list, {}, &Choice::worth)->use, most->use};
  }

  Choice joined(const Choice& a, const Choice& b) {
    if (a.set != nobody && b.set != nobody) sets_.emplace_back(a.set, b.set);
    return {a.flow + b.flow, a.set != nobody && b.set != nobody ? last_set() : std::min(a.set, b.set)};
  }

  /// An empty list stands for one that has not begun.
  void merge(Place place, List& list, List more) {
    if (list.empty()) return list.swap(more);
    List merged;
    if (lists_all_ || (books_.lines[place].is_service && list.size() * more.size() <= cells_)) {
      for (const Choice& a : list) {
        for (const Choice& b : more) merged.push_back(joined(a, b));
      }
      return list.swap(merged);
    }
    fill_table(place, list, more);
    // A choice that uses more must earn more, before the price of that use.
    const double price = resource_ == Resource::money
                             ? prices_.budget
                             : (1 + prices_.budget) * prices_.carrying[place] + prices_.tolls[place];
    double most = -HUGE_VAL;
    for (const auto& [worth, a, b] : table_) {
      if (a == nullptr || (worth + price * (a->use + b->use) <= most && !books_.lines[place].is_service))
        continue;
      most = worth + price * (a->use + b->use);
      merged.push_back(joined(*a, *b));
    }
    list.swap(merged);
  }

  void fill_table(Place place, List& list, List& more) {
    const std::array first = weigh(place, list);
    const std::array second = weigh(place, more);
    const double centre = first[1] + second[1];
    const double down = std::sqrt(centre - (first[0] + second[0]));
    const double up = std::sqrt(first[2] + second[2] - centre);
    const std::size_t cells = std::min(cells_, 16 * list.size() * more.size());
    const double scale = down + up > 0 ? static_cast<double>(cells - 1) / (down + up) : 0;
    table_.assign(cells, {});
    for (const Choice& a : list) {
      for (const Choice& b : more) {
        const double off = a.use + b.use - centre;
        const double position = scale * (down + std::copysign(std::sqrt(std::abs(off)), off));
        // NOLINTNEXTLINE(bugprone-incorrect-roundings): it is never negative, and lround is slow.
        Cell& cell = table_[static_cast<int>(position + 0.5)];
        if (a.worth + b.worth > cell.worth) cell = {a.worth + b.worth, &a, &b};
      }
    }
  }

  [[nodiscard]] Books::Served members_of(std::uint32_t set) const {
    Books::Served served(books_.size());
    for (std::vector<std::uint32_t> pending(set == nobody ? 0 : 1, set); !pending.empty();) {
      const auto [first, second] = sets_[pending.back()];
      pending.pop_back();
      if (second == nobody) {
        served[first] = 1;
      } else {
        pending.insert(pending.end(), {first, second});
      }
    }
    return served;
  }

  const Books& books_;
  const ShadowPrices& prices_;
  Resource resource_;
  bool has_loads_ = books_.ledger.prices || has_plant_capacity(books_.ledger.problem) ||
                    has_plant_rates(books_.ledger.problem);
  /// The most that others can give back to the budget.
  double fees_ = 0;
  bool lists_all_;
  std::size_t cells_;
  std::vector<Cell> table_;
  /// A set is one place, or the union of two earlier sets.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> sets_;
};

}  // namespace

std::optional<Books::Served> knapsack(const Books& books, const ShadowPrices& prices, Resource resource) {
  return Knapsack(books, prices, resource).best();
}

}  // namespace onetree
