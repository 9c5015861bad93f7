// SQLite evaluates the expression, on one row of bound values at a time; it never sees a file. A map's tags
// and a table's cells have no types, so each value is a number if it looks like one. SQLite takes any text to
// be above every number, by which 'unknown' >= 10 would hold; a row that depends on that is left out instead.
// In a sum, SQLite takes 'three' for 0 and '2;3' for 2. Such a text counts as missing instead.
#include "gis/read/expression.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <map>
#include <memory>
#include <tuple>

#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

struct SqliteCloser {
  void operator()(sqlite3* database) const { sqlite3_close(database); }
  void operator()(sqlite3_stmt* statement) const { sqlite3_finalize(statement); }
};

std::string sql_name(std::string_view name) {
  std::string text = "\"";
  for (const char letter : name) text.append(letter == '"' ? 2 : 1, letter);
  return text + '"';
}

/// SQLite has no ILIKE, but lets a program define MATCH. It would drop the remainder of 15 / 10, and take
/// $area for a parameter.
std::string in_words_of_sqlite(std::string text, bool divides_exactly) {
  constexpr std::string_view word = "ilike";
  const auto is_letter = [&](std::size_t at) {
    return at < text.size() && (std::isalnum(static_cast<unsigned char>(text[at])) != 0 || text[at] == '_');
  };
  char quote = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view rest = std::string_view(text).substr(at);
    if (text[at] == quote || (quote == 0 && (text[at] == '\'' || text[at] == '"'))) {
      quote = quote == 0 ? text[at] : '\0';
    } else if (quote != 0) {
      continue;
    } else if (rest.starts_with("/*") || rest.starts_with("--")) {
      at = std::min(text.size(), rest[0] == '/' ? text.find("*/", at + 2) : text.find('\n', at)) +
           (rest[0] == '/' ? 1 : 0);
    } else if (text[at] == '/' && divides_exactly) {
      constexpr std::string_view as_real = "*1.0";
      text.insert(at, as_real);
      at += as_real.size();
    } else if (text[at] == '$' && is_letter(at + 1) && !is_letter(at - 1)) {
      text.insert(at++, 1, '"');
      while (is_letter(++at))
        text[at] = static_cast<char>(std::tolower(static_cast<unsigned char>(text[at])));
      text.insert(at, 1, '"');
    } else if (is_word(rest.substr(0, word.size()), word) && !is_letter(at - 1) &&
               !is_letter(at + word.size())) {
      text.replace(at, word.size(), "MATCH");
    }
  }
  return text;
}

const char* text_of_argument(sqlite3_value* value) {
  return reinterpret_cast<const char*>(sqlite3_value_text(value));
}

template <std::string (*InOneCase)(std::string_view)>
void match_in_any_case(sqlite3_context* context, int /*count*/, sqlite3_value** values) {
  const char* const pattern = text_of_argument(values[0]);
  const char* const text = text_of_argument(values[1]);
  if (pattern != nullptr && text != nullptr)
    sqlite3_result_int(context, static_cast<int>(sqlite3_strlike(InOneCase(pattern).c_str(),
                                                                 InOneCase(text).c_str(), '\\') == 0));
}

template <std::string (*InOneCase)(std::string_view)>
void change_case(sqlite3_context* context, int /*count*/, sqlite3_value** values) {
  if (const char* const text = text_of_argument(values[0]))
    sqlite3_result_text(context, InOneCase(text).c_str(), -1, SQLITE_TRANSIENT);  // NOLINT
}

/// "1" or "0" for the words true and false, and else the text itself.
std::string_view as_digit(std::string_view text) {
  return is_word(text, "true") ? "1" : is_word(text, "false") ? "0" : text;
}

/// An id such as 007, or one too long for a float, is compared as text.
bool must_stay_text(std::string_view digits) {
  constexpr std::size_t exact_digits = 15;
  return std::ranges::all_of(digits, is_digit) &&
         ((digits.size() > 1 && digits.front() == '0') || digits.size() > exact_digits);
}

class Expression {
 public:
  enum class Gives { truth, number };

