#include "io/graphs/edge_columns.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "io/graphs/weights.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

bool has_number(const Cells& row) {
  return std::ranges::any_of(row, [](const std::string& cell) { return is_number(cell); });
}

bool is_numeric_column(std::span<const Cells> rows, std::size_t column) {
  bool has_value = false;
  for (const Cells& row : rows) {
    if (column >= row.size() || row[column].empty()) continue;
    if (!is_number(row[column])) return false;
    has_value = true;
  }
  return has_value;
}

// Words above a column of numbers, unless they are a spreadsheet's words for a missing number.
bool begins_with_unknown_header(std::span<const Cells> rows) {
  if (rows.size() < 2 || rows[0].size() < 2 || has_number(rows[0])) return false;
  if (std::ranges::max(rows.subspan(1), {}, &Cells::size).size() != rows[0].size()) return false;
  const Cells& first = rows[0];
  if (first.size() == 2) {
    return is_numeric_column(rows.subspan(1), 1) &&
           (is_numeric_column(rows.subspan(1), 0) || find_column(first, usual_weight_names));
  }
  for (std::size_t column = 2; column < first.size(); ++column) {
    const std::string key = column_key(first[column]);
    if (key.empty() || key[0] == '#' || is_among(key, "na n/a null none ?")) continue;
    if (is_numeric_column(rows.subspan(1), column)) return true;
  }
  return false;
}

void find_named_columns(Table& table, const ReadRequest& request, EdgeColumns& columns, Draft& draft) {
  const Cells& header = table.header();
  const InputText& input = table.row().input();
  columns.width = header.size();
  std::tie(columns.source, columns.target) =
      choose_end_columns(input, table.header_line(), header, columns.source);
  if (!find_end_columns(header)) {
    draft.network.notices.push_back(
        fmt::format("line {} was taken for a header, with the edges' ends under {} and {}",
                    table.header_line(), shown(header[columns.source]), shown(header[columns.target])));
  }
  if (table.has_title()) {
    draft.network.notices.push_back(
        fmt::format("what stands above the header in line {} was not read", table.header_line()));
  }

  std::vector<std::size_t> others;
  Cells names;
  for (std::size_t column = 0; column < header.size(); ++column) {
    if (column == columns.source || column == columns.target) continue;
    others.push_back(column);
    names.push_back(header[column]);
    if (is_numeric_column(table.sample(), column) && !is_identifier_name(header[column])) {
      draft.other_numbers.push_back(header[column]);
    }
  }
  if (const auto chosen = choose_weight_attribute(input, request, names, "column", draft))
    columns.weight = others[*chosen];
  draft.names_parents = column_key(header[columns.source]) == "parent";
  if (!request.as_tree) return;
  for (const std::string& cell : header) {
    if (cell.starts_with(built_with_cell)) draft.network.built_with = cell.substr(built_with_cell.size());
  }
  columns.graph_edge = find_column(header, "edge");
  columns.source_label = find_column(header, "parentlabel");
  columns.target_label = find_column(header, "childlabel");
}

