#include "gis/expression/tokens.hpp"

#include <fmt/format.h>

#include "gis/expression/value.hpp"
#include "io/text/words.hpp"

namespace onetree::expression {
namespace {

bool is_in_a_word(char c) {
  return static_cast<unsigned char>(c) >= 0x80 || std::isalnum(c) != 0 || c == '_' || c == '$' || c == '@';
}

std::string_view without_comments(std::string_view text) {
  for (text = trimmed(text); text.starts_with("--") || text.starts_with("/*"); text = trimmed(text)) {
    const std::string_view end = text[0] == '-' ? "\n" : "*/";
    const std::size_t found = text.find(end, 2);
    text.remove_prefix(found == std::string_view::npos ? text.size() : found + end.size());
  }
  return text;
}

Token take_quoted(std::string_view& rest) {
  const char quote = rest[0] == '[' ? ']' : rest[0];
  Token token{quote == '\'' ? Token::Kind::text : Token::Kind::name, ""};
  for (std::size_t at = 1; at < rest.size(); ++at) {
    const char next = at + 1 < rest.size() ? rest[at + 1] : '\0';
    if (rest[at] == quote && next != quote) {
      rest.remove_prefix(at + 1);
      return token;
    }
    const std::size_t escape = quote == '\'' && rest[at] == '\\' ? std::string_view("\\'nt").find(next) : 4;
    token.text += escape < 4 ? "\\'\n\t"[escape] : rest[at];
    at += escape < 4 || rest[at] == quote ? 1 : 0;
  }
  throw Refusal(fmt::format("the quote at {} is not closed", shown(rest)));
}

Token take_token(std::string_view& rest) {
  if (std::string_view("'\"`[").find(rest[0]) != std::string_view::npos) return take_quoted(rest);
  const bool is_number = is_digit(rest[0]) || (rest[0] == '.' && rest.size() > 1 && is_digit(rest[1]));
  const auto goes_on = [&](std::size_t at) {
    const bool is_exponent = (rest[at] == '+' || rest[at] == '-') && (rest[at - 1] | ' ') == 'e';
    return (is_in_a_word(rest[at]) && !rest.substr(at).starts_with("\xC2\xA0")) ||
           (is_number && (rest[at] == '.' || is_exponent));
  };
  const bool is_symbol = !is_number && !is_in_a_word(rest[0]);
  std::size_t size = is_symbol && is_among(rest.substr(0, 2), "<= >= <> != == || // << >>") ? 2 : 1;
  while (!is_symbol && size < rest.size() && goes_on(size)) ++size;
  Token token{is_symbol ? Token::Kind::symbol : (is_number ? Token::Kind::number : Token::Kind::word),
              std::string(rest.substr(0, size))};
  rest.remove_prefix(size);
  return token;
}

}  // namespace

bool Token::is(std::string_view wanted) const {
  return (kind == Kind::word || kind == Kind::symbol) && is_word(text, wanted);
}

std::vector<Token> tokens_of(std::string_view text) {
  std::vector<Token> tokens;
  while (!(text = without_comments(text)).empty()) tokens.push_back(take_token(text));
  tokens.push_back({Token::Kind::end, ""});
  return tokens;
}

}  // namespace onetree::expression
