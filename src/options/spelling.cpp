#include <algorithm>
#include <cctype>

#include "onetree/options.hpp"

namespace onetree {
namespace {

bool is_letter_or_digit(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0; }

// A full stop belongs to a word only inside it, as in a file's name.
std::size_t end_of_word(std::string_view text, std::size_t at) {
  const auto is_part = [&](std::size_t i) {
    return i < text.size() &&
           (is_letter_or_digit(text[i]) || std::string_view("-_/").find(text[i]) != text.npos);
  };
  while (is_part(at) || (at < text.size() && text[at] == '.' && is_part(at + 1))) ++at;
  return at;
}

// An apostrophe, which follows a letter, opens no quotation.
std::size_t end_of_quotation(std::string_view text, std::size_t at) {
  if (text[at] != '\'' || (at > 0 && is_letter_or_digit(text[at - 1]))) return at;
  const std::size_t closing = text.find('\'', at + 1);
  return closing == std::string_view::npos ? at : closing + 1;
}

}  // namespace

std::string respelled(std::string_view message, const Spelling& spelling) {
  std::string text;
  for (std::size_t at = 0, end = 0; at < message.size(); at = end) {
    end = std::max({at + 1, end_of_quotation(message, at), end_of_word(message, at)});
    const std::string_view word = message.substr(at, end - at);
    const auto found = spelling.find(word);
    text += found == spelling.end() ? word : found->second;
  }
  return text;
}

}  // namespace onetree
