// QGIS's grammar, by precedence climbing, with the spellings of SQL that QGIS lacks. A database would parse
// these too, but it compares a value by the type of its column, which a tag or a function's result has not.
#include "gis/expression/parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "gis/expression/functions.hpp"
#include "gis/expression/tokens.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace onetree::expression {
namespace {

/// From the loosest to the tightest. A sign is tighter still, so -2 ^ 2 is 4.
constexpr std::array<std::string_view, 9> operator_levels{
    "or",        "and", "",         "= == <> != < <= > >= is in like ilike glob between not isnull notnull",
    "& | << >>", "+ -", "* / // %", "^",
    "||"};
constexpr std::size_t level_of_not = 2;
constexpr std::size_t level_of_comparisons = 3;

Term constant(Value value) {
  return [value = std::move(value)](Row&) { return value; };
}

template <class... Terms>
Term applied(const std::string& name, Terms... terms) {
  std::vector<Term> arguments;
  (arguments.push_back(std::move(terms)), ...);
  return call(name, std::move(arguments));
}

/// A term that stands in several places. It is worked out in the first, so that nesting costs no more.
class Reused {
 public:
  explicit Reused(Term term) : term_(std::move(term)) {}

  Term next() {
    return [term = std::exchange(term_, nullptr), value = value_](Row& row) {
      return term ? *value = term(row) : *value;
    };
  }

 private:
  Term term_;
  std::shared_ptr<Value> value_ = std::make_shared<Value>();
};

class Parser {
 public:
  Parser(std::string_view text, std::string_view noun, const Scope& scope)
      : tokens_(tokens_of(text)), noun_(noun), scope_(scope) {}

  Term whole() {
    if (next().kind == Token::Kind::end) throw Refusal(fmt::format("the {} is empty", noun_));
    Term term = from_level(0);
    if (next().kind != Token::Kind::end) refuse();
    return term;
  }

 private:
  [[nodiscard]] const Token& next() const { return tokens_[place_]; }

  bool take(std::string_view word) {
    const bool is_there = next().is(word);
    place_ += is_there ? 1 : 0;
    return is_there;
  }

  void expect(std::string_view word) {
    if (!take(word)) refuse();
  }

  [[noreturn]] void refuse() const {
    if (next().is(",")) throw Refusal("a number is written with a decimal point, and no commas");
    if (next().is("select") || next().is("with"))
      throw Refusal(fmt::format("it holds a query, but the {} cannot loop", noun_));
    throw Refusal(fmt::format(
        "near {}, it is not one {}; text stands in 'single quotes', and a name with a colon or blank in "
        "\"double\" ones",
        next().kind == Token::Kind::end ? "its end" : shown(next().text), noun_));
  }

  /// Keeps the recursion within any stack, here and when the term is worked out.
  void descend(std::size_t steps) {
    constexpr std::size_t deepest = 1200;
    if ((depth_ += steps) > deepest) throw Refusal("it is nested too deeply");
  }

  [[nodiscard]] std::size_t level_of_next() const {
    if (next().kind != Token::Kind::word && next().kind != Token::Kind::symbol) return operator_levels.size();
    const auto holds_it = [&](std::string_view words) { return is_among(lower_case(next().text), words); };
    return std::ranges::find_if(operator_levels, holds_it) - operator_levels.begin();
  }

  Term from_level(std::size_t lowest) {
    const std::size_t depth = depth_;
    descend(8);
    Term left = take("not") ? applied("not", from_level(level_of_not)) : operand();
    for (std::size_t level = 0; (level = level_of_next()) >= lowest && level < operator_levels.size();) {
      descend(1);
      if (level == level_of_comparisons) {
        left = comparison(std::move(left));
        continue;
      }
      const std::string name = lower_case(tokens_[place_++].text);
      Term right = from_level(name == "^" ? level : level + 1);
      left = applied(name, std::move(left), std::move(right));
    }
    depth_ = depth;
    return left;
  }

  Term comparison(Term left) {
    bool is_negated = take("not");
    if (level_of_next() != level_of_comparisons && !next().is("null")) refuse();
    std::string name = lower_case(tokens_[place_++].text);
    is_negated = is_negated || is_among(name, "<> != notnull") || (name == "is" && take("not"));
    if (name == "is" && take("distinct")) {
      expect("from");
      is_negated = !is_negated;
    }
    Term test = compared_by(is_among(name, "<> !=") ? "=" : name, std::move(left));
    return is_negated ? applied("not", std::move(test)) : std::move(test);
  }

  Term compared_by(const std::string& name, Term left) {
    const auto side = [&] { return from_level(level_of_comparisons + 1); };
    if (name.ends_with("null")) return applied("is", std::move(left), constant({}));
    if (name == "in") {
      expect("(");
      std::vector<Term> all = arguments();
      all.insert(all.begin(), std::move(left));
      return call(name, std::move(all));
    }
    Term right = side();
    if (name == "between") {
      expect("and");
      Reused middle(std::move(left));
      Term above = applied(">=", middle.next(), std::move(right));
      return applied("and", std::move(above), applied("<=", middle.next(), side()));
    }
    const bool ignores_case = name == "ilike" || (take("collate") && (expect("nocase"), true));
    for (Term* each : {&left, &right}) {
      if (ignores_case) *each = applied("upper", std::move(*each));
    }
    if (name == "glob") return applied(name, std::move(right), std::move(left));
    if (!name.ends_with("like")) return applied(name, std::move(left), std::move(right));
    Term escape = take("escape") ? side() : constant(Value::of_text("\\", Value::literal));
    return applied("like", std::move(right), std::move(left), std::move(escape));
  }

