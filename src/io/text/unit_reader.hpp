#pragma once

#include "io/text/table.hpp"
#include "io/text/units.hpp"
#include "onetree/problem.hpp"

namespace onetree {

/// Brings the columns of one problem's inputs into the same units, or refuses them by name.
class UnitReader {
 public:
  /// In kWh a year, money, money for a metre, money or metres, W for a metre, mm, money once, and
  /// money for a kW.
  enum class Amount { energy, revenue, price, weight, loss, diameter, cost, rate };

  /// `currency` is the label for money. If it names a multiple such as kEUR, money is counted in that.
  explicit UnitReader(Headings known = {}, std::string_view currency = "");

  /// What the column's numbers are to be multiplied by.
  double factor(Amount amount, std::string_view file, const std::string& heading);
  /// The same for a customer's column, whose heading it notes if that has the loads.
  double factor(const CustomerColumn& column, std::string_view file, const std::string& heading);
  [[nodiscard]] static bool is_convertible(const CustomerColumn& column, std::string_view heading);
  /// Warns of the columns that name a price too, beside the one that is read.
  void warn_of_other_prices(std::string_view file, const Cells& header, std::size_t price);

  /// Hands over the headings and what there is to say.
  void finish(ProblemParts& parts) &&;

  Headings headings;
  /// The metres in a plain graph's unit of weight, if its column names one.
  double metres_in_a_weight = 1;

 private:
  double money_unit_;
  std::vector<std::string> notices_;
  std::vector<std::string> warnings_;
};

/// As find_column, but also by a name beside any unit: "energy_GJ", "monthly revenue".
std::optional<std::size_t> find_amount_column(const Cells& header, std::string_view words);

/// Lets --load-unit stand for a heading of the loads. Throws InputError if their own names another unit.
void name_load_unit(Headings& headings, std::string_view unit);
/// As it is to be printed; empty if none is known.
std::string load_unit_text(const ProblemParts& parts);
/// Converts all capacities to the loads' unit, and sets `load_unit`. Loads that name none are taken to be in
/// that of the first capacities that do. Throws InputError for units that cannot be compared.
void settle_load_unit(ProblemParts& parts);
/// After that, brings rates that were read for a kW to the same unit.
void settle_plant_rates(ProblemParts& parts);
/// Throws InputError if money was read in another currency or multiple than the label names.
void require_fitting_currency(const ProblemParts& parts);

}  // namespace onetree
