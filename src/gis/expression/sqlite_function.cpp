#include "gis/expression/sqlite_function.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/text/words.hpp"

namespace onetree::expression {
namespace {

// SQLite would pad to any width first, and then give up in silence.
void require_narrow_fields(std::string_view pattern, const Row& row) {
  for (std::size_t at = 0; (at = pattern.find('%', at)) != std::string_view::npos;) {
    const std::size_t start = at + 1;
    at = std::min(pattern.size(), pattern.find_first_not_of("-+ #!,.*0123456789", start));
    std::size_t width = 0;
    for (const char c : pattern.substr(start, at - start)) {
      width = is_digit(c) ? 10 * width + (c - '0') : 0;
      row.require_short(c == '*' ? SIZE_MAX : width);
    }
    ++at;
  }
}

}  // namespace

SqliteFunction::SqliteFunction(std::string name, std::size_t count) : name_(std::move(name)) {
  std::vector<std::string> places;
  for (std::size_t i = 1; i <= count; ++i) places.push_back(fmt::format("?{}", i));
  const std::string call = is_among(name_, "& | << >>")
                               ? "?1" + name_ + "?2"
                               : fmt::format("\"{}\"({})", name_, fmt::join(places, ","));
  const auto prepare = [&](const std::string& sql) {
    sqlite3_stmt* prepared = nullptr;
    sqlite3_prepare_v2(database_.get(), sql.c_str(), -1, &prepared, nullptr);
    statement_.reset(prepared);
    return prepared != nullptr;
  };
  // No aggregate may stand after WHERE. QGIS means another thing by `format`.
  if (is_among(name_, "format random randomblob load_extension") || !prepare("SELECT 1 WHERE " + call) ||
      !prepare("SELECT " + call)) {
    throw Refusal(fmt::format("onetree has no function {} of {}", shown(name_),
                              counted(count, "argument", "arguments")));
  }
}

Value SqliteFunction::operator()(Row& row, std::span<const Value> arguments) {
  sqlite3_stmt* const statement = statement_.get();
  sqlite3_reset(statement);
  sqlite3_limit(database_.get(), SQLITE_LIMIT_LENGTH, static_cast<int>(row.longest_text));
  if (name_ == "printf" && !arguments.empty()) require_narrow_fields(arguments[0].text, row);
  int origin = Value::derived;
  for (int place = 1; const Value& value : arguments) {
    origin = std::max(origin, value.origin);
    const bool is_whole = value.number == std::floor(value.number) && std::abs(value.number) < 1e18;
    if (value.is_missing()) {
      sqlite3_bind_null(statement, place++);
    } else if (value.kind == Value::Kind::text || (!value.text.empty() && is_among(name_, "like glob"))) {
      sqlite3_bind_text(statement, place++, value.text.c_str(), -1, SQLITE_TRANSIENT);  // NOLINT
    } else if (is_whole) {
      sqlite3_bind_int64(statement, place++, static_cast<sqlite3_int64>(value.number));
    } else {
      sqlite3_bind_double(statement, place++, value.number);
    }
  }
  if (sqlite3_step(statement) != SQLITE_ROW)
    throw Refusal(fmt::format("{}: {}", name_, sqlite3_errmsg(database_.get())));
  const int type = sqlite3_column_type(statement, 0);
  if (type == SQLITE_INTEGER || type == SQLITE_FLOAT)
    return Value::of_number(sqlite3_column_double(statement, 0));
  const char* const text = text_of_argument(sqlite3_column_value(statement, 0));
  return text == nullptr ? Value() : Value::of_text(text, origin);
}

}  // namespace onetree::expression
