#pragma once

#include <initializer_list>

#include "io/text/table.hpp"
#include "io/vertices/vertex_finder.hpp"

namespace onetree {

/// A table with a vertex in each row, and perhaps some values for it.
class VertexTable {
 public:
  /// Each of `value_words` lists the names of one value's column. Without a header the values follow the
  /// vertex.
  VertexTable(const InputText& input, VertexFinder& finder,
              std::initializer_list<std::string_view> value_words);

  bool next();
  [[nodiscard]] std::string_view name() const;
  /// Empty if the row or the table lacks it.
  [[nodiscard]] std::string_view value(std::size_t index) const;
  [[nodiscard]] std::string_view cell(std::size_t column) const;
  [[nodiscard]] bool has_column(std::size_t index) const { return value_columns_[index].has_value(); }
  [[nodiscard]] std::optional<std::size_t> column(std::size_t index) const { return value_columns_[index]; }
  [[nodiscard]] std::size_t vertex_column() const { return vertex_column_; }
  /// Fails if the row has more fields than the table has columns, or than `width` if that is given.
  void require_no_excess(std::size_t width = 0) const;

  [[nodiscard]] const Rows& row() const { return row_; }
  [[nodiscard]] const Table& table() const { return table_; }

 private:
  VertexFinder& finder_;
  Table table_;
  const Rows& row_;
  std::size_t vertex_column_ = 0;
  std::vector<std::optional<std::size_t>> value_columns_;
  std::size_t width_ = 0;
  /// The row is one name, though it holds the delimiter.
  bool is_whole_name_ = false;
};

}  // namespace onetree
