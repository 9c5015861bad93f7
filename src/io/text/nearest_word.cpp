#include <algorithm>
#include <numeric>
#include <utility>

#include "io/text/words.hpp"

namespace onetree {
namespace {

/// Two letters that changed places count as one slip.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector rows(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  std::iota(rows[0].begin(), rows[0].end(), 0U);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    rows[i][0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      rows[i][j] = std::min(
          {rows[i - 1][j] + 1, rows[i][j - 1] + 1, rows[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        rows[i][j] = std::min(rows[i][j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows.back().back();
}

}  // namespace

std::string_view nearest_word(std::string_view typed, std::span<const std::string_view> known) {
  const std::string word = lower_case(typed.substr(0, 80));
  return std::ranges::min(known, {}, [&](std::string_view each) {
    // A word that was cut short is far from the whole by its letters, but leaves no doubt.
    return std::pair(word.size() < 4 || !each.starts_with(word), edit_distance(word, each));
  });
}

}  // namespace onetree
