#include "gis/read/gis_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

bool has_rows(GisFormat format) { return format == GisFormat::csv || format == GisFormat::xlsx; }

}  // namespace

std::optional<std::size_t> GisTable::find_column(std::string_view name) const {
  const auto& columns = table.columns;
  auto found = std::ranges::find(columns, name, &Column::name);
  if (found == columns.end()) {
    found = std::ranges::find(columns, lower_case(name),
                              [](const Column& column) { return lower_case(trimmed(column.name)); });
  }
  if (found == columns.end() && !rules_.are_before_third) {
    const auto has_unit_too = [&](const Column& column) {
      return heading_of(column.name).name == lower_case(name);
    };
    if (std::ranges::count_if(columns, has_unit_too) == 1)
      found = std::ranges::find_if(columns, has_unit_too);
  }
  if (found != columns.end()) return found - columns.begin();
  return table.format == GisFormat::shapefile ? find_shortened(name) : std::nullopt;
}

// Of several names that begin alike, a Shapefile keeps one's first ten letters and numbers the others.
std::optional<std::size_t> GisTable::find_shortened(std::string_view name) const {
  constexpr std::size_t longest = 10;
  constexpr std::size_t kept_when_numbered = 7;
  if (name.size() <= longest) return std::nullopt;
  const auto found = find_column(name.substr(0, longest));
  if (!found || rules_.are_first) return found;
  const std::string& shortened = table.columns[*found].name;
  for (const Column& other : table.columns) {
    const std::size_t stem = other.name.find_last_not_of("0123456789_") + 1;
    if (other.name == shortened || other.name.size() != longest || !is_digit(other.name.back())) continue;
    const std::size_t shared = std::clamp(stem, kept_when_numbered, longest - 2);
    if (!is_word(other.name.substr(0, shared), lower_case(name.substr(0, shared)))) continue;
    throw InputError(
        fmt::format("{}: a Shapefile shortens names, so '{}' may be '{}' or '{}'; name one of those", path,
                    name, shortened, other.name));
  }
  return found;
}

std::size_t GisTable::require_column(std::string_view name) const {
  if (const auto column = find_column(name)) return *column;
  std::vector<std::string_view> names;
  names.reserve(table.columns.size());
  for (const Column& column : table.columns) names.push_back(column.name);
  throw InputError(fmt::format("{}: there is no column '{}'; its columns are {}", path, name,
                               names.empty() ? "none" : fmt::format("{}", fmt::join(names, ", "))));
}

std::optional<std::string> GisTable::cell(const Feature& feature, std::size_t column) const {
  auto found = table.fetch ? table.fetch(feature.number, column) : feature.value(column);
  if (found && found->empty() && (has_rows(table.format) || table.format == GisFormat::frame)) found.reset();
  return found;
}

std::string GisTable::value(const Feature& feature, std::size_t column) const {
  return cell(feature, column).value_or("");
}

std::string GisTable::text(const Feature& feature, std::size_t column) const {
  std::string written = value(feature, column);
  if (written.empty()) fail(feature, fmt::format("'{}' is empty", table.columns[column].name));
  return written;
}

std::vector<double> GisTable::numbers(std::size_t column, bool as_share, std::optional<double> if_empty,
                                      double factor) const {
  const std::string& name = table.columns[column].name;
  const bool is_typed = table.columns[column].type != Column::Type::text;
  std::vector<double> numbers;
  const Marks marks = as_share ? Marks::no_thousands : number_marks();
  const bool is_in_percent = as_share && heading_of(name).unit == "%";
  NumberColumn parser(marks);
  for (const Feature& feature : table.features) {
    if (if_empty && trimmed(value(feature, column)).empty()) {
      numbers.push_back(*if_empty);
      continue;
    }
    const std::string written = text(feature, column);
    std::string_view digits = trimmed(written);
    const bool is_percent = (as_share && take_percent_sign(digits)) || is_in_percent;
    NumberColumn alone(marks);
    const auto number =
        is_typed ? parse_number(digits) : (rules_.are_first ? alone : parser).parse(digits, 0);
    if (!number) fail(feature, fmt::format("'{}' is '{}', which is not a number", name, written));
    numbers.push_back(is_percent ? *number / 100 : factor * *number);
  }
  parser.finish(InputText{fmt::format("{}: column '{}'", path, name)});
  return numbers;
}

std::string GisTable::label(const Feature& feature) const {
  return table.labels.empty() ? std::to_string(feature.number) : table.labels[feature.number];
}

void GisTable::fail(const Feature& feature, std::string_view cause) const {
  throw InputError(
      fmt::format("{}: {} {}: {}", path, has_rows(table.format) ? "row" : "feature", label(feature), cause));
}

std::size_t column_named(const std::vector<std::string>& header, std::string_view name) {
  FeatureTable table;
  for (const std::string& column : header) table.columns.push_back({column});
  return GisTable("the frame", std::move(table), Rules(newest_map_rules)).require_column(name);
}

}  // namespace onetree
