#include "io/text/rows.hpp"

#include "io/text/limits.hpp"
#include "io/text/words.hpp"

namespace onetree {

namespace {

std::size_t field_end(std::string_view text, std::size_t at, char delimiter) {
  for (; at < text.size(); ++at) {
    const char c = text[at];
    if (c == delimiter ||
        (static_cast<unsigned char>(c) < ' ' && (is_line_end(c) || (c == '\t' && delimiter == ' '))))
      break;
  }
  return at;
}

}  // namespace

std::size_t Rows::past_padding(std::size_t at) const {
  while (at < text_.size() && (text_[at] == ' ' || (text_[at] == '\t' && delimiter_ != '\t'))) ++at;
  return at;
}

// False if the quotes turn out not to enclose a field, as in: "Big" Joe.
bool Rows::take_quoted_field(std::size_t& at) {
  std::size_t close = at + 1;
  std::size_t lines = 0;
  bool has_escapes = false;
  for (;; ++close) {
    if (close == text_.size()) {
      if (is_comment_) return false;
      fail("a quote is not closed; is the file cut short?");
    }
    if (is_line_end(text_[close])) {
      if (is_comment_) return false;
      if (!text_.substr(close).starts_with("\r\n")) ++lines;
    }
    if (text_[close] != '"') continue;
    if (!text_.substr(close).starts_with("\"\"")) break;
    has_escapes = true;
    ++close;
  }
  const std::size_t end = delimiter_ == ' ' ? close + 1 : past_padding(close + 1);
  if (field_end(text_.substr(0, end + 1), end, delimiter_) != end) return false;

  std::string_view field = text_.substr(at + 1, close - at - 1);
  if (has_escapes) {
    std::string& plain = unescaped_.emplace_front();
    for (std::size_t i = 0; i < field.size(); i += field[i] == '"' ? 2 : 1) plain += field[i];
    field = plain;
  }
  fields_.push_back(quotes_ == Quotes::guarded ? without_formula_guard(field) : field);
  next_.lines_before += lines;
  at = end;
  return true;
}

bool Rows::names_delimiter() const { return raw_.size() == 5 && is_word(raw_.substr(0, 4), "sep="); }

bool Rows::next_line() {
  fields_.clear();
  unescaped_.clear();
  if (next_.offset >= text_.size()) return false;
  start_ = next_;
  std::size_t at = past_padding(start_.offset);
  const std::string_view rest = text_.substr(at);
  is_comment_ = rest.starts_with('#') || rest.starts_with('%') || rest.starts_with("```");
  while (at < text_.size() && !is_line_end(text_[at])) {
    if (fields_.size() == limits::fields_per_line) {
      fail("the line has more than the limit of {} fields", limits::fields_per_line);
    }
    if (text_[at] != '"' || quotes_ == Quotes::none || !take_quoted_field(at)) {
      const std::size_t begin = at;
      at = field_end(text_, at, delimiter_);
      const std::string_view field(text_.data() + begin, at - begin);
      // As signed bytes, those of a no-break space are below ' ' too.
      const bool is_trim = field.empty() || (static_cast<signed char>(field.front()) > ' ' &&
                                             static_cast<signed char>(field.back()) > ' ');
      fields_.push_back(is_trim ? field : trimmed(field));
    }
    if (at < text_.size() && text_[at] == delimiter_) ++at;
    at = past_padding(at);
  }
  while (!fields_.empty() && fields_.back().empty()) fields_.pop_back();
  raw_ = text_.substr(start_.offset, at - start_.offset);
  if (at < text_.size()) at += text_.substr(at).starts_with("\r\n") ? 2 : 1;
  next_ = {at, next_.lines_before + 1};
  return true;
}

bool Rows::next() {
  while (next_line()) {
    if (!fields_.empty()) return true;
  }
  return false;
}

}  // namespace onetree
