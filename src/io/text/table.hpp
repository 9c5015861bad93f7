#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/numbers.hpp"
#include "io/text/rows.hpp"

namespace onetree {

using Cells = std::vector<std::string>;

/// The first cell whose column_key is one of the words, trying the words in order.
std::optional<std::size_t> find_column(const Cells& header, std::string_view words);

/// Each pair of columns whose names differ only by an X and a Y, as UTM_X and UTM_Y do.
std::vector<std::pair<std::size_t, std::size_t>> find_xy_pairs(const Cells& header);

/// The row's number in this column, which must be finite. `what` is the message's word for it.
double parse_amount(const Rows& row, std::size_t column, NumberColumn& numbers, std::string_view what,
                    bool may_be_negative = false);

/// A table as people save it. The first rows tell its delimiter, and where its header is, if it has one.
class Table {
 public:
  /// Whether rows[index] is the header; the rows are the file's first, split by one possible delimiter.
  using HeaderTest = std::function<bool(std::span<const Cells> rows, std::size_t index)>;

  Table(const InputText& input, Rows::Quotes quotes, const HeaderTest& is_header);

  /// Empty if there is none.
  [[nodiscard]] const Cells& header() const { return header_; }
  [[nodiscard]] std::size_t header_line() const { return header_line_; }
  /// Whether there were rows above the header.
  [[nodiscard]] bool has_title() const { return has_title_; }
  /// The first rows of data.
  [[nodiscard]] std::span<const Cells> sample() const { return sample_; }
  /// The count of empty columns left of the data.
  [[nodiscard]] std::size_t margin() const;
  /// For a header that the test did not know. Call it before next().
  void take_first_row_as_header();

  /// Moves to the next row of data, past empty rows and comments. `is_name` can claim a first field such as
  /// "#5" as data.
  bool next(const std::function<bool(std::string_view)>& is_name = {});
  /// The same for a table with a header: past the header's repeats, and failing for a row that is wider.
  bool next_record();
  [[nodiscard]] Rows& row() { return rows_; }
  [[nodiscard]] Marks marks() const;
  [[nodiscard]] NumberColumn number_column() const { return NumberColumn(marks()); }
  /// For numbers that are seldom grouped, such as coordinates, and so are only where the table shows it.
  [[nodiscard]] NumberColumn coordinate_column() const {
    const Marks own = marks();
    return NumberColumn(own == Marks::semicolons ? Marks::no_thousands : own);
  }
  /// The line of the first comment that next() passed below a row of data, or 0.
  [[nodiscard]] std::size_t first_comment_among_data() const { return first_comment_; }

 private:
  Rows rows_;
  Cells header_;
  std::size_t header_line_ = 0;
  bool has_title_ = false;
  std::vector<Cells> sample_;
  std::size_t first_data_line_ = 0;
  std::size_t first_comment_ = 0;
};

}  // namespace onetree
