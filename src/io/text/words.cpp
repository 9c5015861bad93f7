#include "io/text/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/text/numbers.hpp"

namespace onetree {
namespace {

char lower_letter(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

/// A run of capitals. Each has its small letter `shift` further on; with a shift of 1 the two alternate.
struct Capitals {
  unsigned first;
  unsigned last;
  int shift;
};
constexpr std::array<Capitals, 21> capitals{
    {{'A', 'Z', 32},     {0xC0, 0xD6, 32},   {0xD8, 0xDE, 32},     {0x100, 0x12E, 1},  {0x132, 0x136, 1},
     {0x139, 0x147, 1},  {0x14A, 0x176, 1},  {0x178, 0x178, -121}, {0x179, 0x17D, 1},  {0x218, 0x21A, 1},
     {0x386, 0x386, 38}, {0x388, 0x38A, 37}, {0x38C, 0x38C, 64},   {0x38E, 0x38F, 63}, {0x391, 0x3AB, 32},
     {0x400, 0x40F, 80}, {0x410, 0x42F, 32}, {0x460, 0x480, 1},    {0x48A, 0x4BE, 1},  {0x4C1, 0x4CD, 1},
     {0x4D0, 0x52E, 1}}};

unsigned in_case(unsigned letter, bool is_capital) {
  constexpr unsigned final_sigma = 0x3C2;
  if (letter == final_sigma && is_capital) ++letter;
  for (const auto& [first, last, shift] : capitals) {
    const unsigned capital = is_capital ? letter - shift : letter;
    if (capital >= first && capital <= last && (shift != 1 || (capital - first) % 2 == 0))
      return is_capital ? capital : letter + shift;
  }
  return letter;
}

// All of those letters keep their count of bytes, one or two.
std::string in_case(std::string_view text, bool is_capital) {
  std::string changed(text);
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    if (byte < 0x80) changed[i] = static_cast<char>(in_case(byte, is_capital));
    if ((byte & 0xE0U) != 0xC0 || i + 1 == text.size()) continue;
    const unsigned letter = in_case((byte & 0x1FU) << 6U | (text[i + 1] & 0x3FU), is_capital);
    changed[i] = static_cast<char>(0xC0U | letter >> 6U);
    changed[++i] = static_cast<char>(0x80U | (letter & 0x3FU));
  }
  return changed;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view no_break_space = "\xC2\xA0";
  while (!text.empty()) {
    if (is_blank(text.front()) || is_line_end(text.front())) {
      text.remove_prefix(1);
    } else if (is_blank(text.back()) || is_line_end(text.back())) {
      text.remove_suffix(1);
    } else if (text.starts_with(no_break_space)) {
      text.remove_prefix(no_break_space.size());
    } else if (text.ends_with(no_break_space)) {
      text.remove_suffix(no_break_space.size());
    } else {
      break;
    }
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  std::ranges::transform(lower, lower.begin(), lower_letter);
  return lower;
}

bool is_word(std::string_view text, std::string_view word) {
  return std::ranges::equal(text, word, {}, lower_letter);
}

std::string column_key(std::string_view name) {
  std::string key = lower_case(trimmed(name.substr(0, name.find_first_of("(["))));
  std::erase_if(key, [](char c) { return c == ' ' || c == '_' || c == '-' || c == '.'; });
  return key;
}

Heading heading_of(std::string_view text) {
  const std::string heading = lower_case(trimmed(text));
  std::size_t cut = heading.find_first_of("([");
  // Without brackets, only a word that is known as a unit is one.
  for (std::size_t at = 0;
       cut == std::string::npos && (at = heading.find_first_of(" _,/%", at + 1)) != std::string::npos;) {
    const std::string rest = heading.substr(heading[at] == '%' ? at : at + 1);
    if (is_among(trimmed(rest.substr(0, rest.find_first_of("/_ ", 1))),
                 "% pct percent w kw mw m km eur € usd $ gbp £ chf sek dkk nok pln czk"))
      cut = at;
  }
  if (cut == std::string::npos) return {heading};
  Heading parts{std::string(trimmed(heading.substr(0, cut))), heading.substr(cut)};
  std::erase_if(parts.unit,
                [](char c) { return std::string_view("()[], ").find(c) != std::string_view::npos; });
  parts.unit.erase(0, parts.unit.find_first_not_of("_/"));
  for (const std::string_view end : {" in", "_in", ",", "/"}) {
    if (parts.name.ends_with(end)) parts.name.resize(parts.name.size() - end.size());
  }
  if (is_among(parts.unit, "pct percent in%")) parts.unit = "%";
  return parts;
}

std::string in_small_letters(std::string_view text) { return in_case(text, false); }
std::string in_capitals(std::string_view text) { return in_case(text, true); }

bool is_among(std::string_view key, std::string_view words) {
  for (std::size_t begin = 0; begin < words.size();) {
    const std::size_t end = std::min(words.find(' ', begin), words.size());
    if (words.substr(begin, end - begin) == key) return true;
    begin = end + 1;
  }
  return false;
}

std::string shown(std::string_view text) {
  constexpr std::size_t longest = 80;
  std::string result = "'";
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    const bool continues_a_letter = (byte & 0xC0U) == 0x80;
    if (result.size() > longest && !continues_a_letter) return result + "...'";
    result += byte < ' ' || byte == 0x7F ? fmt::format("\\x{:02x}", byte) : std::string(1, c);
  }
  return result + "'";
}

std::string shown_list(std::span<const std::string> texts) {
  constexpr std::size_t most = 12;
  std::string list;
  for (const std::string& text : texts.first(std::min(most, texts.size()))) {
    list += (list.empty() ? "" : ", ") + shown(text);
  }
  return texts.size() > most ? fmt::format("{} and {} more", list, texts.size() - most) : list;
}

std::string counted(std::size_t count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

bool needs_formula_guard(std::string_view text) {
  const std::size_t first = text.find_first_not_of('\'');
  if (first == std::string_view::npos) return false;
  const char c = text[first];
  if (c == '-')
    return text.size() == first + 1 || !is_digit(text[first + 1]) || !parse_number(text.substr(first));
  return c == '=' || c == '+' || c == '@' || c == '\t' || c == '\r';
}

std::string_view without_formula_guard(std::string_view text) {
  return text.starts_with('\'') && needs_formula_guard(text) ? text.substr(1) : text;
}

}  // namespace onetree
