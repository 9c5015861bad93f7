#include "project/record.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "gis/read/read_site.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

bool shapes_the_graph(const Option& option) {
  const auto is_its_column = [&](const CustomerColumn& column) {
    return option.name == fmt::format("{}-column", column.name);
  };
  return option.group <= Option::Group::laid && option.name != "graph" && option.name != "capacity-column" &&
         std::ranges::none_of(customer_columns, is_its_column);
}

/// Absent for the default, and empty for a flag or a file.
std::optional<std::string> choice_text(const Spec& spec, const Option& option) {
  if (!spec.has(option.name)) return std::nullopt;
  if (option.type == Option::Type::number || option.type == Option::Type::count) {
    const std::optional<double> number = spec.number(option.name);
    return number == parse_number(option.fallback) ? std::nullopt : std::optional(fmt::format("{}", *number));
  }
  std::vector<std::string> texts;
  for (const OptionValue& value : spec.values(option.name)) {
    const std::vector<double> place = parse_numbers(value.text);
    if (option.type == Option::Type::file_or_place && place.size() > 1)
      texts.push_back(fmt::format("{}", fmt::join(place, ",")));
    if (!option.names_files() && option.type != Option::Type::flag) texts.push_back(value.text);
  }
  const std::string text = fmt::format("{}", fmt::join(texts, " "));
  return text.empty() && !texts.empty() ? std::nullopt : std::optional(text);
}

// What is left is ASCII, which every format holds.
std::string escaped(std::string_view text) {
  std::string plain;
  for (const unsigned char c : text)
    plain += c < ' ' || c > '~' || c == '&' || c == '%' ? fmt::format("%{:02X}", c) : std::string(1, c);
  return plain;
}

std::string unescaped(std::string_view text) {
  std::string whole;
  for (std::size_t i = 0; i < text.size(); ++i) {
    unsigned char c = text[i];
    if (c == '%' && i + 2 < text.size() &&
        std::from_chars(&text[i + 1], &text[i + 1] + 2, c, 16).ec == std::errc())
      i += 2;
    whole += static_cast<char>(c);
  }
  return whole;
}

}  // namespace

Record::Record(const Spec& spec, const LoadOptions& options) : rules(options.rules) {
  const bool joins_existing = !options.keeps_edges && gives_layers(spec, "existing");
  const bool joins_ducts = gives_layers(spec, "ducts");
  for (const Option& option : all_options()) {
    const bool is_joined = (joins_existing && !option.name.starts_with("ducts")) ||
                           (joins_ducts && !option.name.starts_with("existing"));
    if (!shapes_the_graph(option) || (option.group == Option::Group::laid && !is_joined)) continue;
    if (auto text = choice_text(spec, option)) choices_.emplace(option.name, std::move(*text));
  }
}

std::optional<Record> Record::parse(std::string_view text) {
  Record record;
  while (!text.empty()) {
    const std::string_view entry = text.substr(0, text.find('&'));
    const std::string_view name = entry.substr(0, entry.find('='));
    const std::string value = unescaped(entry.substr(std::min(entry.size(), name.size() + 1)));
    if (name == "rules") record.rules = std::min<std::uint64_t>(parse_count(value).value_or(0), UINT32_MAX);
    if (name == "...") record.is_whole_ = false;
    record.choices_.emplace(name, value);
    text.remove_prefix(std::min(text.size(), entry.size() + 1));
  }
  return record.rules > 0 ? std::optional(record) : std::nullopt;
}

std::string Record::text() const {
  std::vector<std::string> entries;
  for (const auto& [name, value] : choices_)
    entries.push_back(fmt::format("&{}{}{}", name, value.empty() ? "" : "=", escaped(value)));
  // So that a Shapefile loses the fewest.
  std::ranges::stable_sort(entries, {}, &std::string::size);
  return fmt::format("rules={}{}", rules, fmt::join(entries, ""));
}

std::string Record::difference_from(const Record& now) const {
  std::vector<std::string> clauses;
  for (const Option& option : all_options()) {
    const auto choice_in = [&](const Record& record) {
      const auto found = record.choices_.find(option.name);
      return found == record.choices_.end() ? std::nullopt : std::optional(found->second);
    };
    std::optional<std::string> then = choice_in(*this);
    if (!shapes_the_graph(option) || then == choice_in(now) || (!then && !is_whole_)) continue;
    if (!then && !option.fallback.empty()) then = option.fallback;
    if (!then || then->empty()) {
      clauses.push_back(fmt::format("{} --{}{}", then ? "with" : "without", option.name,
                                    then && choice_in(now) ? " from a layer" : ""));
      continue;
    }
    clauses.push_back(
        fmt::format("with --{} {}", option.name, parse_numbers(*then).empty() ? shown(*then) : *then));
  }
  return clauses.empty() ? "" : fmt::format("; it was built {}", fmt::join(clauses, " and "));
}

}  // namespace onetree
