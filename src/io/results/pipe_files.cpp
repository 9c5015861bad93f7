// The catalogue of pipes, and the bill that is made from it.
#include "io/results/pipe_files.hpp"

#include <algorithm>

#include "io/graphs/listing.hpp"
#include "io/text/sheets.hpp"
#include "io/text/table.hpp"
#include "io/text/words.hpp"
#include "onetree/output.hpp"
#include "onetree/project.hpp"

namespace onetree {
namespace {

constexpr std::string_view capacity_words = "capacity capacitykw kw fibres fibers maxload";
constexpr std::string_view price_words =
    "price pricepermetre pricepermeter priceperm price/m cost costpermetre";

}  // namespace

std::vector<Pipe> parse_pipes(const InputText& input, std::string_view load_unit) {
  Table table(input, Rows::Quotes::guarded, [](std::span<const Cells> rows, std::size_t index) {
    return find_column(rows[index], capacity_words) && find_column(rows[index], price_words);
  });
  const auto size = find_column(table.header(), "size name dn pipe cable");
  const auto capacity = find_column(table.header(), capacity_words);
  const auto price = find_column(table.header(), price_words);
  if (!size || !capacity || !price)
    input.fail(table.header_line(), "it needs a header with the columns size, capacity and price");
  if (const std::string unit = heading_of(table.header()[*price]).unit;
      unit.ends_with("km") || unit.ends_with("ft"))
    input.fail(table.header_line(), "a price is for a metre, but the column is called {}",
               shown(table.header()[*price]));
  if (const std::string unit = heading_of(table.header()[*capacity]).unit;
      unit != load_unit && is_among(unit, "w kw mw") && is_among(load_unit, "w kw mw"))
    input.fail(table.header_line(), "the capacities are in {} and the loads in {}; give both in one unit",
               unit, load_unit);
  NumberColumn capacities = table.number_column();
  NumberColumn prices = table.number_column();
  std::vector<Pipe> pipes;
  while (table.next_record()) {
    const Rows& row = table.row();
    const Pipe pipe{std::string(row[*size]), parse_amount(row, *capacity, capacities, "capacity"),
                    parse_amount(row, *price, prices, "price")};
    if (pipe.size.empty()) row.fail("the size has no name");
    if (pipe.capacity == 0) row.fail("the size {} has no capacity", shown(pipe.size));
    if (std::ranges::count(pipes, pipe.size, &Pipe::size) > 0)
      row.fail("the size {} is listed twice", shown(pipe.size));
    pipes.push_back(pipe);
  }
  capacities.finish(input);
  prices.finish(input);
  if (pipes.empty()) input.fail(0, "the file lists no pipe");
  return pipes;
}

std::vector<Pipe> read_pipes(const std::filesystem::path& path) {
  return read_table(path, [](const InputText& input) { return parse_pipes(input, ""); });
}

void write_bill(const std::filesystem::path& path, const Bill& bill) {
  require_no_foreign_extension(path, ".csv");
  CsvWriter csv(path, {"size", "price", "length", "cost"});
  for (const auto& [size, price, length, cost] : bill.rows)
    csv.text(size).number(price).number(length).number(cost).end_row();
  csv.commit();
}

}  // namespace onetree
