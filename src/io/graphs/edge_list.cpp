// Edge lists and CSV: an edge a row. A row with one name is a vertex without edges.
#include <fmt/format.h>

#include <algorithm>

#include "io/graphs/edge_columns.hpp"
#include "io/graphs/plain_edges.hpp"
#include "io/graphs/weights.hpp"
#include "io/text/lookalikes.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

// Gives the numbers of plain edges their vertices, in order of first appearance, as reading row by row would.
void intern_numbers(std::vector<Edge>& edges, Names& names) {
  Vertex largest = 0;
  for (const Edge& edge : edges) largest = std::max({largest, edge.u, edge.v});
  std::vector<Vertex> known(std::min<std::size_t>(largest + 1, 4 * edges.size()), no_vertex);
  const auto intern = [&](Vertex number) {
    if (number < known.size() && known[number] != no_vertex) return known[number];
    const fmt::format_int digits(number);
    const Vertex vertex = names.intern({digits.data(), digits.size()});
    if (number < known.size()) known[number] = vertex;
    return vertex;
  };
  for (Edge& edge : edges) {
    edge.u = intern(edge.u);
    edge.v = intern(edge.v);
  }
}

class EdgeListReader {
 public:
  EdgeListReader(const InputText& input, const ReadRequest& request)
      : input_(input),
        request_(request),
        table_(input, Rows::Quotes::csv, is_edge_header),
        row_(table_.row()) {}

  Draft read() {
    draft_.network.format = row_.delimiter() == ' ' ? "edge list" : "CSV";
    columns_ = find_edge_columns(table_, request_, draft_);
    if (!request_.as_tree) read_plain_rows();
    while (next_row()) read_row();
    weights_.finish(input_);
    check_guessed_header();
    settle_lone_vertices();
    request_.as_tree ? read_root_from_header() : note_lookalikes();
    if (const std::size_t line = table_.first_comment_among_data(); line > 0) {
      draft_.network.notices.push_back(
          fmt::format("lines that begin with # or %, such as line {}, were taken for comments", line));
    }
    return std::move(draft_);
  }

 private:
  struct LoneVertex {
    Vertex vertex;
    std::size_t line;
  };

  void read_plain_rows() {
    if (columns_.source != 0 || columns_.target != 1 || columns_.width > 3) return;
    const Rows::Mark start = row_.after();
    if (!next_row()) return;
    row_.seek(row_.before());
    std::vector<Edge> edges =
        read_plain_edges(row_, {.has_weight = columns_.width == 3}, request_.options.threads);
    // Decimal commas further on would put the decimal points here in doubt, so such a file is read row by
    // row.
    if (input_.content.find(row_.delimiter() == ',' ? '"' : ',', row_.after().offset) != std::string::npos) {
      return row_.seek(start);
    }
    intern_numbers(edges, draft_.names);
    draft_.network.edges = std::move(edges);
  }

