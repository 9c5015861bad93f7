#pragma once

#include <optional>

#include "io/graphs/draft.hpp"
#include "io/text/table.hpp"

namespace onetree {

/// What each column of an edge list holds.
struct EdgeColumns {
  std::size_t source = 0;
  std::size_t target = 1;
  std::optional<std::size_t> weight;
  /// No row may be wider.
  std::size_t width = 2;
  /// Whether the header is one only by the look of it.
  bool header_is_guessed = false;
  /// Those of a tree's file.
  std::optional<std::size_t> graph_edge;
  std::optional<std::size_t> source_label;
  std::optional<std::size_t> target_label;
};

using EndColumns = std::pair<std::size_t, std::size_t>;
/// By their names.
std::optional<EndColumns> find_end_columns(const Cells& header);
/// By their names, or else the two from `first`, if those may be ends.
EndColumns choose_end_columns(const InputText& input, std::size_t line, const Cells& header,
                              std::size_t first = 0);

/// A Table::HeaderTest.
bool is_edge_header(std::span<const Cells> rows, std::size_t index);
/// It tells the draft where the weights come from and what was assumed.
EdgeColumns find_edge_columns(Table& table, const ReadRequest& request, Draft& draft);

}  // namespace onetree
