#include "report/summary_html.hpp"

#include <fmt/format.h>

namespace onetree {
namespace {

std::string cell_html(const TextTable& table, std::size_t row, std::size_t column) {
  const std::string cell = escape_html(table.rows[row][column]);
  if (!cell.empty() && (row == 0 || column == 0))
    return fmt::format("<th scope=\"{}\">{}</th>", row == 0 ? "col" : "row", cell);
  return fmt::format("<td data-label=\"{}\"{}>{}</td>", escape_html(table.rows.front()[column]),
                     !table.has_words && (cell.ends_with("more") || (cell.size() > 1 && cell.front() == '-'))
                         ? " class=\"dearer\""
                         : "",
                     cell);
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

std::string sentence_html(const Sentence& sentence) {
  std::string text;
  for (std::size_t i = 0; i < sentence.parts.size(); ++i) {
    const std::string part = escape_html(sentence.parts[i]);
    text += i % 2 == 0 ? part : "<em>" + part + "</em>";
  }
  return text;
}

std::string list_html(std::span<const Sentence> sentences) {
  std::string text;
  for (const Sentence& sentence : sentences) text += fmt::format("<li>{}</li>\n", sentence_html(sentence));
  return text.empty() ? "" : "<ul>" + text + "</ul>";
}

std::string list_html(std::span<const std::string> sentences) {
  std::vector<Sentence> plain;
  for (const std::string& sentence : sentences) plain.push_back({{sentence}});
  return list_html(plain);
}

std::string tiles_html(std::span<const KeyFigure> figures) {
  std::string text;
  for (const KeyFigure& figure : figures) {
    text += fmt::format("<li><span>{}</span> <strong>{}</strong> <small>{}</small></li>\n",
                        escape_html(figure.label), escape_html(figure.value), escape_html(figure.remark));
  }
  return text;
}

std::string table_html(const TextTable& table) {
  if (table.rows.empty()) return "";
  // On a phone, a wider one has a block for each row.
  const std::size_t columns = table.rows.front().size();
  const bool is_wide = columns > 4 || (columns == 4 && table.sums.empty());
  std::string text =
      fmt::format("<table class=\"{}\">\n", table.has_words ? "words" : (is_wide ? "wide" : ""));
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    text +=
        row == 0 ? "<thead><tr>" : (std::ranges::count(table.sums, row) > 0 ? "<tr class=\"sum\">" : "<tr>");
    for (std::size_t column = 0; column < columns; ++column) text += cell_html(table, row, column);
    text += row == 0 ? "</tr></thead>\n" : "</tr>\n";
  }
  text += "</table>";
  if (table.notes.empty()) return text;
  return text +
         fmt::format("<p class=\"note\">{}</p>", escape_html(fmt::format("{}", fmt::join(table.notes, " "))));
}

std::string card_html(std::string_view id, std::string_view heading, const std::string& body) {
  if (body.empty()) return "";
  return fmt::format("<section class=\"card\" id=\"{}\">\n<h2>{}</h2>\n{}</section>\n", id,
                     escape_html(heading), body);
}

}  // namespace onetree
