#pragma once

#include <string>

#include "report/key_figures.hpp"
#include "report/summary.hpp"

// The page's words and tables, which need no script to be read. Each is empty if it has nothing to show.
namespace onetree {

std::string escape_html(std::string_view text);

std::string sentence_html(const Sentence& sentence);
std::string list_html(std::span<const Sentence> sentences);
std::string list_html(std::span<const std::string> sentences);
std::string tiles_html(std::span<const KeyFigure> figures);
/// With its notes.
std::string table_html(const TextTable& table);
std::string card_html(std::string_view id, std::string_view heading, const std::string& body);

}  // namespace onetree
