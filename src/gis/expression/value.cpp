#include "gis/expression/value.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace onetree::expression {
namespace {

bool are_texts(const Value& a, const Value& b) {
  return a.kind == Value::Kind::text && b.kind == Value::Kind::text;
}

}  // namespace

Value Value::of_number(std::optional<double> number) {
  // Adding 0 turns -0 into 0.
  return number && std::isfinite(*number) ? Value{Kind::number, *number + 0.0} : Value();
}

std::optional<double> Value::as_number() const {
  if (kind != Kind::text) return is_missing() ? std::nullopt : std::optional(number);
  const std::string_view word = trimmed(text);
  if (is_word(word, "true") || is_word(word, "false")) return is_word(word, "true") ? 1 : 0;
  const std::optional<double> spelt = parse_number(word);
  return spelt && std::isfinite(*spelt) ? spelt : std::nullopt;
}

std::string Value::as_text() const {
  return kind == Kind::number && text.empty() ? fmt::format("{}", number) : text;
}

std::optional<double> Row::number(const Value& value) {
  const std::optional<double> found = value.as_number();
  if (found || trimmed(value.text).empty()) return found;
  if (value.origin == Value::literal) {
    throw Refusal(
        fmt::format("{} is text, where a number is needed; a column's name stands in \"double quotes\"",
                    shown(value.text)));
  }
  if (!misfit) misfit = value;
  return std::nullopt;
}

std::optional<bool> Row::truth(const Value& value) {
  const std::optional<double> found = number(value);
  return found ? std::optional(*found != 0) : std::nullopt;
}

std::optional<int> Row::order(const Value& a, const Value& b) {
  if (a.is_missing() || b.is_missing()) return std::nullopt;
  // A cell such as 1975 may be meant as text, which a date beside it shows.
  const auto asks_for_text = [](const Value& word, const Value& cell) {
    return word.origin == Value::literal && !trimmed(word.text).empty() && !word.as_number() &&
           !cell.text.empty();
  };
  if (are_texts(a, b) || asks_for_text(a, b) || asks_for_text(b, a)) return a.text.compare(b.text);
  const std::optional<double> x = number(a);
  const std::optional<double> y = number(b);
  if (!x || !y) return std::nullopt;
  return static_cast<int>(*x > *y) - static_cast<int>(*x < *y);
}

void Row::require_short(std::size_t size) const {
  if (size > longest_text) throw Refusal("it builds a text that is too big");
}

std::optional<bool> are_equal(const Value& a, const Value& b) {
  if (a.is_missing() || b.is_missing()) return std::nullopt;
  return are_texts(a, b) ? a.text == b.text : a.as_number() == b.as_number();
}

}  // namespace onetree::expression
