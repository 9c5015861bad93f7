// Leaves first, each branch lists its choices of customers. One is dropped if another earns as much with no
// more load and, under a budget, no more cost. With diversity it must also have no fewer customers.
#include <algorithm>
#include <cmath>

#include "business/best_part.hpp"

namespace onetree {
namespace {

class Chooser {
 public:
  explicit Chooser(const PartBooks& books)
      : books_(books),
        minds_cost_(std::isfinite(books.ledger.budget)),
        minds_load_(std::ranges::any_of(
            books.lines, [](const Books::Line& line) { return std::isfinite(line.capacity); })) {}

  std::optional<Books::Served> best() {
    std::vector<Choices> below(books_.size(), Choices{Choice{}});
    for (Books::Place place = books_.size(); place-- > 0 && steps_left_ > 0;) {
      const Books::Line& line = books_.lines[place];
      Choices own = std::move(below[place]);
      if (line.entry.is_customer) {
        pairs_.emplace_back(place, nobody);
        Choices alone{
            {minds_load_ ? Peaks::of_one(line.entry.load) : Peaks(), 0, line.entry.revenue, last_pair()}};
        if (!line.entry.is_signed) alone.emplace_back();
        own = combined(own, alone);
      }
      for (Choice& choice : own) {
        const double cost = choice.set == nobody || place == 0 ? 0 : books_.line_cost(place, choice.load);
        choice.load.floor = books_.design_load(choice.load);
        choice.cost += cost;
        choice.profit -= cost;
      }
      std::erase_if(own, [&](const Choice& choice) {
        return !books_.carries(place, choice.load) || !books_.is_within_budget(choice.cost);
      });
      if (!line.holds_signed) own.emplace_back();
      if (own.empty()) break;
      if (place == 0 && steps_left_ > 0)
        return members_of(std::ranges::max(own, {}, [](const Choice& choice) {
                            return std::pair(choice.profit, -choice.cost);
                          }).set);
      below[line.parent] = combined(below[line.parent], own);
    }
    return std::nullopt;
  }

 private:
  static constexpr std::uint32_t nobody = UINT32_MAX;

  struct Choice {
    Peaks load;
    double cost = 0;
    double profit = 0;
    std::uint32_t set = nobody;
  };
  using Choices = std::vector<Choice>;

  [[nodiscard]] std::uint32_t last_pair() const { return static_cast<std::uint32_t>(pairs_.size() - 1); }

  [[nodiscard]] bool is_no_heavier(const Peaks& one, const Peaks& other) const {
    return one.sum <= other.sum &&
           (books_.ledger.diversity == 1 || (one.count >= other.count && one.floor <= other.floor));
  }

  Choices combined(const Choices& one, const Choices& other) {
    steps_left_ -= 8 * std::ssize(one) * std::ssize(other);
    if (steps_left_ <= 0) return {};
    std::vector<std::pair<Choice, std::uint32_t>> all;
    for (const Choice& a : one) {
      for (const Choice& b : other)
        all.push_back({{a.load + b.load, a.cost + b.cost, a.profit + b.profit, a.set}, b.set});
    }
    std::ranges::stable_sort(all, {}, [](const auto& each) {
      return std::tuple(-each.first.profit, each.first.load.sum, each.first.cost);
    });
    Choices kept;
    for (const auto& entry : all) {
      const Choice& choice = entry.first;
      const auto is_no_worse = [&](const Choice& better) {
        --steps_left_;
        return is_no_heavier(better.load, choice.load) && (!minds_cost_ || better.cost <= choice.cost);
      };
      if (steps_left_ <= 0 || std::any_of(kept.rbegin(), kept.rend(), is_no_worse)) continue;
      kept.push_back(choice);
      if (entry.second == nobody) continue;
      if (choice.set != nobody) pairs_.emplace_back(choice.set, entry.second);
      kept.back().set = choice.set != nobody ? last_pair() : entry.second;
    }
    return kept;
  }

  [[nodiscard]] Books::Served members_of(std::uint32_t set) const {
    Books::Served served(books_.size());
    for (std::vector<std::uint32_t> pending(set == nobody ? 0 : 1, set); !pending.empty();) {
      const auto [first, second] = pairs_[pending.back()];
      pending.pop_back();
      if (second == nobody) {
        served[first] = 1;
      } else {
        pending.insert(pending.end(), {first, second});
      }
    }
    return served;
  }

  const PartBooks& books_;
  bool minds_cost_;
  bool minds_load_;
  /// A set is one place, or the union of two earlier sets.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs_;
  std::int64_t steps_left_ = 2'000'000;
};

}  // namespace

std::optional<Books::Served> exactly_best_part(const PartBooks& books) {
  constexpr Books::Place most_places = 2000;
  return books.size() <= most_places ? Chooser(books).best() : std::nullopt;
}

}  // namespace onetree
