#include "io/text/unit_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <map>

#include "io/text/words.hpp"
#include "onetree/error.hpp"

namespace onetree {
namespace {

struct WantedUnit {
  std::string_view noun;
  std::string_view unit;
  /// Each kind that can be converted, with what its base unit is in the wanted one.
  std::array<std::pair<std::string_view, double>, 4> kinds;
};

// In the order of Amount. A factor of 0 ends a list.
// clang-format off
constexpr std::array<WantedUnit, 8> wanted_units{{
    {"an energy", "kWh a year", {{{"energy", 1}, {"energy/time", 1}, {"/time", 1}}}},
    {"a revenue", "money, once or for a year", {{{"money", 1}, {"money/time", 1}, {"/time", 1}}}},
    {"a price", "money for a metre", {{{"money", 1}, {"money/length", 1}, {"/length", 1}, {"length", 1}}}},
    {"a street's weight", "money or metres", {{{"money", 1}, {"length", 1}}}},
    {"a loss", "W for a metre", {{{"power/length", 1e3}, {"power", 1e3}, {"/length", 1}, {"energy/length/time", 1e3 / 8760}}}},
    {"a diameter", "mm", {{{"length", 1e3}}}},
    {"a cost", "money", {{{"money", 1}}}},
    {"a plant's rate", "money for a unit of load", {{{"money", 1}, {"money/power", 1}}}},
}};
// clang-format on

std::optional<double> base_factor(UnitReader::Amount amount, const Unit& unit) {
  if (unit.kind.empty()) return unit.factor;
  // As in "price_km".
  if (amount == UnitReader::Amount::price && unit.kind == "length") return 1 / unit.factor;
  for (const auto& [kind, factor] : wanted_units[static_cast<std::size_t>(amount)].kinds) {
    if (kind == unit.kind) return factor * unit.factor;
  }
  return std::nullopt;
}

std::optional<UnitReader::Amount> amount_of(const CustomerColumn& column) {
  if (column.field == &Customer::energy) return UnitReader::Amount::energy;
  if (column.field == &Customer::connection_cost) return UnitReader::Amount::cost;
  return column.field == &Customer::revenue ? std::optional(UnitReader::Amount::revenue) : std::nullopt;
}

constexpr std::string_view named_by_flag = "--load-unit (";

bool is_one(double factor) { return std::abs(factor - 1) < 1e-12; }

double multiple_in(std::string_view currency) {
  const Unit unit = unit_of(currency);
  return unit.kind == "money" ? unit.factor : 1;
}

}  // namespace

UnitReader::UnitReader(Headings known, std::string_view currency)
    : headings(std::move(known)), money_unit_(multiple_in(currency)) {}

double UnitReader::factor(Amount amount, std::string_view file, const std::string& heading) {
  const Unit unit = unit_of(heading);
  const WantedUnit& wanted = wanted_units[static_cast<std::size_t>(amount)];
  std::optional<double> factor = base_factor(amount, unit);
  if (!factor) {
    throw InputError(fmt::format("{}: {} is in {}, and the column {} cannot be converted to that", file,
                                 wanted.noun, wanted.unit, shown(heading)));
  }
  if (amount == Amount::revenue) headings.recurring_revenue = unit.kind.ends_with("/time") ? heading : "";
  if (amount == Amount::rate) headings.plant_rates = unit.kind == "money/power" ? heading : "";
  if (amount == Amount::price && unit.kind.ends_with("length")) *factor *= metres_in_a_weight;
  if (unit.kind.starts_with("money")) {
    const std::string earlier = unit_of(headings.money).currency;
    if (!earlier.empty() && !unit.currency.empty() && earlier != unit.currency) {
      throw InputError(
          fmt::format("{}: the column {} is in another currency than {}, and onetree knows no rates", file,
                      shown(heading), shown(headings.money)));
    }
    if (headings.money.empty()) headings.money_unit = money_unit_;
    if (earlier.empty()) headings.money = heading;
    *factor /= headings.money_unit;
  }
  if (is_one(*factor)) return 1;
  notices_.push_back(fmt::format("{}: the column {} is multiplied by {:.6g}, as {} is in {}", file,
                                 shown(heading), *factor, wanted.noun, wanted.unit));
  return *factor;
}

double UnitReader::factor(const CustomerColumn& column, std::string_view file, const std::string& heading) {
  if (column.field == &Customer::load) headings.loads = heading;
  const std::optional<Amount> amount = amount_of(column);
  return amount ? factor(*amount, file, heading) : 1;
}

bool UnitReader::is_convertible(const CustomerColumn& column, std::string_view heading) {
  const std::optional<Amount> amount = amount_of(column);
  return !amount || base_factor(*amount, unit_of(heading));
}

void UnitReader::warn_of_other_prices(std::string_view file, const Cells& header, std::size_t price) {
  Cells others;
  for (const std::string& heading : header) {
    const Unit unit = unit_of(heading);
    const bool is_price = unit.kind.starts_with("money") || unit.name.find("price") != std::string::npos ||
                          unit.name.find("cost") != std::string::npos;
    if (is_price && &heading != &header[price]) others.push_back(heading);
  }
  if (others.empty()) return;
  warnings_.push_back(
      fmt::format("{}: only the column {} is the price, and {} is left aside; add them up if both count",
                  file, shown(header[price]), shown_list(others)));
}

void UnitReader::finish(ProblemParts& parts) && {
  parts.headings = std::move(headings);
  std::ranges::move(notices_, std::back_inserter(parts.network.notices));
  std::ranges::move(warnings_, std::back_inserter(parts.network.warnings));
}

std::optional<std::size_t> find_amount_column(const Cells& header, std::string_view words) {
  if (const auto column = find_column(header, words)) return column;
  Cells names;
  for (const std::string& heading : header) names.push_back(unit_of(heading).name);
  return find_column(names, words);
}

void settle_plant_rates(ProblemParts& parts) {
  Headings& headings = parts.headings;
  if (headings.plant_rates.empty()) return;
  if (headings.kilowatts == 0) {
    throw InputError(fmt::format("the rates in the column {} cannot be applied to loads in {}",
                                 shown(headings.plant_rates), load_unit_text(parts)));
  }
  for (PlantCost& cost : parts.plant_costs) cost.rate *= headings.kilowatts;
  headings.plant_rates.clear();
}

void name_load_unit(Headings& headings, std::string_view unit) {
  const std::string heading = fmt::format("{}{})", named_by_flag, trimmed(unit));
  const Unit named = unit_of(heading);
  const Unit own = unit_of(headings.loads);
  if (!own.kind.empty() && !own.kind.starts_with('/') &&
      (own.kind != named.kind || !is_one(own.factor / named.factor))) {
    throw InputError(fmt::format("--load-unit {} converts nothing, and does not fit the loads' column {}",
                                 shown(unit), shown(headings.loads)));
  }
  headings.loads = heading;
}

std::string load_unit_text(const ProblemParts& parts) {
  for (const char* unit : {"W", "kW", "MW", "GW", "Gcal/h", "Btu/h"}) {
    if (parts.load_unit == lower_case(unit)) return unit;
  }
  const std::string& heading = parts.headings.loads;
  if (!heading.starts_with(named_by_flag)) return parts.load_unit;
  return heading.substr(named_by_flag.size(), heading.size() - named_by_flag.size() - 1);
}

void settle_load_unit(ProblemParts& parts) {
  std::vector<std::pair<std::string*, std::vector<double*>>> groups{{&parts.headings.loads, {}},
                                                                    {&parts.headings.pipes, {}},
                                                                    {&parts.headings.plants, {}},
                                                                    {&parts.cabinets.heading, {}}};
  for (Pipe& size : parts.cabinets.sizes) groups[3].second.push_back(&size.capacity);
  for (Pipe& pipe : parts.network.pipes) groups[1].second.push_back(&pipe.capacity);
  if (parts.capacity) groups[2].second.push_back(&*parts.capacity);
  for (Source& source : parts.sources) {
    if (source.capacity) groups[2].second.push_back(&*source.capacity);
  }
  std::map<std::string, std::vector<double*>> laid;
  for (LaidLine& line : parts.laid) {
    if (line.size.capacity) laid[line.size.heading].push_back(&*line.size.capacity);
  }
  std::deque<std::string> laid_headings;
  for (auto& [own, capacities] : laid)
    groups.emplace_back(&laid_headings.emplace_back(own), std::move(capacities));
  std::erase_if(groups, [](const auto& group) {
    const std::string kind = unit_of(*group.first).kind;
    return (kind.empty() || kind.starts_with('/')) && !group.first->starts_with(named_by_flag);
  });
  parts.load_unit.clear();
  parts.headings.kilowatts = 1;
  if (groups.empty()) return;
  const std::string heading = *groups.front().first;
  const Unit unit = unit_of(heading);
  parts.load_unit = unit.text;
  parts.headings.kilowatts = unit.kind == "power" ? unit.factor : 0;
  const auto say_once = [](std::vector<std::string>& said, std::string text) {
    if (std::ranges::count(said, text) == 0) said.push_back(std::move(text));
  };
  const bool has_loads = parts.customers && !parts.customers->empty() && parts.customers->front().load;
  if (has_loads && groups.front().first != &parts.headings.loads &&
      (unit.kind != "power" || unit.factor != 1)) {
    say_once(parts.network.warnings,
             fmt::format("the loads name no unit, so they are taken to be in that of {}", shown(heading)));
  }
  for (auto& [own_heading, capacities] : groups) {
    const Unit own = unit_of(*own_heading);
    if (own.kind != unit.kind) {
      throw InputError(
          fmt::format("the capacities in the column {} cannot be compared with loads in the unit of {}",
                      shown(*own_heading), shown(heading)));
    }
    const double factor = own.factor / unit.factor;
    if (is_one(factor)) continue;
    for (double* capacity : capacities) *capacity *= factor;
    say_once(parts.network.notices,
             fmt::format("the column {} is multiplied by {:.6g}, to be in the unit of {}",
                         shown(*own_heading), factor, shown(heading)));
    *own_heading = heading;
  }
  for (LaidLine& line : parts.laid) {
    if (line.size.capacity)
      line.size.heading = laid_headings[std::distance(laid.begin(), laid.find(line.size.heading))];
  }
}

void require_fitting_currency(const ProblemParts& parts) {
  const Headings& headings = parts.headings;
  const std::string& label = parts.finance.currency;
  const std::string code = unit_of(label).currency;
  const std::string read = unit_of(headings.money).currency;
  if (label.empty() || headings.money.empty() ||
      (multiple_in(label) == headings.money_unit && (code.empty() || read.empty() || code == read)))
    return;
  throw InputError(
      fmt::format("--currency {} only labels money, and does not fit the column {} as it was read",
                  shown(label), shown(headings.money)));
}

}  // namespace onetree
