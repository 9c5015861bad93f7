#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

// The values of an expression, and the only rules by which text and numbers meet.
namespace onetree::expression {

/// The expression itself is at fault. It holds the cause alone.
struct Refusal : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Value {
  enum class Kind { missing, number, text };
  /// The origins that are no cell.
  static constexpr int literal = -1;
  static constexpr int derived = -2;

  /// Missing unless it is finite.
  static Value of_number(std::optional<double> number);
  static Value of_truth(std::optional<bool> truth) { return of_number(truth); }
  static Value of_text(std::string text, int origin) { return {Kind::text, 0, std::move(text), origin}; }

  [[nodiscard]] bool is_missing() const { return kind == Kind::missing; }
  /// Also of a text that spells a number, true or false.
  [[nodiscard]] std::optional<double> as_number() const;
  [[nodiscard]] std::string as_text() const;

  Kind kind = Kind::missing;
  double number = 0;
  /// A cell keeps it beside its number.
  std::string text = {};
  /// The cell of the row that it stems from.
  int origin = derived;
};

/// One feature, while an expression is worked out for it.
struct Row {
  /// These three are absent for a missing value. They take a text that is no number as missing too, and note
  /// it as the misfit, or throw Refusal if the expression itself holds that text.
  std::optional<double> number(const Value& value);
  std::optional<bool> truth(const Value& value);
  /// Below, at or above 0.
  std::optional<int> order(const Value& a, const Value& b);
  /// Throws Refusal for a text of this size if it is far longer than the row's.
  void require_short(std::size_t size) const;

  std::vector<Value> cells;
  std::size_t longest_text = 0;
  std::optional<Value> misfit = {};
};

/// Absent if one is missing. Two texts are compared as texts, and all else as numbers.
std::optional<bool> are_equal(const Value& a, const Value& b);

using Term = std::function<Value(Row&)>;

}  // namespace onetree::expression
