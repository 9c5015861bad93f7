#pragma once

#include <string>

#include "onetree/solution.hpp"
#include "onetree/text.hpp"

namespace onetree {

/// Whole, with commas between the thousands.
std::string with_commas(double value);
std::string capitalised(std::string word);
/// To a whole number or three digits, which an amount is printed with.
double round_amount(double cost, Rounding rounding);
/// A bound is rounded away from the truth, so that it holds as printed.
std::string lower_bound_text(double ratio);
std::string upper_bound_text(double ratio);

std::string upper_percent_text(double part, double whole);

/// "1.2% less".
std::string difference_text(double ratio);
std::string priced_bound_sentence(double upper);

/// Whether the possible terminals are to be called and drawn as buildings.
bool has_buildings(const Problem& problem);

/// The reader's words and units: a planner's where there is a demand, and else a researcher's.
class Wording {
 public:
  explicit Wording(const Problem& problem);

  /// Figures have three digits, as in "34.1 km" or "16.6 million EUR". These words keep whole metres and
  /// euros, for a table that is to be added up and for a limit that was given.
  [[nodiscard]] Wording exact() const;

  /// A unit comes with its blank. A bound takes the rounding with which it holds as printed.
  [[nodiscard]] std::string figure(double value, std::string_view unit,
                                   std::optional<Rounding> rounding = {}) const;
  [[nodiscard]] std::string amount(double cost, std::optional<Rounding> rounding = {}) const;
  /// With the pipes' prices, or of revenue and profit.
  [[nodiscard]] std::string money(double amount, std::optional<Rounding> rounding = {}) const;
  [[nodiscard]] const std::string& money_unit() const { return money_unit_; }
  [[nodiscard]] const std::string& amount_unit() const { return amount_unit_; }
  [[nodiscard]] const std::string& load_unit() const { return load_unit_; }
  [[nodiscard]] std::string_view length_unit() const { return lengths_are_metres_ ? " m" : ""; }
  [[nodiscard]] std::string load(double value) const { return figure(value, load_unit_); }
  /// What cabinets draw.
  [[nodiscard]] std::string feeder_load(double value) const;
  [[nodiscard]] std::string energy(double kwh) const { return figure(kwh, " kWh"); }
  /// Of a run along the tree.
  [[nodiscard]] std::string length(double value) const { return figure(value, length_unit()); }
  /// Whether it must be said that no route passes through a customer. Of buildings, that is plain.
  [[nodiscard]] bool has_named_leaves() const { return has_leaves_ && !has_streets_; }
  [[nodiscard]] bool are_costs_metres() const { return costs_are_metres_; }
  [[nodiscard]] bool has_lengths() const { return lengths_are_metres_; }
  [[nodiscard]] std::string per_length() const {
    return lengths_are_metres_ ? "a metre" : "for each unit of length";
  }
  /// The cost that the certificate bounds, to follow "the best possible".
  [[nodiscard]] std::string bounded_cost() const;
  /// What the best possible network must obey too, or need not. Empty where that goes without saying.
  [[nodiscard]] std::string assumption() const;
  /// "1 building", "1,200 buildings".
  [[nodiscard]] std::string counted(double count) const;
  [[nodiscard]] std::string pipes() const { return are_pipes_cables ? "cables" : "pipes"; }
  [[nodiscard]] std::string terminals() const { return terminal + "s"; }

  bool is_for_planners;
  std::string terminal;
  std::string tree;
  std::string root;
  bool are_pipes_cables;

 private:
  bool is_exact_ = false;
  bool costs_are_metres_;
  bool lengths_are_metres_;
  bool has_streets_;
  bool has_pipes_;
  bool has_leaves_;
  bool has_other_costs_;
  bool has_candidates_;
  std::optional<double> max_run_;
  /// Each follows a number, with its blank.
  std::string money_unit_;
  std::string amount_unit_;
  std::string load_unit_;
};

}  // namespace onetree
