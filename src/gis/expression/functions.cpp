// Where QGIS has a function, it gives QGIS's result here. tests/qgis holds the two equal.
#include "gis/expression/functions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "gis/expression/sqlite_function.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace onetree::expression {
namespace {

using Numbers = std::span<const double>;
using Values = std::span<const Value>;
using Terms = std::span<const Term>;
constexpr std::size_t any_count = SIZE_MAX;

template <class Body>
struct Function {
  /// With blanks between.
  std::string_view names;
  std::size_t least;
  std::size_t most;
  Body* body;
};

double rounded_to_places(Numbers x) {
  const double places = x.size() > 1 ? std::round(x[1]) : 0;
  const double scale = std::pow(10.0, std::min(std::abs(places), 200.0));
  return places < 0 ? std::round(x[0] / scale) * scale : std::round(x[0] * scale) / scale;
}

// clang-format off
/// These give nothing if an argument is missing.
constexpr auto of_numbers = std::to_array<Function<double(Numbers)>>({
    {"-", 1, 2, [](Numbers x) { return x.size() == 1 ? -x[0] : x[0] - x[1]; }},
    {"*", 2, 2, [](Numbers x) { return x[0] * x[1]; }},
    {"/", 2, 2, [](Numbers x) { return x[0] / x[1]; }},
    {"//", 2, 2, [](Numbers x) { return std::floor(x[0] / x[1]); }},
    {"% mod", 2, 2, [](Numbers x) { return std::fmod(x[0], x[1]); }},
    {"^ pow power", 2, 2, [](Numbers x) { return std::pow(x[0], x[1]); }},
    {"round", 1, 2, rounded_to_places},
    {"to_real toreal", 1, 1, [](Numbers x) { return x[0]; }},
    {"to_int toint", 1, 1, [](Numbers x) { return std::round(x[0]); }},
    {"trunc", 1, 1, [](Numbers x) { return std::trunc(x[0]); }},
    {"floor", 1, 1, [](Numbers x) { return std::floor(x[0]); }},
    {"ceil ceiling", 1, 1, [](Numbers x) { return std::ceil(x[0]); }},
    {"abs", 1, 1, [](Numbers x) { return std::abs(x[0]); }},
    {"sqrt", 1, 1, [](Numbers x) { return std::sqrt(x[0]); }},
    {"exp", 1, 1, [](Numbers x) { return std::exp(x[0]); }},
    {"ln", 1, 1, [](Numbers x) { return std::log(x[0]); }},
    {"log10", 1, 1, [](Numbers x) { return std::log10(x[0]); }},
    {"log", 1, 2, [](Numbers x) { return x.size() == 1 ? std::log10(x[0]) : std::log(x[1]) / std::log(x[0]); }},
    {"pi", 0, 0, [](Numbers) { return std::numbers::pi; }},
    {"clamp", 3, 3, [](Numbers x) { return x[1] <= x[0] ? x[0] : std::min(x[1], x[2]); }},
});
// clang-format on

/// Where each letter of UTF-8 begins, and last the text's size.
std::vector<std::size_t> letter_starts(std::string_view text) {
  std::vector<std::size_t> starts;
  for (std::size_t at = 0; at <= text.size(); ++at) {
    if (at == 0 || at == text.size() || (text[at] & 0xC0) != 0x80) starts.push_back(at);
  }
  return starts;
}

Value changed_text(const Value& text, std::string changed) {
  return Value::of_text(std::move(changed), text.origin);
}

/// `range(letters)` gives the first that is kept, from 0, and one past the last.
template <class Range>
Value cut_out(const Value& value, Range range) {
  const std::string text = value.as_text();
  const std::vector<std::size_t> starts = letter_starts(text);
  const auto letters = static_cast<double>(starts.size() - 1);
  const auto [first, end] = range(letters);
  const auto at = [&](double letter) {
    return starts[static_cast<std::size_t>(std::clamp(letter, 0.0, letters))];
  };
  return changed_text(value, text.substr(at(first), at(std::max(first, end)) - at(first)));
}

Value part_of_text(Row& row, Values x) {
  const std::optional<double> start = row.number(x[1]);
  const std::optional<double> count = x.size() > 2 ? row.number(x[2]) : HUGE_VAL;
  if (!start || !count || *start > static_cast<double>(letter_starts(x[0].as_text()).size())) return {};
  return cut_out(x[0], [&](double letters) {
    const double first = std::max(0.0, std::round(*start) + (*start < 0 ? letters : -1));
    return std::pair(first, std::round(*count) + (*count < 0 ? letters : first));
  });
}

template <bool IsLeft>
Value end_of_text(Row& row, Values x) {
  const std::optional<double> count = row.number(x[1]);
  if (!count) return {};
  return cut_out(x[0], [&](double letters) {
    const double kept = *count < 0 ? letters : std::round(*count);
    return IsLeft ? std::pair(0.0, kept) : std::pair(letters - kept, letters);
  });
}

Value replaced_text(Row& row, Values x) {
  const std::string text = x[0].as_text();
  const std::string old = x[1].as_text();
  const std::string other = x[2].as_text();
  std::string changed;
  std::size_t at = 0;
  for (std::size_t found = 0; !old.empty() && (found = text.find(old, at)) != std::string::npos;
       at = found + old.size())
    row.require_short(changed.append(text, at, found - at).append(other).size());
  return changed_text(x[0], changed + text.substr(at));
}

Value joined_text(Row& row, Values x) {
  Value all = Value::of_text("", Value::derived);
  for (const Value& each : x) {
    row.require_short((all.text += each.as_text()).size());
    all.origin = std::max(all.origin, each.origin);
  }
  return all;
}

Value sum_or_joined(Row& row, Values x) {
  const auto is_text = [](const Value& each) { return each.kind == Value::Kind::text; };
  if (std::ranges::all_of(x, is_text) && !(x[0].as_number() && x[1].as_number())) return joined_text(row, x);
  const std::optional<double> a = row.number(x[0]);
  const std::optional<double> b = row.number(x[1]);
  return a && b ? Value::of_number(*a + *b) : Value();
}

/// Of a date such as 1975-04-30, which may end after any of its parts.
template <std::size_t Part>
Value part_of_date(Row& row, Values x) {
  const std::string text(trimmed(x[0].as_text()));
  constexpr std::size_t end = 4 + 3 * Part;
  constexpr std::string_view shape = "0000-00-00";
  bool fits = text.size() == end || (text.size() > end && is_among(text.substr(end, 1), "- / T"));
  fits = fits || (Part == 2 && text.size() > end && text[end] == ' ');
  for (std::size_t at = 0; fits && at < end; ++at)
    fits = shape[at] == '0' ? is_digit(text[at]) : text[at] == '-' || text[at] == '/';
  if (fits) return Value::of_number(parse_number(text.substr(Part == 0 ? 0 : end - 2, Part == 0 ? 4 : 2)));
  if (x[0].origin == Value::literal) throw Refusal(shown(text) + " is no date such as 1975-04-30");
  if (!row.misfit && !text.empty()) row.misfit = x[0];
  return {};
}

// clang-format off
/// These too give nothing if an argument is missing.
constexpr auto of_values = std::to_array<Function<Value(Row&, Values)>>({
    {"+", 2, 2, sum_or_joined},
    {"||", 2, 2, joined_text},
    {"to_string tostring", 1, 1, joined_text},
    {"lower", 1, 1, [](Row&, Values x) { return changed_text(x[0], in_small_letters(x[0].as_text())); }},
    {"upper", 1, 1, [](Row&, Values x) { return changed_text(x[0], in_capitals(x[0].as_text())); }},
    {"length", 1, 1, [](Row&, Values x) { return Value::of_number(letter_starts(x[0].as_text()).size() - 1); }},
    {"substr substring", 2, 3, part_of_text},
    {"left", 2, 2, end_of_text<true>},
    {"right", 2, 2, end_of_text<false>},
    {"replace", 3, 3, replaced_text},
    {"year", 1, 1, part_of_date<0>},
    {"month", 1, 1, part_of_date<1>},
    {"day", 1, 1, part_of_date<2>},
});
// clang-format on

std::vector<Value> values_of(Row& row, Terms terms) {
  std::vector<Value> values;
  values.reserve(terms.size());
  for (const Term& term : terms) values.push_back(term(row));
  return values;
}

Value first_known(Row& row, Terms x) {
  for (const Term& term : x) {
    if (Value value = term(row); !value.is_missing()) return value;
  }
  return {};
}

template <bool IsLargest>
Value extreme_of_known(Row& row, Terms x) {
  std::optional<double> best;
  for (const Term& term : x) {
    const std::optional<double> number = row.number(term(row));
    if (number && (!best || (*number > *best) == IsLargest)) best = number;
  }
  return Value::of_number(best);
}

Value unless_equal(Row& row, Terms x) {
  const Value value = x[0](row);
  return are_equal(value, x[1](row)) == true ? Value() : value;
}

template <bool Decisive>
Value either_decides(Row& row, Terms x) {
  const std::optional<bool> first = row.truth(x[0](row));
  const std::optional<bool> second = first == Decisive ? first : row.truth(x[1](row));
  return Value::of_truth(first || second == Decisive ? second : std::nullopt);
}

Value negated(Row& row, Terms x) {
  const std::optional<bool> truth = row.truth(x[0](row));
  return truth ? Value::of_truth(!*truth) : Value();
}

template <class Holds>
Value compared(Row& row, Terms x) {
  const std::vector<Value> both = values_of(row, x);
  const std::optional<int> order = row.order(both[0], both[1]);
  return order ? Value::of_truth(Holds()(*order, 0)) : Value();
}

Value among_the_others(Row& row, Terms x) {
  const Value wanted = x[0](row);
  std::optional<bool> is_found = false;
  for (const Term& term : x.subspan(1)) {
    const std::optional<bool> is_equal = are_equal(wanted, term(row));
    if (is_equal != false) is_found = is_equal;
    if (is_equal == true) break;
  }
  return Value::of_truth(is_found);
}

Value the_same(Row& row, Terms x) {
  const std::vector<Value> both = values_of(row, x);
  return Value::of_truth(are_equal(both[0], both[1]).value_or(both[0].kind == both[1].kind));
}

/// Conditions and results in turn, and last perhaps what holds otherwise.
Value first_that_holds(Row& row, Terms x) {
  for (; x.size() > 1; x = x.subspan(2)) {
    if (row.truth(x[0](row)) == true) return x[1](row);
  }
  return x.empty() ? Value() : x[0](row);
}

/// These mind a missing value themselves, and work out only the arguments that they need.
constexpr auto of_terms = std::to_array<Function<Value(Row&, Terms)>>({
    {"coalesce ifnull", 1, any_count, first_known},
    {"nullif", 2, 2, unless_equal},
    {"if iif", 3, 3, first_that_holds},
    {"case", 2, any_count, first_that_holds},
    {"min", 1, any_count, extreme_of_known<false>},
    {"max", 1, any_count, extreme_of_known<true>},
    {"concat", 1, any_count, [](Row& row, Terms x) { return joined_text(row, values_of(row, x)); }},
    {"and", 2, 2, either_decides<false>},
    {"or", 2, 2, either_decides<true>},
    {"not", 1, 1, negated},
    {"<", 2, 2, compared<std::less<>>},
    {"<=", 2, 2, compared<std::less_equal<>>},
    {">", 2, 2, compared<std::greater<>>},
    {">=", 2, 2, compared<std::greater_equal<>>},
    {"= == in", 1, any_count, among_the_others},
    {"is", 2, 2, the_same},
});

/// Null if it is not among these.
template <class Body, std::size_t Size>
Body* body_named(const std::array<Function<Body>, Size>& table, const std::string& name, std::size_t count) {
  for (const auto& [names, least, most, body] : table) {
    if (!is_among(name, names)) continue;
    if (count >= least && count <= most) return body;
    throw Refusal(fmt::format("{} cannot take {}", name, counted(count, "argument", "arguments")));
  }
  return nullptr;
}

}  // namespace

