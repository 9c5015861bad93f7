#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

// Numbers and names as people type and read them.
namespace onetree {

/// Text from a file, fit for a message: in quotes, shortened, and without control characters.
std::string shown(std::string_view text);
/// "1 edge", "2 edges".
std::string counted(std::size_t count, std::string_view one, std::string_view many);
/// Of the known words, which must not be none, the one that a mistyped word is fewest letters away from.
std::string_view nearest_word(std::string_view typed, std::span<const std::string_view> known);
/// Empty unless the text is numbers with commas between.
std::vector<double> parse_numbers(std::string_view text);

enum class Rounding { down, up };

/// To so many decimals, for print. Round a bound away from the truth, and it holds as printed.
double round_to_decimals(double value, int decimals, Rounding rounding);
/// The same to so many significant digits.
double round_to_digits(double value, int digits, Rounding rounding);

}  // namespace onetree
