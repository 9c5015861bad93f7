// SQLite evaluates the condition, on one row of bound values at a time; it never sees a file. A map's tags
// and a table's cells have no types, so each value is a number if it looks like one. SQLite takes any text to
// be above every number, by which 'unknown' >= 10 would hold; a row that depends on that is left out instead.
#include "gis/read/older_condition.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "gis/expression/sqlite.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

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

class OlderCondition {
 public:
  OlderCondition(const GisTable& layer, const std::string& text, std::string_view option,
                 const Variables& variables)
      : layer_(layer),
        variables_(variables),
        is_as_in_qgis_(!layer.rules().are_before_third),
        text_(in_words_of_sqlite(text, is_as_in_qgis_)),
        origin_(fmt::format("{} {}", option, shown(text))) {
    sqlite3* const opened = database_.get();
    // A misspelt "column" must not pass for a string.
    sqlite3_db_config(opened, SQLITE_DBCONFIG_DQS_DML, 0, nullptr);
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
    if (trimmed(text).empty()) fail("the condition is empty");
    find_columns();
  }

  Matches try_all() {
    Matches matches;
    std::size_t doubtful = 0;
    std::string doubt;
    for (const Feature& feature : layer_.table.features) {
      const Row row = row_of(feature);
      misfit_.reset();
      const std::optional<double> verdict = evaluate(row, 1);
      const bool is_doubtful = misfit_ && evaluate(row, -1) != verdict;
      if (is_doubtful && doubtful++ == 0)
        doubt = fmt::format("feature {} has {}", layer_.label(feature), shown(misfit_.value_or("")));
      matches.holds.push_back(!is_doubtful && verdict == 1);
      matches.unknown += verdict ? 0 : 1;
    }
    finish_columns();
    if (doubtful > 0) {
      matches.warnings.push_back(fmt::format("{}: {} leaves out {} with text where it needs a number: {}",
                                             layer_.path, origin_, counted(doubtful, "feature", "features"),
                                             doubt));
    }
    return matches;
  }

 private:
  struct Row {
    std::vector<std::optional<std::string>> cells;
    std::vector<bool> is_number;
  };
  using Statement = SqliteStatement;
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

  void finish_columns() const {
    for (const Named& column : columns_)
      column.numbers.finish(InputText{fmt::format("{}: column '{}'", layer_.path, column.name)});
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(fmt::format("{}: {}: {}", layer_.path, origin_, cause));
  }

  // A condition on one row takes a few steps for each of its words. One that loops may take them forever.
  void limit_the_work() {
    constexpr int steps_per_call = 100;
    constexpr int longest_text = 1 << 20;
    const auto is_over = [](void* self) {
      auto& expression = *static_cast<OlderCondition*>(self);
      return static_cast<int>(++expression.calls_ > 20 + expression.text_.size() / 10);
    };
    sqlite3_progress_handler(database_.get(), steps_per_call, is_over, this);
    sqlite3_limit(database_.get(), SQLITE_LIMIT_LENGTH, longest_text);
  }

  static int compare_texts(void* self, int a_size, const void* a_data, int b_size, const void* b_data) {
    OlderCondition& expression = *static_cast<OlderCondition*>(self);
    std::string_view a(static_cast<const char*>(a_data), a_size);
    std::string_view b(static_cast<const char*>(b_data), b_size);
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
    const std::string sql = fmt::format("SELECT NOT NOT ({}\n) FROM (SELECT {})", text_, row);
    sqlite3_stmt* prepared = nullptr;
    const char* rest = nullptr;
    sqlite3_prepare_v2(database_.get(), sql.c_str(), -1, &prepared, &rest);
    Statement statement(prepared);
    if (statement && (rest != sql.data() + sql.size() || sqlite3_column_count(prepared) != 1 ||
                      sqlite3_bind_parameter_count(prepared) != std::ssize(columns_)))
      fail("it is not one condition");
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
        return is_code(layer_.value(feature, column));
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
    if (status == SQLITE_INTERRUPT) fail("it takes too many steps; the condition cannot loop");
    if (status != SQLITE_ROW) fail(sqlite3_errmsg(database_.get()));
    std::optional<double> result;
    if (sqlite3_column_type(statement, 0) != SQLITE_NULL) result = sqlite3_column_double(statement, 0);
    sqlite3_reset(statement);
    return result;
  }

  const GisTable& layer_;
  const Variables& variables_;
  bool is_as_in_qgis_;
  std::string text_;
  std::string origin_;
  SqliteDatabase database_ = empty_database();
  std::vector<Named> columns_;
  std::map<std::vector<bool>, Statement> statements_;
  int text_side_ = 1;
  /// Of the progress handler, in this row.
  std::size_t calls_ = 0;
  /// A text that was compared with a number in this row.
  std::optional<std::string> misfit_;
};

}  // namespace

Matches match_by_older_rules(const GisTable& layer, const std::string& condition, std::string_view option,
                             const Variables& variables) {
  return OlderCondition(layer, condition, option, variables).try_all();
}

}  // namespace onetree