Term call(const std::string& name, std::vector<Term> arguments) {
  if (auto* const body = body_named(of_terms, name, arguments.size()))
    return [body, terms = std::move(arguments)](Row& row) { return body(row, terms); };
  if (auto* const body = body_named(of_numbers, name, arguments.size())) {
    return [body, terms = std::move(arguments)](Row& row) {
      std::array<double, 3> numbers{};
      for (std::size_t i = 0; i < terms.size(); ++i) numbers[i] = row.number(terms[i](row)).value_or(NAN);
      const bool are_known = std::ranges::none_of(numbers, [](double each) { return std::isnan(each); });
      return are_known ? Value::of_number(body({numbers.data(), terms.size()})) : Value();
    };
  }
  if (auto* const body = body_named(of_values, name, arguments.size())) {
    return [body, terms = std::move(arguments)](Row& row) {
      const std::vector<Value> values = values_of(row, terms);
      return std::ranges::any_of(values, &Value::is_missing) ? Value() : body(row, values);
    };
  }
  const auto function = std::make_shared<SqliteFunction>(name, arguments.size());
  return
      [function, terms = std::move(arguments)](Row& row) { return (*function)(row, values_of(row, terms)); };
}

bool is_aggregate(std::string_view name) {
  return is_among(name, "sum total mean avg median count minimum min maximum max");
}

Value aggregate(std::string_view name, std::vector<double> numbers) {
  std::ranges::sort(numbers);
  const std::size_t count = numbers.size();
  const double sum = std::accumulate(numbers.begin(), numbers.end(), 0.0);
  if (is_among(name, "sum total count"))
    return Value::of_number(name == "count" ? static_cast<double>(count) : sum);
  if (count == 0) return {};
  if (name == "median") return Value::of_number(std::midpoint(numbers[(count - 1) / 2], numbers[count / 2]));
  if (is_among(name, "mean avg")) return Value::of_number(sum / static_cast<double>(count));
  return Value::of_number(name.starts_with("min") ? numbers.front() : numbers.back());
}

}  // namespace onetree::expression
