#pragma once

#include <sqlite3.h>

#include <memory>

namespace onetree {

struct SqliteCloser {
  void operator()(sqlite3* database) const { sqlite3_close(database); }
  void operator()(sqlite3_stmt* statement) const { sqlite3_finalize(statement); }
};
using SqliteDatabase = std::unique_ptr<sqlite3, SqliteCloser>;
using SqliteStatement = std::unique_ptr<sqlite3_stmt, SqliteCloser>;

/// It has no tables and sees no file. Its LIKE minds case.
inline SqliteDatabase empty_database() {
  sqlite3* opened = nullptr;
  const int status = sqlite3_open(":memory:", &opened);
  SqliteDatabase database(opened);
  if (status != SQLITE_OK) throw std::bad_alloc();
  sqlite3_exec(opened, "PRAGMA case_sensitive_like = ON", nullptr, nullptr, nullptr);
  return database;
}

inline const char* text_of_argument(sqlite3_value* value) {
  return reinterpret_cast<const char*>(sqlite3_value_text(value));
}

}  // namespace onetree