  /// After the opening bracket.
  std::vector<Term> arguments() {
    std::vector<Term> terms;
    while (!take(")")) {
      if (!terms.empty()) expect(",");
      terms.push_back(from_level(0));
    }
    return terms;
  }

  Term operand() {
    if (take("-")) return applied("-", from_level(operator_levels.size()));
    if (take("+")) return from_level(operator_levels.size());
    if (take("(")) {
      Term inner = from_level(0);
      expect(")");
      return inner;
    }
    const Token& token = next();
    const std::string word = token.kind == Token::Kind::word ? lower_case(token.text) : "";
    if (token.kind == Token::Kind::symbol || token.kind == Token::Kind::end ||
        (token.kind == Token::Kind::number && !parse_number(token.text)) ||
        is_among(word, "and or is in when then else select with"))
      refuse();
    ++place_;
    if (token.kind == Token::Kind::number) return constant(Value::of_number(parse_number(token.text)));
    if (token.kind == Token::Kind::text) return constant(Value::of_text(token.text, Value::literal));
    if (word == "null") return constant({});
    if (word == "true" || word == "false") return constant(Value::of_truth(word == "true"));
    if (word == "case") return cases();
    if (!word.empty() && take("(")) return word == "cast" ? cast() : function(word);
    if (next().is(":")) refuse();
    return [cell = scope_.cell_named(word.starts_with('$') ? word : token.text)](Row& row) {
      return row.cells[cell];
    };
  }

  Term cases() {
    std::optional<Reused> subject;
    if (!next().is("when")) subject.emplace(from_level(0));
    std::vector<Term> terms;
    while (terms.empty() || next().is("when")) {
      expect("when");
      Term test = from_level(0);
      terms.push_back(subject ? applied("=", subject->next(), std::move(test)) : std::move(test));
      expect("then");
      terms.push_back(from_level(0));
    }
    if (take("else")) terms.push_back(from_level(0));
    expect("end");
    return call("case", std::move(terms));
  }

  Term cast() {
    Term value = from_level(0);
    expect("as");
    std::string type;
    while (!take(")")) {
      if (next().kind != Token::Kind::word) refuse();
      type += lower_case(tokens_[place_++].text);
      if (take("(")) arguments();
    }
    const auto says = [&](std::string_view part) { return type.find(part) != std::string::npos; };
    return applied(says("int") ? "trunc" : (says("char") || says("text") ? "to_string" : "to_real"),
                   std::move(value));
  }

  Term function(const std::string& name) {
    const std::size_t start = place_;
    std::vector<Term> terms;
    if (name == "count" && take("*")) terms.push_back(constant(Value::of_number(1)));
    // What onetree lacks is named before the arguments that only QGIS knows, such as $geometry.
    try {
      std::ranges::move(arguments(), std::back_inserter(terms));
    } catch (const std::runtime_error&) {
      if (!is_aggregate(name)) call(name, std::vector<Term>(count_arguments(start)));
      throw;
    }
    if (!is_aggregate(name) || (terms.size() > 1 && is_among(name, "min max")))
      return call(name, std::move(terms));
    if (terms.size() != 1)
      throw Refusal(fmt::format("{} runs over the whole layer, so it takes one argument", name));
    if (name == "count")
      terms[0] =
          applied("nullif", applied("is", std::move(terms[0]), constant({})), constant(Value::of_number(1)));
    return constant(aggregate(name, scope_.on_all_rows(terms[0])));
  }

  [[nodiscard]] std::size_t count_arguments(std::size_t start) const {
    std::size_t count = 1;
    for (int depth = 1; depth > 0 && start < tokens_.size(); ++start) {
      depth += static_cast<int>(tokens_[start].is("(")) - static_cast<int>(tokens_[start].is(")"));
      count += depth == 1 && tokens_[start].is(",") ? 1 : 0;
    }
    return count;
  }

  std::vector<Token> tokens_;
  std::string_view noun_;
  const Scope& scope_;
  std::size_t place_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace

Term parse(std::string_view text, std::string_view noun, const Scope& scope) {
  return Parser(text, noun, scope).whole();
}

bool is_one_column(std::string_view text) {
  std::size_t names = 0;
  for (const Token& token : tokens_of(text)) {
    if (token.kind == Token::Kind::symbol && !is_among(token.text, "( , )")) return false;
    const bool is_name = token.kind == Token::Kind::word || token.kind == Token::Kind::name;
    names += is_name && !token.is("coalesce") && !token.is("ifnull") && !token.is("to_real") ? 1 : 0;
  }
  return names == 1;
}

}  // namespace onetree::expression
