#pragma once

#include <forward_list>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/text/input_text.hpp"

namespace onetree {

/// Splits a text into lines, ended by LF, CRLF or CR, and each line into trimmed fields.
class Rows {
 public:
  enum class Quotes {
    /// Ordinary characters.
    none,
    /// As in CSV: "a ""b""" is one field, and may span lines.
    csv,
    /// The same, and a quoted field loses its guard against spreadsheet formulas.
    guarded
  };

  /// A place between two rows.
  struct Mark {
    std::size_t offset = 0;
    std::size_t lines_before = 0;
  };

  /// The delimiter ' ' stands for any run of spaces and tabs.
  explicit Rows(const InputText& input, char delimiter = ' ', Quotes quotes = Quotes::none)
      : input_(&input), text_(input.content), delimiter_(delimiter), quotes_(quotes) {}

  /// Moves to the next line, and returns false at the end. Fields last until the next move.
  bool next_line();
  /// The same, but past lines without fields.
  bool next();

  /// Empty fields at the end do not count.
  [[nodiscard]] std::size_t size() const { return fields_.size(); }
  /// Empty beyond the last.
  [[nodiscard]] std::string_view operator[](std::size_t index) const {
    return index < fields_.size() ? fields_[index] : std::string_view();
  }
  [[nodiscard]] std::span<const std::string_view> fields() const { return fields_; }
  void keep_fields(std::size_t count) { fields_.resize(count); }
  /// The row as it stands in the file.
  [[nodiscard]] std::string_view raw() const { return raw_; }
  /// Whether it begins with # or %, or is a code fence that was pasted with the data.
  [[nodiscard]] bool is_comment() const { return is_comment_; }
  /// Whether it is Excel's way to name the delimiter: "sep=;".
  [[nodiscard]] bool names_delimiter() const;
  [[nodiscard]] bool has_line_end() const { return raw_.data() + raw_.size() != text_.data() + text_.size(); }
  [[nodiscard]] std::size_t line() const { return start_.lines_before + 1; }

  [[nodiscard]] Mark before() const { return start_; }
  [[nodiscard]] Mark after() const { return next_; }
  void seek(Mark mark) { next_ = mark; }
  [[nodiscard]] char delimiter() const { return delimiter_; }
  [[nodiscard]] const InputText& input() const { return *input_; }

  template <class... Arguments>
  [[noreturn]] void fail(fmt::format_string<Arguments...> format, Arguments&&... arguments) const {
    input_->fail(line(), format, std::forward<Arguments>(arguments)...);
  }

 private:
  [[nodiscard]] std::size_t past_padding(std::size_t at) const;
  bool take_quoted_field(std::size_t& at);

  const InputText* input_;
  std::string_view text_;
  char delimiter_;
  Quotes quotes_;
  Mark start_;
  Mark next_;
  std::string_view raw_;
  bool is_comment_ = false;
  std::vector<std::string_view> fields_;
  std::forward_list<std::string> unescaped_;
};

}  // namespace onetree
