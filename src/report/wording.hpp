#pragma once

#include <string>

#include "onetree/solution.hpp"
#include "onetree/text.hpp"

namespace onetree {

/// Whole, with commas between the thousands.
std::string with_commas(double value);
/// To a whole number or three digits, which an amount is printed with.
double round_amount(double cost, Rounding rounding);
/// A bound is rounded away from the truth, so that it holds as printed.
std::string lower_bound_text(double ratio);
std::string upper_bound_text(double ratio);

std::string upper_percent_text(double part, double whole);

std::string priced_bound_sentence(double upper);

/// Whether the possible terminals are to be called and drawn as buildings.
bool has_buildings(const Problem& problem);

/// The reader's words and units: a planner's where there is a demand, and else a researcher's.
class Wording {
 public:
  explicit Wording(const Problem& problem);

  [[nodiscard]] std::string amount(double cost) const;
  /// Rounded so that a bound holds as printed.
  [[nodiscard]] std::string lower_amount(double cost) const;
  [[nodiscard]] std::string upper_amount(double cost) const;
  /// With the pipes' prices, or of revenue and profit.
  [[nodiscard]] std::string money(double amount) const;
  [[nodiscard]] const std::string& money_unit() const { return money_unit_; }
  [[nodiscard]] const std::string& amount_unit() const { return amount_unit_; }
  /// With the unit that the loads' column names, if it does.
  [[nodiscard]] std::string load(double value) const;
  [[nodiscard]] static std::string energy(double kwh);
  /// Of a run along the tree.
  [[nodiscard]] std::string length(double value) const;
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
  [[nodiscard]] std::string terminals() const { return terminal + "s"; }

  bool is_for_planners;
  std::string terminal;
  std::string tree;
  std::string root;
  bool are_pipes_cables;

 private:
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