  Expression(const GisTable& layer, const std::string& text, std::string_view option,
             const Variables& variables, Gives gives)
      : layer_(layer),
        variables_(variables),
        gives_number_(gives == Gives::number),
        is_as_in_qgis_(gives_number_ || !layer.rules().are_before_third),
        text_(in_words_of_sqlite(text, is_as_in_qgis_)),
        origin_(fmt::format("{} {}", option, shown(text))) {
    sqlite3* opened = nullptr;
    const int status = sqlite3_open(":memory:", &opened);
    database_.reset(opened);
    if (status != SQLITE_OK) throw std::bad_alloc();
    // A misspelt "column" must not pass for a string.
    sqlite3_db_config(opened, SQLITE_DBCONFIG_DQS_DML, 0, nullptr);
    sqlite3_exec(opened, "PRAGMA case_sensitive_like = ON", nullptr, nullptr, nullptr);
    const auto define = [&](const char* name, int count,
                            void (*function)(sqlite3_context*, int, sqlite3_value**)) {
      sqlite3_create_function(opened, name, count, SQLITE_UTF8, nullptr, function, nullptr, nullptr);
    };
    define("match", 2, is_as_in_qgis_ ? match_in_any_case<in_capitals> : match_in_any_case<lower_case>);
    if (is_as_in_qgis_) {
      define("lower", 1, change_case<in_small_letters>);
      define("upper", 1, change_case<in_capitals>);
    }
    limit_the_work();
    sqlite3_create_collation(opened, "numbers", SQLITE_UTF8, this, compare_texts);
    if (trimmed(text).empty()) fail(fmt::format("the {} is empty", noun()));
    find_columns();
  }

  Matches try_all() {
    Matches matches;
    std::size_t doubtful = 0;
    for (const Feature& feature : layer_.table.features) {
      const Row row = row_of(feature);
      misfit_.reset();
      const std::optional<double> verdict = evaluate(row, 1);
      const bool is_doubtful = misfit_ && evaluate(row, -1) != verdict;
      if (is_doubtful && doubtful++ == 0)
        matches.doubt = fmt::format("feature {} has {}", layer_.label(feature), shown(misfit_.value_or("")));
      matches.holds.push_back(!is_doubtful && verdict == 1);
      matches.unknown += verdict ? 0 : 1;
    }
    finish_columns();
    if (doubtful > 0) {
      matches.doubt = fmt::format("{}: {} leaves out {} with text where it needs a number: {}", layer_.path,
                                  origin_, counted(doubtful, "feature", "features"), matches.doubt);
    }
    return matches;
  }

  std::vector<Calculated> calculate_all() {
    std::vector<Calculated> all;
    all.reserve(layer_.table.features.size());
    for (const Feature& feature : layer_.table.features) all.push_back(calculated(row_of(feature)));
    finish_columns();
    return all;
  }

 private:
  struct Row {
    std::vector<std::optional<std::string>> cells;
    std::vector<bool> is_number;
  };
  using Statement = std::unique_ptr<sqlite3_stmt, SqliteCloser>;
  struct Named {
    std::string name;
    std::size_t column;
    /// Whether some value must stay text, and so all do.
    bool holds_codes;
    /// Its 0 and 1 stay text too, so that they can be compared with 'false' and 'true'.
    bool is_boolean;
    NumberColumn numbers;
    /// A variable has these in place of a column.
    std::vector<double> values = {};
  };
  /// Ends a number that is put before a text, and that comparisons do not see.
  static constexpr char probe_mark = '\x1f';

  [[nodiscard]] std::string_view noun() const { return gives_number_ ? "expression" : "condition"; }

  void finish_columns() const {
    for (const Named& column : columns_)
      column.numbers.finish(InputText{fmt::format("{}: column '{}'", layer_.path, column.name)});
  }

  // It is, if the result changes with the number that the text starts with. It is also if the expression
  // treats it like any other text, and yet would mind what number stood in its place.
  bool is_taken_for_number(Row row, std::size_t place) {
    const std::string text = row.cells[place].value();
    const auto with = [&](std::string cell, bool is_number) {
      row.cells[place] = std::move(cell);
      row.is_number[place] = is_number;
      return evaluate(row, 1);
    };
    constexpr const char* low = "-7e9";
    constexpr const char* high = "9e10";
    const std::string marked = probe_mark + text;
    if (with(low + marked, false) != with(high + marked, false)) return true;
    return with(text, false) == with("?", false) && with(low, true) != with(high, true);
  }

