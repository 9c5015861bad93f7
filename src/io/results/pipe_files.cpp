// The catalogues of pipes and cabinets, and the bill that is made from them.
#include "io/results/pipe_files.hpp"

#include <algorithm>
#include <cmath>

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

/// A column that a catalogue may have for ends of its own. It is held to its form only if it is needed.
class ExtraColumn {
 public:
  ExtraColumn(const InputText& input, const Table& table, std::string_view words, UnitReader& units,
              UnitReader::Amount amount, bool is_needed)
      : place_(find_amount_column(table.header(), words)),
        name_(words.substr(0, words.find(' '))),
        numbers_(table.number_column()),
        is_needed_(is_needed) {
    try {
      if (place_) factor_ = units.factor(amount, input.name, table.header()[*place_]);
    } catch (const InputError&) {
      if (is_needed) throw;
      place_.reset();
    }
  }

  std::optional<double> of(const Rows& row) {
    if (!place_) return std::nullopt;
    if (is_needed_) return factor_ * parse_amount(row, *place_, numbers_, name_);
    const double number = numbers_.parse(row[*place_], row.line()).value_or(-1);
    return number >= 0 && number < HUGE_VAL ? std::optional(factor_ * number) : std::nullopt;
  }
  void finish(const InputText& input) const {
    if (is_needed_) numbers_.finish(input);
  }

 private:
  std::optional<std::size_t> place_;
  std::string_view name_;
  NumberColumn numbers_;
  bool is_needed_;
  double factor_ = 1;
};

struct Catalogue {
  std::vector<Pipe> sizes;
  std::string capacity_heading;
};

Catalogue parse_catalogue(const InputText& input, UnitReader& units, bool is_of_pipes, bool needs_loss) {
  Table table(input, Rows::Quotes::guarded, [](std::span<const Cells> rows, std::size_t index) {
    return find_amount_column(rows[index], capacity_words) && find_amount_column(rows[index], price_words);
  });
  const auto size =
      find_column(table.header(), is_of_pipes ? "size name dn pipe cable" : "size name cabinet");
  const auto capacity = find_amount_column(table.header(), capacity_words);
  const auto price = find_amount_column(table.header(), price_words);
  if (!size || !capacity || !price)
    input.fail(table.header_line(), "it needs a header with the columns size, capacity and price");
  const double price_factor = units.factor(is_of_pipes ? UnitReader::Amount::price : UnitReader::Amount::cost,
                                           input.name, table.header()[*price]);
  units.warn_of_other_prices(input.name, table.header(), *price);
  std::string heading = table.header()[*capacity];
  NumberColumn capacities = table.number_column();
  NumberColumn prices = table.number_column();
  ExtraColumn diameters(input, table, "diameter innerdiameter diametermm", units,
                        UnitReader::Amount::diameter, false);
  ExtraColumn losses(input, table, "loss heatloss", units, UnitReader::Amount::loss, needs_loss);
  std::vector<Pipe> pipes;
  while (table.next_record()) {
    const Rows& row = table.row();
    const Pipe pipe{std::string(row[*size]), parse_amount(row, *capacity, capacities, "capacity"),
                    price_factor * parse_amount(row, *price, prices, "price"), diameters.of(row),
                    losses.of(row)};
    if (pipe.size.empty()) row.fail("the size has no name");
    if (pipe.capacity == 0) row.fail("the size {} has no capacity", shown(pipe.size));
    if (std::ranges::count(pipes, pipe.size, &Pipe::size) > 0)
      row.fail("the size {} is listed twice", shown(pipe.size));
    pipes.push_back(pipe);
  }
  capacities.finish(input);
  prices.finish(input);
  losses.finish(input);
  if (pipes.empty()) input.fail(0, "the file lists no {}", is_of_pipes ? "pipe" : "cabinet");
  return {std::move(pipes), std::move(heading)};
}

}  // namespace

std::vector<Pipe> parse_pipes(const InputText& input, UnitReader& units, bool needs_loss) {
  Catalogue catalogue = parse_catalogue(input, units, true, needs_loss);
  units.headings.pipes = std::move(catalogue.capacity_heading);
  return std::move(catalogue.sizes);
}

Cabinets parse_cabinets(const InputText& input, UnitReader& units) {
  Catalogue catalogue = parse_catalogue(input, units, false, false);
  return {.sizes = std::move(catalogue.sizes), .heading = std::move(catalogue.capacity_heading)};
}

std::vector<Pipe> read_pipes(const std::filesystem::path& path) {
  return read_table(path, [](const InputText& input) {
    UnitReader units;
    return parse_pipes(input, units);
  });
}

void write_bill(const std::filesystem::path& path, const Bill& bill) {
  require_no_foreign_extension(path, ".csv");
  std::vector<std::string> header{"size", "price", "length", "cost"};
  if (!bill.rows.empty() && !bill.rows.front().item.empty()) header.emplace_back("item");
  CsvWriter csv(path, header);
  for (const auto& [size, price, length, cost, item] : bill.rows) {
    csv.text(size).number(price).number(length).number(cost);
    if (!item.empty()) csv.text(item);
    csv.end_row();
  }
  csv.commit();
}

}  // namespace onetree
