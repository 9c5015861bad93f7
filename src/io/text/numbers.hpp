#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/text/input_text.hpp"
#include "onetree/features.hpp"

namespace onetree {

/// The whole text as a number with a decimal point. "nan" and "inf" are numbers here.
std::optional<double> parse_number(std::string_view text);
/// The whole text as a whole number of 0 or more.
std::optional<std::uint64_t> parse_count(std::string_view text);
/// Whether a NumberColumn would take it.
bool is_number(std::string_view text);
/// Whether it is a number whose comma cannot group thousands.
bool has_decimal_comma(std::string_view text);

/// Whether it is an id such as 007, or one too long for a float, which a number would change.
bool is_code(std::string_view text);

/// Takes a percent sign, and the blanks before it, off the end. Returns whether there was one.
bool take_percent_sign(std::string_view& text);

/// Reads one column's numbers, with decimal points or commas. A value such as 1,234 is settled by the others.
class NumberColumn {
 public:
  explicit NumberColumn(Marks marks = Marks::unknown) : marks_(marks) {}

  std::optional<double> parse(std::string_view text, std::size_t line);
  /// Throws if a value was read that the column leaves open to doubt.
  void finish(const InputText& input) const;

 private:
  struct Doubt {
    std::size_t line;
    std::string text;
  };

  Marks marks_;
  bool has_sure_point_ = false;
  bool has_point_ = false;
  bool has_sure_comma_ = false;
  std::optional<Doubt> doubtful_point_;
  std::optional<Doubt> doubtful_comma_;
};

}  // namespace onetree
