#include "gis/read/street_costs.hpp"

#include <map>
#include <set>

#include "io/text/sheets.hpp"
#include "io/text/table.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

constexpr std::string_view cost_column_words =
    "cost costpermetre costpermeter costperm cost/m price pricepermetre pricepermeter priceperm rate";
constexpr std::string_view any_other_value = "*";

/// A spreadsheet saves 2.0 as 2, and people vary the case.
std::string cost_key(std::string_view value) {
  const auto number = parse_number(trimmed(value));
  return number ? fmt::format("{}", *number) : lower_case(trimmed(value));
}

std::vector<double> parse_street_costs(const InputText& input, const GisTable& streets, UnitReader& units,
                                       std::vector<std::string>& warnings) {
  Table table(input, Rows::Quotes::guarded, [](std::span<const Cells> rows, std::size_t index) {
    return rows[index].size() > 1 && find_amount_column(rows[index], cost_column_words).has_value();
  });
  const Cells& header = table.header();
  const auto cost_column = find_amount_column(header, cost_column_words);
  if (!cost_column)
    input.fail(0, "it needs a header that names a column of the streets and the cost, such as highway,cost");
  std::size_t value_column = 0;
  while (value_column + 1 < header.size() && (value_column == cost_column || header[value_column].empty()))
    ++value_column;
  const std::size_t column =
      naming_file(input.name, [&] { return streets.require_column(header[value_column]); });

  const double factor = streets.rules().are_before_fourth
                            ? 1
                            : units.factor(UnitReader::Amount::price, input.name, header[*cost_column]);
  Cells prices = header;
  prices[value_column].clear();
  units.warn_of_other_prices(input.name, prices, *cost_column);
  std::map<std::string, double> costs;
  NumberColumn numbers = streets.rules().are_before_third && table.marks() != Marks::unknown
                             ? NumberColumn(Marks::no_thousands)
                             : table.number_column();
  while (table.next_record()) {
    const Rows& row = table.row();
    const double cost = factor * parse_amount(row, *cost_column, numbers, "cost");
    if (costs.try_emplace(cost_key(row[value_column]), cost).first->second != cost)
      row.fail("{} has two costs", shown(row[value_column]));
  }
  numbers.finish(input);

  std::vector<double> of_features;
  std::set<std::string> others;
  std::set<std::string> unused;
  for (const auto& [value, cost] : costs) unused.insert(value);
  unused.erase(std::string(any_other_value));
  for (const Feature& feature : streets.table.features) {
    const std::string value = streets.value(feature, column);
    auto found = costs.find(cost_key(value));
    unused.erase(cost_key(value));
    if (found == costs.end()) others.insert(value);
    if (found == costs.end()) found = costs.find(std::string(any_other_value));
    of_features.push_back(found == costs.end() ? 0 : found->second);
  }
  if (!others.empty() && !costs.contains(std::string(any_other_value))) {
    input.fail(0, "it has no cost where {} is {}; add them, or a row {} for all others",
               shown(header[value_column]), shown_list(Cells(others.begin(), others.end())), any_other_value);
  }
  // Only then can a misspelling go unseen.
  if (!unused.empty() && !others.empty()) {
    warnings.push_back(
        fmt::format("{}: no street has {}, and those with {} get the cost of {}; check the spelling",
                    input.name, shown_list(Cells(unused.begin(), unused.end())),
                    shown_list(Cells(others.begin(), others.end())), any_other_value));
  }
  return of_features;
}

}  // namespace

std::vector<double> read_street_costs(const std::string& path, const GisTable& streets, UnitReader& units,
                                      std::vector<std::string>& warnings) {
  return read_table(
      path, [&](const InputText& input) { return parse_street_costs(input, streets, units, warnings); });
}

}  // namespace onetree
