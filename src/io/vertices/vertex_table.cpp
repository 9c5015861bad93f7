#include "io/vertices/vertex_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/words.hpp"

namespace onetree {
namespace {

constexpr std::string_view vertex_column_words =
    "vertex vertices vertexid node nodes nodeid terminal terminals portal portals id osmid building "
    "buildingid buildings fullid name label";

// A word that names a vertex is no header, unless a value's name stands beside it.
Table::HeaderTest vertex_header_test(VertexFinder& finder,
                                     std::initializer_list<std::string_view> value_words) {
  return [&finder, value_words](std::span<const Cells> rows, std::size_t index) {
    const Cells& row = rows[index];
    const auto column = find_column(row, vertex_column_words);
    const auto is_data = [&](const Cells& other) { return finder.find(other[0]).has_value(); };
    if (!column || std::ranges::any_of(rows.first(index), is_data)) return false;
    const auto is_named = [&](std::string_view words) { return find_column(row, words).has_value(); };
    if (std::ranges::any_of(value_words, is_named)) return true;
    // "Terminals for May" is a title, or a name with blanks.
    const bool fits = index + 1 == rows.size()
                          ? row.size() == 1
                          : *column < rows[index + 1].size() && finder.find(rows[index + 1][*column]);
    return !finder.find(row[*column]) &&
           (row.size() == 1 || (fits && !finder.find(fmt::format("{}", fmt::join(row, " ")))));
  };
}

}  // namespace

VertexTable::VertexTable(const InputText& input, VertexFinder& finder,
                         std::initializer_list<std::string_view> value_words)
    : finder_(finder),
      table_(input, Rows::Quotes::guarded, vertex_header_test(finder, value_words)),
      row_(table_.row()),
      vertex_column_(table_.margin()) {
  const auto sample = table_.sample();
  if (table_.header().empty() && value_words.size() > 0 && sample.size() > 1 &&
      sample[0].size() > vertex_column_ + 1 && !finder.find(sample[0][vertex_column_]) &&
      !is_number(sample[0].back()) && is_number(sample[1].back())) {
    table_.take_first_row_as_header();
  }
  const Cells& header = table_.header();
  vertex_column_ = find_column(header, vertex_column_words).value_or(vertex_column_);
  width_ = header.empty() ? vertex_column_ + 1 + value_words.size() : header.size();
  // A header of the expected width needs no known names for its values.
  const bool is_in_order = width_ == vertex_column_ + 1 + value_words.size();
  for (const std::string_view words : value_words) {
    const auto named = find_column(header, words);
    value_columns_.push_back(named || !is_in_order ? named : vertex_column_ + 1 + value_columns_.size());
  }
}

bool VertexTable::next() {
  if (!table_.next([this](std::string_view first) { return finder_.find(first).has_value(); })) return false;
  is_whole_name_ = row_.size() > 1 && table_.header().size() <= 1 && finder_.find(row_.raw());
  return true;
}

std::string_view VertexTable::name() const { return is_whole_name_ ? row_.raw() : row_[vertex_column_]; }

std::string_view VertexTable::value(std::size_t index) const {
  return has_column(index) ? cell(*value_columns_[index]) : std::string_view();
}

std::string_view VertexTable::cell(std::size_t column) const {
  return is_whole_name_ ? std::string_view() : row_[column];
}

void VertexTable::require_no_excess(std::size_t width) const {
  if (width == 0) width = width_;
  if (is_whole_name_ || row_.size() <= width) return;
  row_.fail("the row has {} fields, but the table has {}; quote a name or number that holds the delimiter",
            row_.size(), width);
}

}  // namespace onetree
