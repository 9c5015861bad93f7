#pragma once

#include <string>

#include "report/summary.hpp"

// The page's words and tables, which need no script to be read.
namespace onetree {

std::string escape_html(std::string_view text);

/// The heading, and the rest of the answer below it.
std::string verdict_html(const Summary& summary, const Problem& problem, const Solution& result);
std::string comparison_html(const Summary& summary);
/// These two give the items of a list.
std::string list_html(std::span<const std::string> sentences);
std::string proofs_html(const Summary& summary);
/// With its notes. Empty for a table without rows.
std::string table_html(const TextTable& table);

}  // namespace onetree