  // Under a header, a name may begin with #, as hashtags do. A comment has a blank there, or no delimiter.
  bool next_row() {
    return table_.next([this](std::string_view first) {
      return row_.delimiter() != ' ' && !table_.header().empty() && row_.line() > table_.header_line() &&
             row_.size() > std::max(columns_.source, columns_.target) && first.size() > 1 &&
             !is_blank(first[1]);
    });
  }

  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return draft_.names_parents ? without_formula_guard(row_[column]) : row_[column];
  }

  void read_row() {
    if (row_.size() > columns_.width) {
      row_.fail("the row has {} fields, but {} {}; quote a name or number that holds the delimiter{}",
                row_.size(), table_.header().empty() ? "the others have" : "the header has", columns_.width,
                row_.delimiter() == ' ' ? ", or name another kind of file with --format" : "");
    }
    const std::string_view source = cell(columns_.source);
    const std::string_view target = cell(columns_.target);
    if (source.empty() || target.empty()) return read_lone_vertex(source, target);
    double weight = 1;
    if (columns_.weight) {
      const std::string_view text = row_[*columns_.weight];
      const auto number = weights_.parse(text, row_.line());
      if (!number && std::ranges::equal(row_.fields(), table_.header())) return;  // Two files were joined.
      weight = require_weight(input_, row_.line(), text, number);
    }
    const Edge edge{draft_.names.intern(source), draft_.names.intern(target), weight};
    draft_.network.edges.push_back(edge);
    if (!request_.as_tree) return;
    draft_.lines.push_back(row_.line());
    if (columns_.graph_edge) draft_.graph_edges.push_back(parse_edge_number(row_[*columns_.graph_edge]));
    if (columns_.source_label) draft_.set_label(edge.u, cell(*columns_.source_label));
    if (columns_.target_label) draft_.set_label(edge.v, cell(*columns_.target_label));
  }

  void read_lone_vertex(std::string_view source, std::string_view target) {
    if (request_.as_tree && draft_.names_parents && !target.empty() && !draft_.network.root) {
      draft_.network.root = draft_.names.intern(target);
      return;
    }
    const bool is_alone = std::ranges::count(row_.fields(), "") + 1 == std::ssize(row_.fields());
    const bool is_unsplit = row_.size() == 1 && row_.raw().find('"') == std::string_view::npos &&
                            trimmed(row_.raw()) == source &&
                            source.find_first_of(" \t,;") != std::string_view::npos;
    if (source.empty() || !is_alone || is_unsplit || !row_.has_line_end()) {
      row_.fail("expected an edge's two ends, but found {}{}", shown(row_.raw()),
                row_.has_line_end() ? "" : "; is the file cut short?");
    }
    lone_.push_back({draft_.names.intern(source), row_.line()});
  }

  void check_guessed_header() const {
    if (!columns_.header_is_guessed) return;
    const Cells& header = table_.header();
    if (draft_.names.find(header[columns_.source]) || draft_.names.find(header[columns_.target])) {
      input_.fail(table_.header_line(), "{}; if this line is a header, call the ends source and target",
                  weight_fault(header.back(), {}));
    }
  }

  void settle_lone_vertices() {
    if (lone_.empty()) return;
    const std::vector<Edge>& edges = draft_.network.edges;
    if (edges.empty() && lone_.size() > 1) input_.fail(0, "no line holds an edge; is this a graph's file?");
    std::vector<bool> has_edge(draft_.names.size());
    for (const Edge& edge : edges) has_edge[edge.u] = has_edge[edge.v] = true;
    for (const LoneVertex& lone : lone_) {
      if (has_edge[lone.vertex])
        input_.fail(lone.line, "the edge at {} lacks its other end", shown(draft_.names[lone.vertex]));
    }
    draft_.network.notices.push_back(
        fmt::format("{} one name only, and so a vertex without edges; the first is line {}",
                    counted(lone_.size(), "row has", "rows have"), lone_[0].line));
  }

  void note_lookalikes() {
    const auto pair = find_lookalikes(draft_.names);
    if (!pair) return;
    draft_.network.notices.push_back(fmt::format("{} and {} look alike, but are two vertices",
                                                 shown(draft_.names[pair->first]),
                                                 shown(draft_.names[pair->second])));
  }

  void read_root_from_header() {
    constexpr std::string_view mark = "root=";
    for (const std::string& name : table_.header()) {
      if (name.starts_with(mark) && draft_.names.size() == 0)
        draft_.network.root = draft_.names.intern(name.substr(mark.size()));
    }
  }

  const InputText& input_;
  const ReadRequest& request_;
  Table table_;
  Rows& row_;
  NumberColumn weights_ = table_.number_column();
  EdgeColumns columns_;
  Draft draft_;
  std::vector<LoneVertex> lone_;
};

}  // namespace

Draft read_edge_list(const InputText& input, const ReadRequest& request) {
  if (looks_like_networkx_list(input)) return read_networkx_list(input, request);
  return EdgeListReader(input, request).read();
}

}  // namespace onetree
