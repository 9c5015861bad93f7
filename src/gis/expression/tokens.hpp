#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace onetree::expression {

struct Token {
  /// A `name` stands in quotes, and a `word` may be a keyword too.
  enum class Kind { number, text, name, word, symbol, end };
  Kind kind;
  /// Without its quotes.
  std::string text;

  /// Whether it is this symbol, or this word in any case.
  [[nodiscard]] bool is(std::string_view wanted) const;
};

/// The last is the end. Throws Refusal for a quote that is not closed.
std::vector<Token> tokens_of(std::string_view text);

}  // namespace onetree::expression
