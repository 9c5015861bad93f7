// Without limits, a branch stays if what pays within it covers its own line, which is decided leaves first.
// With a budget or a capacity this is a knapsack. The branches that earn least for what they use are then
// peeled off until the rest fits, and what room is left is filled with single customers.
#include "business/best_part.hpp"

#include <algorithm>
#include <cmath>

namespace onetree {
namespace {

using Place = Books::Place;

/// What giving up a branch, or only the customer at its top, loses for the part of the excess that it
/// removes.
struct Sacrifice {
  double price;
  double relief;
  Place place;
  bool is_whole_branch;
};

std::vector<Sacrifice> sacrifices(const PartBooks& books, const Books::Served& served) {
  const std::vector<Flow> flows = books.flows(served);
  const double overspent = books.is_within_budget(flows[0].cost) ? 0 : flows[0].cost - books.ledger.budget;
  const auto part_of = [](double amount, double excess) {
    return excess > 0 ? std::min(amount / excess, 1.0) : 0;
  };
  std::vector<double> overload(books.size());
  std::vector<Sacrifice> found;
  for (Place place = 0; place < books.size(); ++place) {
    const Books::Line& line = books.lines[place];
    const Flow& flow = flows[place];
    if (flow.peaks.count == 0) continue;
    overload[place] = std::max(overload[line.parent], books.design_load(flow.peaks) - line.capacity);
    const auto offer = [&](double loss, double relief, bool is_whole_branch) {
      if (relief > 0) found.push_back({loss / relief, relief, place, is_whole_branch});
    };
    // A smaller load may also need smaller pipes above, if nothing else helps.
    const double hope = books.ledger.prices && overspent > 0 && flow.peaks.sum > 0 ? 1e-9 : 0;
    if (!line.holds_signed)
      offer(flow.revenue - flow.cost,
            hope + part_of(flow.cost, overspent) + part_of(flow.peaks.sum, overload[place]), true);
    if (served[place] != 0 && !line.entry.is_signed && flow.peaks.count > 1)
      offer(line.entry.revenue, hope + part_of(line.entry.load, overload[place]), false);
  }
  std::ranges::sort(found, {}, [](const Sacrifice& each) { return std::pair(each.price, each.place); });
  return found;
}

/// Each round removes a part of the excess, as the prices change with it.
void peel(const PartBooks& books, Books::Served& served) {
  constexpr double part_in_a_round = 0.3;
  for (;;) {
    std::vector<std::uint8_t> is_stale(books.size());
    double relieved = 0;
    for (const auto& [price, relief, place, is_whole_branch] : sacrifices(books, served)) {
      if (relieved > 0 && relieved + relief > part_in_a_round) break;
      if (is_stale[place] != 0) continue;
      const Place end = is_whole_branch ? books.lines[place].end : place + 1;
      for (Place above = place; is_stale[above] == 0; above = books.lines[above].parent) is_stale[above] = 1;
      std::fill(served.begin() + place, served.begin() + end, 0);
      std::fill(is_stale.begin() + place, is_stale.begin() + end, 1);
      relieved += relief;
    }
    if (relieved == 0) return;
  }
}

void fill(const PartBooks& books, Books::Served& served) {
  std::vector<Flow> flows = books.flows(served);
  double cost = flows[0].cost;
  std::vector<double> way(books.size());
  std::vector<std::pair<double, Place>> hopeful;
  for (Place place = 0; place < books.size(); ++place) {
    const Books::Line& line = books.lines[place];
    if (flows[place].peaks.count == 0 && place > 0)
      way[place] = way[line.parent] + books.line_cost(place, {});
    if (line.entry.is_customer && served[place] == 0 && line.entry.revenue > way[place])
      hopeful.emplace_back(way[place] - line.entry.revenue, place);
  }
  std::ranges::sort(hopeful);
  // Each try walks to the root.
  std::int64_t steps_left = 10'000 + std::int64_t{20} * books.size();
  for (auto next = hopeful.begin(); next != hopeful.end() && steps_left > 0; ++next) {
    const Ledger::Entry& entry = books.lines[next->second].entry;
    // The peaks with this customer, from its place up. A floor that would fall stays, which errs on the safe
    // side.
    std::vector<std::pair<Place, Peaks>> changed;
    Peaks added = Peaks::of_one(entry.load);
    double more = 0;
    for (Place place = next->second; more < entry.revenue; place = books.lines[place].parent, --steps_left) {
      const Peaks& before = flows[place].peaks;
      const Peaks after = changed.emplace_back(place, before + added).second;
      added.floor = books.design_load(after);
      if (!books.carries(place, after)) more = HUGE_VAL;
      if (place == 0) break;
      more += books.line_cost(place, after) - (before.count > 0 ? books.line_cost(place, before) : 0);
    }
    if (more >= entry.revenue || cost + more > books.ledger.budget) continue;
    served[next->second] = 1;
    cost += more;
    for (const auto& [place, peaks] : changed) flows[place].peaks = peaks;
  }
}

/// What a unit of load may add to the price of the pipes above: nothing, or the slope up to each larger size.
std::vector<double> pipe_slopes(const Ledger& ledger) {
  constexpr std::size_t most_tried = 4;
  std::vector<double> slopes{0};
  if (!ledger.prices) return slopes;
  const std::vector<Pipe>& sizes = ledger.prices->sizes();
  for (std::size_t i = sizes.size() - 1; i > 0 && slopes.size() < most_tried; i = i * 2 / 3)
    slopes.push_back((sizes[i].price - sizes[0].price) / sizes[i].capacity);
  return slopes;
}

}  // namespace

Books::Served pruned(const PartBooks& books, double cost_factor, double pipe_slope) {
  Books::Served served(books.size());
  std::vector<std::uint8_t> is_kept(books.size(), 1);
  std::vector<double> gain(books.size());
  std::vector<Peaks> load(books.size());
  for (Place place = books.size(); place-- > 0;) {
    const Books::Line& line = books.lines[place];
    const double load_price = cost_factor * pipe_slope * books.ledger.diversity;
    if (line.entry.is_signed || line.entry.revenue > load_price * books.depth[place] * line.entry.load) {
      served[place] = 1;
      gain[place] += line.entry.revenue;
      load[place] = load[place] + Peaks::of_one(line.entry.load);
    }
    if (place == 0) break;
    gain[place] -= cost_factor * books.line_cost(place, load[place]);
    is_kept[place] =
        line.holds_signed || gain[place] > load_price * books.depth[line.parent] * load[place].sum ? 1 : 0;
    gain[line.parent] += is_kept[place] != 0 ? gain[place] : 0;
    if (is_kept[place] != 0) load[line.parent].feed(load[place], books.ledger.diversity);
  }
  for (Place place = 1; place < books.size(); ++place)
    served[place] &= is_kept[place] &= is_kept[books.lines[place].parent];
  return served;
}

Part best_part(const PartBooks& books) {
  const auto part_of = [&](Books::Served served) {
    const Account account = onetree::account(books, books.tree, served);
    return Part{std::move(served), account};
  };
  Part best = part_of(pruned(books, 1, 0));
  if (best.account.breaches.empty() && !books.ledger.prices) return best;
  if (std::optional<Books::Served> served = exactly_best_part(books)) return part_of(std::move(*served));

  Books::Served only_signed(books.size());
  for (Place place = 0; place < books.size(); ++place)
    only_signed[place] = books.lines[place].entry.is_signed ? 1 : 0;
  best = part_of(std::move(only_signed));
  for (const double slope :
       best.account.breaches.empty() ? pipe_slopes(books.ledger) : std::vector<double>()) {
    Books::Served served = pruned(books, 1, slope);
    peel(books, served);
    fill(books, served);
    if (Part part = part_of(std::move(served)); part.account.beats(best.account)) best = std::move(part);
  }
  return best;
}

}  // namespace onetree
