#include "io/results/plan_record.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/numbers.hpp"

namespace onetree {
namespace {

constexpr std::string_view diversity_entry = "&diversity=";

}  // namespace

std::string with_diversity(std::string record, double diversity) {
  if (!record.empty()) record.insert(0, 1, '&');
  if (const std::size_t old = record.find(diversity_entry); old != std::string::npos)
    record.erase(old, record.find('&', old + 1) - old);
  // Right after the rules, as a Shapefile may lose the last entries.
  if (diversity < 1)
    record.insert(std::min(record.size(), record.find('&', 1)),
                  fmt::format("{}{}", diversity_entry, diversity));
  return record.erase(0, 1);
}

std::optional<double> diversity_in(std::string_view record) {
  const std::string entries = fmt::format("&{}&", record);
  const std::size_t entry = entries.find(diversity_entry);
  if (entry == std::string::npos) return std::nullopt;
  const std::size_t first = entry + diversity_entry.size();
  const std::optional<double> number = parse_number(entries.substr(first, entries.find('&', first) - first));
  return number >= 0 && number < 1 ? number : std::nullopt;
}

}  // namespace onetree
