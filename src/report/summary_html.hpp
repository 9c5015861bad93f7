#pragma once

#include <string>

#include "report/summary.hpp"

// The page's words and tables, which need no script to be read.
namespace onetree {

std::string escape_html(std::string_view text);

std::string verdict_html(const Summary& summary);
std::string figures_html(const Summary& summary, const Problem& problem);
/// With its notes. Empty for a table without rows.
std::string table_html(const TextTable& table);

}  // namespace onetree