  Calculated calculated(Row row) {
    std::string misread;
    std::string missing;
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const std::string& name = columns_[i].name;
      std::optional<std::string>& cell = row.cells[i];
      if (cell && trimmed(*cell).empty()) cell.reset();
      if (!cell && missing.empty())
        missing = name == "$area" ? "it has no closed, flat outline" : fmt::format("its '{}' is empty", name);
      if (!cell || finite_number(trimmed(*cell)) || !is_taken_for_number(row, i)) continue;
      misread = fmt::format("its '{}' is {}, which is not a number", name, shown(*cell));
      cell.reset();
    }
    const std::optional<double> number = evaluate(row, 1);
    if (number && std::isfinite(*number)) return {number, misread};
    if (!misread.empty() || !missing.empty()) return {{}, misread.empty() ? missing : misread};
    return {{}, "the result is text, null or a division by 0"};
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(fmt::format("{}: {}: {}", layer_.path, origin_, cause));
  }

  // A condition on one row takes a few steps for each of its words. One that loops may take them forever.
  void limit_the_work() {
    constexpr int steps_per_call = 100;
    constexpr int longest_text = 1 << 20;
    const auto is_over = [](void* self) {
      auto& expression = *static_cast<Expression*>(self);
      return static_cast<int>(++expression.calls_ > 20 + expression.text_.size() / 10);
    };
    sqlite3_progress_handler(database_.get(), steps_per_call, is_over, this);
    sqlite3_limit(database_.get(), SQLITE_LIMIT_LENGTH, longest_text);
  }

  static int compare_texts(void* self, int a_size, const void* a_data, int b_size, const void* b_data) {
    Expression& expression = *static_cast<Expression*>(self);
    std::string_view a(static_cast<const char*>(a_data), a_size);
    std::string_view b(static_cast<const char*>(b_data), b_size);
    for (std::string_view* text : {&a, &b}) text->remove_prefix(text->find(probe_mark) + 1);
    if (expression.is_as_in_qgis_ && (finite_number(a) || finite_number(b)))
      std::tie(a, b) = std::pair(as_digit(a), as_digit(b));
    const auto x = finite_number(a);
    const auto y = finite_number(b);
    if (x && y && *x != *y) return *x < *y ? -1 : 1;
    if (x.has_value() == y.has_value()) return a.compare(b);
    expression.misfit_ = x ? b : a;
    return x ? -expression.text_side_ : expression.text_side_;
  }

  static std::optional<double> finite_number(std::string_view text) {
    const auto number = parse_number(text);
    return number && std::isfinite(*number) ? number : std::nullopt;
  }

  /// For a row in which these of the columns are numbers. Null if SQLite refuses it.
  [[nodiscard]] Statement prepare(const std::vector<bool>& is_number) {
    calls_ = 0;
    std::string row = "NULL";
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      row += fmt::format(", CAST(? AS {}) COLLATE numbers AS {}", is_number[i] ? "NUMERIC" : "TEXT",
                         sql_name(columns_[i].name));
    }
    const std::string sql =
        fmt::format("SELECT {}({}\n) FROM (SELECT {})", gives_number_ ? "" : "NOT NOT ", text_, row);
    sqlite3_stmt* prepared = nullptr;
    const char* rest = nullptr;
    sqlite3_prepare_v2(database_.get(), sql.c_str(), -1, &prepared, &rest);
    Statement statement(prepared);
    if (statement && (rest != sql.data() + sql.size() || sqlite3_column_count(prepared) != 1 ||
                      sqlite3_bind_parameter_count(prepared) != std::ssize(columns_)))
      fail(fmt::format("it is not one {}", noun()));
    return statement;
  }

  // A map has more keys than SQLite allows columns, so it is given only those that it asks for.
  void find_columns() {
    constexpr std::string_view missing = "no such column: ";
    while (!prepare(std::vector<bool>(columns_.size()))) {
      const std::string error = sqlite3_errmsg(database_.get());
      if (error == "row value misused") fail("a number is written with a decimal point, and no commas");
      if (!error.starts_with(missing))
        fail(error + "; text stands in 'single quotes', and a name with a colon or blank in \"double\" ones");
      std::string name = error.substr(missing.size());
      // Later versions add advice.
      if (const std::size_t end = name.rfind("\" - "); name.starts_with('"') && end != std::string::npos)
        name = name.substr(1, end - 1);
      if (std::ranges::count(columns_, name, &Named::name) > 0) fail(error);
      if (const auto found = variables_.find(name); found != variables_.end() && !layer_.find_column(name)) {
        columns_.push_back({name, 0, false, false, NumberColumn(), found->second()});
        continue;
      }
      const std::size_t column = layer_.require_column(name);
      const bool holds_codes = std::ranges::any_of(layer_.table.features, [&](const Feature& feature) {
        return must_stay_text(layer_.value(feature, column));
      });
      const bool is_boolean =
          is_as_in_qgis_ && std::ranges::all_of(layer_.table.features, [&](const Feature& feature) {
            const std::optional<std::string> cell = layer_.cell(feature, column);
            return !cell || is_among(as_digit(*cell), "0 1");
          });
      columns_.push_back(
          {name, column, holds_codes || is_boolean, is_boolean, NumberColumn(layer_.number_marks())});
    }
  }

  Row row_of(const Feature& feature) {
    Row row;
    for (auto& [name, column, holds_codes, is_boolean, numbers, values] : columns_) {
      std::optional<std::string>& cell =
          row.cells.emplace_back(values.empty() ? layer_.cell(feature, column) : std::nullopt);
      if (cell && is_boolean) cell = std::string(as_digit(*cell));
      auto number = cell && !holds_codes ? numbers.parse(trimmed(*cell), 0) : std::nullopt;
      if (!values.empty()) number = values[&feature - layer_.table.features.data()];
      row.is_number.push_back(number && std::isfinite(*number));
      if (number && row.is_number.back()) cell = fmt::format("{}", *number);
    }
    return row;
  }

  sqlite3_stmt* bound_to(const Row& row) {
    const auto& [cells, is_number] = row;
    Statement& statement = statements_[is_number];
    if (!statement) statement = prepare(is_number);
    if (!statement) fail(sqlite3_errmsg(database_.get()));
    for (int i = 0; i < std::ssize(cells); ++i) {
      const std::optional<std::string>& cell = cells[i];
      sqlite3_bind_text(statement.get(), i + 1, cell ? cell->c_str() : nullptr, -1,
                        SQLITE_TRANSIENT);  // NOLINT
    }
    return statement.get();
  }

  /// With text above the numbers for a `text_side` of 1, and below them for -1.
  std::optional<double> evaluate(const Row& row, int text_side) {
    sqlite3_stmt* const statement = bound_to(row);
    text_side_ = text_side;
    calls_ = 0;
    const int status = sqlite3_step(statement);
    if (status == SQLITE_INTERRUPT) fail(fmt::format("it takes too many steps; the {} cannot loop", noun()));
    if (status != SQLITE_ROW) fail(sqlite3_errmsg(database_.get()));
    std::optional<double> result;
    if (const int type = sqlite3_column_type(statement, 0); type == SQLITE_TEXT) {
      result = finite_number(trimmed(text_of_argument(sqlite3_column_value(statement, 0))));
      // A probe that comes out whole shows that its text would be the result.
      if (!result && std::strchr(text_of_argument(sqlite3_column_value(statement, 0)), probe_mark) != nullptr)
        result = sqlite3_column_double(statement, 0);
    } else if (type == SQLITE_INTEGER || type == SQLITE_FLOAT) {
      result = sqlite3_column_double(statement, 0);
    }
    sqlite3_reset(statement);
    return result;
  }

  const GisTable& layer_;
  const Variables& variables_;
  bool gives_number_;
  bool is_as_in_qgis_;
  std::string text_;
  std::string origin_;
  std::unique_ptr<sqlite3, SqliteCloser> database_;
  std::vector<Named> columns_;
  std::map<std::vector<bool>, Statement> statements_;
  int text_side_ = 1;
  /// Of the progress handler, in this row.
  std::size_t calls_ = 0;
  /// A text that was compared with a number in this row.
  std::optional<std::string> misfit_;
};

}  // namespace

Matches match_features(const GisTable& layer, const std::string& condition, std::string_view option,
                       const Variables& variables) {
  return Expression(layer, condition, option, variables, Expression::Gives::truth).try_all();
}

std::vector<Calculated> calculate(const GisTable& layer, const std::string& expression,
                                  std::string_view option, const Variables& variables) {
  return Expression(layer, expression, option, variables, Expression::Gives::number).calculate_all();
}

}  // namespace onetree
