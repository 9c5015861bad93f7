#pragma once

#include <span>
#include <string>
#include <string_view>
#include "onetree/text.hpp"

namespace onetree {

inline bool is_blank(char c) { return c == ' ' || c == '\t'; }
inline bool is_line_end(char c) { return c == '\n' || c == '\r'; }
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Without the blanks, no-break spaces and line ends around it.
std::string_view trimmed(std::string_view text);
std::string lower_case(std::string_view text);
/// Whether the text is `word`, which is in lower case, in any case.
bool is_word(std::string_view text, std::string_view word);
/// A column's or attribute's name as it is compared: "From node" and "from_node" are "fromnode", and
/// "Length (m)" is "length".
std::string column_key(std::string_view name);
/// "Load (kW)", "load [kW]", "load_kw" and "Load in kW" have the name "load" and the unit "kw".
struct Heading {
  std::string name;
  /// In lower case and without blanks, or empty.
  std::string unit;
};
Heading heading_of(std::string_view text);
/// These two know the Latin, Greek and Cyrillic letters of UTF-8.
std::string in_small_letters(std::string_view text);
std::string in_capitals(std::string_view text);
/// Whether `key` is among the words of a list such as "id key osmid".
bool is_among(std::string_view key, std::string_view words);

/// The first few, shown.
std::string shown_list(std::span<const std::string> texts);

/// Whether a spreadsheet would run the text as a formula, or would once its leading apostrophes were gone.
/// Such text is written with one more apostrophe before it.
bool needs_formula_guard(std::string_view text);
std::string_view without_formula_guard(std::string_view text);

}  // namespace onetree
