#include "report/summary_html.hpp"

#include <fmt/format.h>

#include "onetree/report.hpp"
#include "report/answer.hpp"

namespace onetree {
namespace {

std::string sentence_html(const Sentence& sentence) {
  std::string text;
  for (std::size_t i = 0; i < sentence.parts.size(); ++i) {
    const std::string part = escape_html(sentence.parts[i]);
    text += i % 2 == 0 ? part : "<em>" + part + "</em>";
  }
  return text;
}

}  // namespace

std::string escape_html(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    const bool is_markup = std::string_view("<>&\"'").find(letter) != std::string_view::npos;
    escaped += is_markup ? fmt::format("&#{};", static_cast<int>(letter)) : std::string(1, letter);
  }
  return escaped;
}

std::string verdict_html(const Summary& summary, const Problem& problem, const Solution& result) {
  std::vector<std::string> sentences;
  for (const Sentence& sentence : answer(problem, result, summary))
    sentences.push_back(sentence_html(sentence));
  if (result.evaluation) sentences.push_back(sentence_html(summary.proven()));
  if (sentences.empty()) {
    sentences = {sentence_html(
        {{fmt::format("One tree serves any set of {}; connecting them all takes ", summary.words.terminals()),
          summary.words.amount(result.tree.weight()), "."}})};
  }
  return fmt::format("<h1>{}</h1>\n<p>{}</p>", sentences.front(),
                     fmt::join(sentences.begin() + 1, sentences.end(), " "));
}

std::string list_html(std::span<const std::string> sentences) {
  std::string text;
  for (const std::string& sentence : sentences) text += fmt::format("<li>{}</li>\n", escape_html(sentence));
  return text;
}

std::string proofs_html(const Summary& summary) {
  if (summary.trees.front().evaluation == nullptr) {
    return "<li>No bounds were computed, so this page does not say how near the best possible this is. Run "
           "<code>onetree evaluate</code> to find out.</li>";
  }
  std::string text = fmt::format("<li>{}</li>\n", sentence_html(summary.proven()));
  for (const Sentence& proof : summary.proofs()) text += fmt::format("<li>{}</li>\n", sentence_html(proof));
  return text;
}

std::string comparison_html(const Summary& summary) { return sentence_html(summary.comparison()); }

std::string table_html(const TextTable& table) {
  if (table.rows.empty()) return "";
  std::string text = "<div class=\"scrolls\"><table>\n";
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    text += "<tr>";
    for (std::size_t column = 0; column < table.rows[row].size(); ++column) {
      const std::string cell = escape_html(table.rows[row][column]);
      text += cell.empty() || (row > 0 && column > 0)
                  ? fmt::format("<td{}>{}</td>", cell.ends_with("more") ? " class=\"dearer\"" : "", cell)
                  : fmt::format("<th scope=\"{}\">{}</th>", row == 0 ? "col" : "row", cell);
    }
    text += "</tr>\n";
  }
  text += "</table></div>";
  if (table.notes.empty()) return text;
  return text +
         fmt::format("<p class=\"note\">{}</p>", escape_html(fmt::format("{}", fmt::join(table.notes, " "))));
}

}  // namespace onetree
