#include "report/summary_html.hpp"

#include <fmt/format.h>

#include "onetree/report.hpp"
#include "problem/sizing.hpp"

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

std::string verdict_html(const Summary& summary) {
  const ShownTree& own = summary.trees.front();
  std::vector<std::string> sentences;
  if (own.evaluation == nullptr) {
    sentences = {
        fmt::format("One {} serves any set of {}; connecting them all takes <em>{}</em>.", summary.words.tree,
                    summary.words.terminals(), summary.words.amount(summary.cost_of_all(*own.tree))),
        "No bounds were computed, so this page does not say how near the best possible that is. Run "
        "<code>onetree evaluate</code> to find out."};
  } else {
    sentences = {sentence_html(summary.comparison()), sentence_html(summary.guarantee())};
    std::erase(sentences, "");
  }
  for (const std::string& remark : summary.remarks()) sentences.push_back(escape_html(remark));
  return fmt::format("<h1>{}</h1>\n<p>{}</p>", sentences.front(),
                     fmt::join(sentences.begin() + 1, sentences.end(), " "));
}

std::string figures_html(const Summary& summary, const Problem& problem) {
  const auto figure = [](std::string_view label, std::string_view value) {
    return fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", label, value);
  };
  const Wording& words = summary.words;
  const Tree& tree = *summary.trees.front().tree;
  const auto reached = static_cast<double>(summary.reached());
  const auto possible = static_cast<double>(summary.possible());
  std::string text =
      figure(words.is_for_planners ? words.terminals() + " reached" : "vertices reached",
             with_commas(reached) + (reached < possible ? " of " + with_commas(possible) : ""));
  text += figure("if all connect", words.amount(summary.cost_of_all(tree)));
  if (!problem.pipes().empty()) text += figure("priced", money_text(priced_cost(problem, tree)));
  if (summary.has_probabilities())
    text += figure("expected", words.amount(expected_cost(tree, *problem.network().demand)));
  if (const Evaluation* own = summary.trees.front().evaluation; own != nullptr && own->regret)
    text += figure(problem.pipes().empty() ? "regret, at most" : "regret before prices, at most",
                   words.upper_amount(own->regret->upper));
  return text;
}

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