// Without a header a column's name is its number, from 1.
void find_unnamed_columns(Table& table, const ReadRequest& request, EdgeColumns& columns, Draft& draft) {
  const InputText& input = table.row().input();
  const std::size_t third = columns.target + 1;
  // The usual width, so that the odd row is the one to blame. A tie goes to three columns.
  std::map<std::size_t, std::size_t> votes;
  for (const Cells& row : table.sample()) {
    if (row.size() >= third) votes[row.size()] += row.size() == third + 1 ? 101 : 100;
  }
  columns.width = votes.empty() ? third : std::ranges::max_element(votes, {}, [](const auto& vote) {
                                            return vote.second;
                                          })->first;
  if (columns.width == third && votes.contains(third + 1)) ++columns.width;  // Some weights are missing.

  const std::string& asked = request.options.weight;
  if (is_computed_weight(asked)) return;
  if (const auto number = parse_count(asked); number && *number > third && *number <= columns.width) {
    columns.weight = *number - 1;
  } else if (!asked.empty() &&
             !(columns.width == third + 1 && is_among(lower_case(asked), usual_weight_names))) {
    input.fail(0, "--weight {}: the file has no header, and {} columns; give a column's number, or hops",
               shown(asked), columns.width);
  } else if (columns.width > third) {
    columns.weight = third;
    for (std::size_t column = third + 1; column < columns.width; ++column) {
      // A tree's fourth column is the number of its edge.
      if (request.as_tree || !is_numeric_column(table.sample(), column)) continue;
      input.fail(
          0,
          "the file has {} columns and no header, so the weights are in doubt; choose with --weight {}, "
          "--weight {} or --weight hops, or name another kind of file with --format",
          columns.width, third + 1, column + 1);
    }
  }
  if (columns.weight) draft.network.weight_source = fmt::format("column {}", *columns.weight + 1);
}

}  // namespace

std::optional<EndColumns> find_end_columns(const Cells& header) {
  // Earlier pairs win where a table has several, as OSMnx's have u, v, from and to.
  constexpr std::array<std::pair<std::string_view, std::string_view>, 8> pairs{{
      {"parent", "child"},
      {"source sourceid sourcenode src", "target targetid targetnode dst dest destination tgt"},
      {"u", "v"},
      {"from fromid fromnode fromnodeid frombus", "to toid tonode tonodeid tobus"},
      {"node1 vertex1 id1 nodea bus0", "node2 vertex2 id2 nodeb bus1"},
      {"start startnode startid", "end endnode endid"},
      {"origin", "destination"},
      {"tail", "head"},
  }};
  for (const auto& [source_words, target_words] : pairs) {
    const auto source = find_column(header, source_words);
    const auto target = source ? find_column(header, target_words) : std::nullopt;
    if (target) return EndColumns{*source, *target};
  }
  return std::nullopt;
}

EndColumns choose_end_columns(const InputText& input, std::size_t line, const Cells& header,
                              std::size_t first) {
  if (const auto ends = find_end_columns(header)) return *ends;
  for (const std::size_t end : {first, first + 1}) {
    if (end >= header.size() || is_identifier_name(header[end]) ||
        is_among(column_key(header[end]), usual_weight_names)) {
      input.fail(line, "cannot tell which of {} are an edge's ends; call them source and target",
                 shown_list(header));
    }
  }
  return {first, first + 1};
}

bool is_edge_header(std::span<const Cells> rows, std::size_t index) {
  const Cells& row = rows[index];
  const auto ends = find_end_columns(row);
  if (!ends || (has_number(row) && !find_column(row, usual_weight_names))) return false;
  const auto above = rows.first(index);
  if (row.size() > 2) {
    return std::ranges::none_of(
        above, [&](const Cells& other) { return other.size() == row.size() && is_number(other.back()); });
  }
  // Two words alone may be an edge between vertices of those names.
  const bool is_terse = row[0].size() == 1;
  const bool recurs = std::ranges::any_of(rows, [&](const Cells& other) {
    return other != row && std::ranges::find_first_of(other, row) != other.end();
  });
  const bool follows_edges = std::ranges::any_of(above, [](const Cells& other) { return other.size() == 2; });
  return is_terse ? !recurs && !follows_edges : !(recurs && follows_edges);
}

EdgeColumns find_edge_columns(Table& table, const ReadRequest& request, Draft& draft) {
  EdgeColumns columns{.source = table.margin(), .target = table.margin() + 1};
  columns.header_is_guessed = table.header().empty() && begins_with_unknown_header(table.sample());
  if (columns.header_is_guessed) table.take_first_row_as_header();
  (table.header().empty() ? find_unnamed_columns : find_named_columns)(table, request, columns, draft);
  return columns;
}

}  // namespace onetree
