#include "io/lookalikes.hpp"

#include <string>
#include <string_view>
#include <vector>

#include "io/words.hpp"

namespace onetree {
namespace {

std::string plain_spelling(std::string_view name) {
  // For U+00E0 to U+00FF: the letter, and the low bits of its combining accent, counted from 'A'.
  constexpr std::string_view letters = "aaaaaa?ceeeeiiii?nooooo??uuuuy?y";
  constexpr std::string_view accents = "ABCDIK?hABCIABCI?DABCDI??ABCIB?I";
  if (name.ends_with('.')) name.remove_suffix(1);
  std::string plain = lower_case(name);
  for (std::size_t i = 0; i + 1 < plain.size(); ++i) {
    if (plain[i] == '\xC2' && plain[i + 1] == '\xA0') plain.replace(i, 2, 1, ' ');
    if (plain[i] != '\xC3') continue;
    const unsigned index = static_cast<unsigned char>(plain[i + 1]) % 32U;
    if (letters[index] == '?') continue;
    plain.replace(i, 2, {letters[index], '\xCC', static_cast<char>(0x80 + accents[index] - 'A')});
  }
  return plain;
}

}  // namespace

std::optional<std::pair<Vertex, Vertex>> find_lookalikes(const Names& names) {
  constexpr Vertex most_typed_names = 100'000;
  constexpr std::size_t longest_typed_name = 200;
  if (names.size() > most_typed_names) return std::nullopt;
  Names spellings;
  std::vector<Vertex> first_with;
  for (Vertex v = 0; v < names.size(); ++v) {
    const std::string name = names[v];
    if (name.size() < 2 || name.size() > longest_typed_name) continue;
    const Vertex spelling = spellings.intern(plain_spelling(name));
    if (spelling < first_with.size()) return std::pair(first_with[spelling], v);
    first_with.push_back(v);
  }
  return std::nullopt;
}

}  // namespace onetree
