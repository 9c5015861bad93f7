#include "problem/bill.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/text/numbers.hpp"

namespace onetree {
namespace {

void add_to_rows(std::vector<BillRow>& rows, const BillRow& more) {
  auto row = std::ranges::find(rows, more.size, &BillRow::size);
  if (row == rows.end())
    row =
        rows.insert(std::ranges::upper_bound(rows, more.price, {}, &BillRow::price), {more.size, more.price});
  row->length += more.length;
  row->cost += more.cost;
}

bool is_at_its_price(const BillRow& row) {
  return std::isinf(row.cost) || std::abs(row.length * row.price - row.cost) <= 1e-9 * std::abs(row.cost);
}

/// Without the digits that are only the sums' rounding.
double mean_price(const BillRow& row) {
  return parse_number(fmt::format("{:.12g}", row.cost / row.length)).value_or(HUGE_VAL);
}

}  // namespace

std::vector<std::pair<Item, double>> items_of(const Costs& costs) {
  std::vector<std::pair<Item, double>> items{{Item::mains, costs.mains},
                                             {Item::service_lines, costs.service_lines},
                                             {Item::connections, costs.connections},
                                             {Item::cabinets, costs.cabinets},
                                             {Item::plants, costs.plants},
                                             {Item::loss, costs.loss},
                                             {Item::upkeep, costs.upkeep}};
  std::erase(items, std::pair(Item::cabinets, 0.0));
  return items;
}

void BillMaker::add(Item item, const std::string& size, double price, double length, double cost) {
  add_to_rows(rows_[static_cast<std::size_t>(item)], {size, price, length, cost});
  if (item < Item::loss) bill_.cost += cost;
}

void BillMaker::add_line(bool is_service, const Pipe* pipe, double length, double cost, const Pipe* feeder) {
  const Item item = is_service ? Item::service_lines : Item::mains;
  bill_.length += length;
  const double rounding = 1e-12 * cost;
  if (feeder != nullptr) {
    add(Item::feeder, feeder->size, feeder->price, length, length * feeder->price);
    cost -= length * feeder->price;
  }
  if (pipe != nullptr && (!adds_ || std::isinf(cost)))
    return add(item, pipe->size, pipe->price, length, cost);
  const double of_pipe = pipe != nullptr ? length * pipe->price : 0;
  if (pipe != nullptr) add(item, pipe->size, pipe->price, length, of_pipe);
  // A duct has none, but for rounding.
  if (cost - of_pipe > rounding) add(item, std::string(trench_size), -1, length, cost - of_pipe);
}

Bill BillMaker::finish() && {
  std::vector<BillRow> by_size;
  bool is_plain = true;
  for (std::size_t item = 0; item < rows_.size(); ++item) {
    for (BillRow& row : rows_[item]) {
      add_to_rows(by_size, row);
      is_plain = is_plain && is_at_its_price(row) && static_cast<Item>(item) < Item::connections;
      if (!is_at_its_price(row)) row.price = mean_price(row);
      row.item = item_names[item];
      bill_.rows.push_back(std::move(row));
    }
  }
  if (is_plain) bill_.rows = std::move(by_size);
  return std::move(bill_);
}

}  // namespace onetree
