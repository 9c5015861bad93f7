#pragma once

#include <span>

#include "gis/expression/sqlite.hpp"
#include "gis/expression/value.hpp"

namespace onetree::expression {

/// One of SQLite's functions or operators, such as `like`, `instr` or `&`.
class SqliteFunction {
 public:
  /// Throws Refusal unless it exists, and depends on its arguments alone.
  SqliteFunction(std::string name, std::size_t count);

  Value operator()(Row& row, std::span<const Value> arguments);

 private:
  std::string name_;
  SqliteDatabase database_ = empty_database();
  SqliteStatement statement_;
};

}  // namespace onetree::expression
