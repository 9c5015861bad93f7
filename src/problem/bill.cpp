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

void BillMaker::add(Item item, const std::string& size, double price, double length, double cost) {
  add_to_rows(rows_[static_cast<std::size_t>(item)], {size, price, length, cost});
  if (item < Item::loss) bill_.cost += cost;
}

void BillMaker::add_line(bool is_service, const Pipe* pipe, double length, double cost) {
  const Item item = is_service ? Item::service_lines : Item::mains;
  bill_.length += length;
  if (pipe != nullptr && (!adds_ || std::isinf(cost)))
    return add(item, pipe->size, pipe->price, length, cost);
  const double of_pipe = pipe != nullptr ? length * pipe->price : 0;
  if (pipe != nullptr) add(item, pipe->size, pipe->price, length, of_pipe);
  // A duct has none, but for rounding.
  if (cost - of_pipe > 1e-12 * cost) add(item, std::string(trench_size), -1, length, cost - of_pipe);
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
