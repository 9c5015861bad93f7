// Scale all gains by one factor. The part of a tree that pays grows with it and never shrinks, so each line
// has one threshold. Leaves first, each line keeps a heap of the blocks below it, by gain over cost, and
// takes the best into its own block while that raises its quotient. A line then pays from its block's
// threshold on.
#include "problem/roll_out.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "problem/account.hpp"
#include "problem/reach.hpp"

namespace onetree {
namespace {

using Place = Books::Place;

struct Block {
  double gain = 0;
  double cost = 0;

  [[nodiscard]] double threshold() const { return gain > 0 ? cost / gain : HUGE_VAL; }
};

/// `blocks` has each place's own gain and cost.
std::vector<double> thresholds(const Books& books, std::vector<Block> blocks) {
  using Heap = std::vector<std::pair<double, Place>>;
  std::vector<Heap> below(books.size());
  // A free source has no block, so its branches are on their own.
  const Place first = blocks[0].cost > 0 ? 0 : 1;
  for (Place place = books.size(); place-- > first;) {
    Heap& heap = below[place];
    Block& own = blocks[place];
    for (; !heap.empty() && heap.front().first < own.threshold(); heap.pop_back()) {
      std::ranges::pop_heap(heap, std::greater());
      own = {own.gain + blocks[heap.back().second].gain, own.cost + blocks[heap.back().second].cost};
    }
    if (books.lines[place].holds_signed || place == 0) continue;
    heap.emplace_back(own.threshold(), place);
    std::ranges::push_heap(heap, std::greater());
    // The smaller heap moves, so no block moves more than log n times.
    Heap& above = below[books.lines[place].parent];
    if (above.size() < heap.size()) above.swap(heap);
    for (const auto& entry : std::exchange(heap, {})) {
      above.push_back(entry);
      std::ranges::push_heap(above, std::greater());
    }
  }
  std::vector<double> least(books.size());
  for (Place place = first; place < books.size(); ++place) {
    const Books::Line& line = books.lines[place];
    least[place] = line.holds_signed ? 0 : std::max(least[line.parent], blocks[place].threshold());
  }
  return least;
}

/// For each place, what a unit more of its customer's peak costs at the plant, and on average in cabinets.
std::vector<double> plant_rates(const Books& books) {
  double price = 0;
  double load = 0;
  for (const Cabinet& cabinet : books.cabinets) {
    price += cabinet.size.price;
    load += cabinet.load;
  }
  const Ledger& ledger = books.ledger;
  const double split = ledger.problem.parts().cabinets.split.value_or(1);
  std::vector<double> rates(books.size());
  rates[0] = load > 0 ? ledger.diversity * ledger.charge({}, price / load, 0).total() : 0;
  for (Place place = 0; place < books.size(); ++place) {
    const Books::Line& line = books.lines[place];
    rates[place] =
        rates[line.parent] + ledger.diversity * ledger.charge(line, line.per_load / split, 0).total();
  }
  return rates;
}

}  // namespace

std::vector<double> break_even_take_ups(const Books& books, const Books::Served& served) {
  const std::vector<Flow> paying = books.flows(served);
  const std::vector<Flow> whole = books.flows(books.everybody());
  std::vector<Block> blocks(books.size());
  const double mean_chance = books.ledger.mean_chance;
  const std::vector<double> rates = plant_rates(books);
  for (Place place = 0; place < books.size() && mean_chance > 0; ++place) {
    const Books::Line& line = books.lines[place];
    const Flow& flow = (paying[place].peaks.count > 0 ? paying : whole)[place];
    // A plant's rate goes with the customers.
    const double load = flow.peaks.floor - (line.is_plant ? books.ledger.diversity * flow.peaks.sum : 0);
    const bool feeds_cabinets = line.is_plant && !books.cables.empty();
    const double cost = line.chance(flow) * (feeds_cabinets ? books.ledger.charge(line, line.fixed, 0)
                                                            : books.priced(place, load).charge)
                                                .total();
    // A service line is laid only for a building that signs, so it shrinks with the revenue, unless
    // several homes share it.
    const bool is_alone = books.ledger.is_own_line(line.vertex) && line.entry.chance == line.entry.share;
    const double own_line = is_alone && !line.is_plant ? cost : 0;
    blocks[place].cost = cost - own_line;
    if (!line.may_be_served) continue;
    blocks[place].gain = (line.entry.gain() - own_line) / mean_chance;
    blocks[place].cost += rates[place] * line.entry.load;
  }
  const std::vector<double> by_place = thresholds(books, std::move(blocks));
  std::vector<double> by_vertex(books.place_of.size(), HUGE_VAL);
  for (Place place = 0; place < books.size(); ++place) by_vertex[books.lines[place].vertex] = by_place[place];
  return by_vertex;
}

std::optional<double> break_even_factor(const Books& books, const Tree& tree) {
  // At a higher revenue, some would pay for their connections who now do not.
  const auto may_bring = [&](const Books::Line& line) {
    return line.may_be_served || (line.entry.revenue > 0 && keeps_run(line.run, books.ledger.max_run));
  };
  const std::vector<Flow> whole = books.flows(books.everybody());
  std::vector<Block> blocks(books.size());
  const std::vector<double> rates = plant_rates(books);
  for (Place place = 0; place < books.size(); ++place) {
    const Books::Line& line = books.lines[place];
    blocks[place].cost =
        line.chance(whole[place]) * books.priced(place, line.is_plant ? 0 : line.entry.load).charge.total();
    if (!may_bring(line)) continue;
    blocks[place].gain = line.entry.revenue;
    blocks[place].cost += line.entry.cost + rates[place] * line.entry.load;
  }
  const std::vector<double> factors = thresholds(books, std::move(blocks));
  double least = HUGE_VAL;
  for (Place place = 1; place < books.size(); ++place)
    least = books.lines[place].holds_signed ? least : std::min(least, factors[place]);
  if (std::isinf(least)) return std::nullopt;
  Books::Served served(books.size());
  double revenue = 0;
  for (Place place = 0; place < books.size(); ++place) {
    served[place] = may_bring(books.lines[place]) && factors[place] <= least ? 1 : 0;
    revenue += served[place] * books.lines[place].entry.revenue;
  }
  const Account first = account(books, tree, served);
  const double cost =
      first.expected_cost + (has_other_costs(books.ledger.problem) ? revenue - first.revenue : 0);
  return first.breaches.empty() && revenue > 0 ? std::optional(cost / revenue) : std::nullopt;
}

}  // namespace onetree
