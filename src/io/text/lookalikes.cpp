#include "io/text/lookalikes.hpp"

#include <string>
#include <string_view>
#include <vector>

#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace onetree {

std::string canonical_spelling(std::string_view name) {
  // For U+00E0 to U+00FF, and the capitals before them: the letter, and the low bits of its combining accent,
  // counted from 'A'.
  constexpr std::string_view letters = "aaaaaa?ceeeeiiii?nooooo??uuuuy?y";
  constexpr std::string_view accents = "ABCDIK?hABCIABCI?DABCDI??ABCIB?I";
  std::string text(name);
  for (std::size_t i = 0; i + 1 < text.size(); ++i) {
    if (text[i] == '\xC2' && text[i + 1] == '\xA0') text.replace(i, 2, 1, ' ');
    if (text[i] != '\xC3') continue;
    const auto code = static_cast<unsigned char>(text[i + 1]);
    const unsigned index = code % 32U;
    constexpr unsigned sharp_s = 0x9F;
    if (letters[index] == '?' || code == sharp_s) continue;
    const auto letter = static_cast<char>(code < sharp_s ? letters[index] - 'a' + 'A' : letters[index]);
    text.replace(i, 2, {letter, '\xCC', static_cast<char>(0x80 + accents[index] - 'A')});
  }
  return text;
}

std::optional<std::pair<Vertex, Vertex>> find_lookalikes(const Names& names) {
  constexpr Vertex most_typed_names = 100'000;
  constexpr std::size_t longest_typed_name = 200;
  if (names.size() > most_typed_names) return std::nullopt;
  Vertex numbers = 0;
  while (numbers < names.size() && parse_count(names[numbers])) ++numbers;
  if (numbers == names.size()) return std::nullopt;
  Names spellings;
  std::vector<Vertex> first_with;
  for (Vertex v = 0; v < names.size(); ++v) {
    std::string name = names[v];
    if (name.size() < 2 || name.size() > longest_typed_name) continue;
    if (name.ends_with('.')) name.pop_back();
    const Vertex spelling = spellings.intern(lower_case(canonical_spelling(name)));
    if (spelling < first_with.size()) return std::pair(first_with[spelling], v);
    first_with.push_back(v);
  }
  return std::nullopt;
}

}  // namespace onetree
