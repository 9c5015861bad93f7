#include "io/text/numbers.hpp"

#include <algorithm>
#include <charconv>

#include "io/text/words.hpp"

namespace onetree {
namespace {

// Whether the text reads as digits in groups of three, as 1,234 and 12.345.678 do.
bool is_grouped(std::string_view text, char separator) {
  if (text.starts_with('-')) text.remove_prefix(1);
  if (text.size() < 5 || text.size() % 4 == 0 || text.front() == '0') return false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if ((text.size() - i) % 4 == 0 ? text[i] != separator : !is_digit(text[i])) return false;
  }
  return true;
}

// Spreadsheets in many countries group digits with a kind of space.
std::string without_group_spaces(std::string_view text) {
  std::string plain(text);
  for (const std::string_view space : {"\xC2\xA0", "\xE2\x80\xAF"}) {
    for (std::size_t at = 0; (at = plain.find(space)) != std::string::npos;)
      plain.replace(at, space.size(), 1, ' ');
  }
  if (is_grouped(plain, ' ')) std::erase(plain, ' ');
  return plain;
}

// For 1,5 and 1.234,5 and 1,234.5: the last mark is the decimal one.
std::optional<double> parse_with_commas(std::string_view text) {
  const std::size_t mark = text.find_last_of(",.");
  constexpr std::size_t longest = 400;
  if (text.size() > longest) return std::nullopt;
  std::string whole = without_group_spaces(text.substr(0, mark));
  if (mark == std::string_view::npos) return parse_number(whole);
  const char separator = text[mark] == ',' ? '.' : ',';
  if (is_grouped(whole, separator)) std::erase(whole, separator);
  return parse_number(whole.append(".").append(text.substr(mark + 1)));
}

}  // namespace

std::optional<double> parse_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc{} && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

std::optional<std::uint64_t> parse_count(std::string_view text) {
  std::uint64_t count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  return error == std::errc{} && end == text.data() + text.size() ? std::optional(count) : std::nullopt;
}

bool is_number(std::string_view text) { return parse_number(text) || parse_with_commas(text); }

bool has_decimal_comma(std::string_view text) {
  const std::size_t mark = text.find_last_of(",.");
  return mark != std::string_view::npos && text[mark] == ',' && !is_grouped(text, ',') &&
         parse_with_commas(text);
}

bool is_code(std::string_view text) {
  constexpr std::size_t exact_digits = 15;
  return std::ranges::all_of(text, is_digit) &&
         ((text.size() > 1 && text.front() == '0') || text.size() > exact_digits);
}

bool take_percent_sign(std::string_view& text) {
  const bool has_sign = text.ends_with('%');
  text = trimmed(text.substr(0, text.size() - (has_sign ? 1 : 0)));
  return has_sign;
}

std::optional<double> NumberColumn::parse(std::string_view text, std::size_t line) {
  // Whole numbers are common, and much cheaper to parse as such.
  if (const auto whole = parse_count(text)) return static_cast<double>(*whole);
  if (is_grouped(text, '.')) {
    // Two points are no decimal marks.
    const bool has_one_point = parse_number(text).has_value();
    if (has_one_point && !doubtful_point_) doubtful_point_ = {line, std::string(text)};
    if (marks_ == Marks::decimal_commas || (marks_ == Marks::semicolons && !has_one_point)) {
      std::string digits(text);
      std::erase(digits, '.');
      return parse_number(digits);
    }
  }
  if (const auto number = parse_number(text)) {
    const bool has_point = std::ranges::find(text, '.') != text.end();
    has_point_ = has_point_ || has_point;
    has_sure_point_ = has_sure_point_ || (has_point && !is_grouped(text, '.'));
    return number;
  }
  const auto number = parse_with_commas(text);
  if (!number) return std::nullopt;
  const std::size_t mark = text.find_last_of(",.");
  if (mark == std::string_view::npos) return number;
  if (text[mark] == '.') {
    has_point_ = has_sure_point_ = true;
  } else if (!is_grouped(text, ',')) {
    has_sure_comma_ = true;
  } else if (!doubtful_comma_) {
    doubtful_comma_ = {line, std::string(text)};
  }
  return number;
}

void NumberColumn::finish(const InputText& input) const {
  const bool comma_is_in_doubt =
      doubtful_comma_ && (has_point_ || !(has_sure_comma_ || marks_ != Marks::unknown));
  const bool point_is_in_doubt = marks_ == Marks::decimal_commas
                                     ? has_sure_point_
                                     : has_sure_comma_ || (marks_ == Marks::semicolons && !has_sure_point_);
  if (!comma_is_in_doubt && !(doubtful_point_ && point_is_in_doubt)) return;
  const Doubt& doubt = comma_is_in_doubt ? *doubtful_comma_ : *doubtful_point_;
  input.fail(doubt.line,
             "the mark in {} may be a decimal mark or group thousands; save the column without grouping, and "
             "with decimal points only between commas or tabs",
             shown(doubt.text));
}

std::vector<double> parse_numbers(std::string_view text) {
  std::vector<double> numbers;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size());
    const auto number = parse_number(trimmed(text.substr(start, end - start)));
    if (!number) return {};
    numbers.push_back(*number);
    start = end + 1;
  }
  return numbers;
}

}  // namespace onetree
