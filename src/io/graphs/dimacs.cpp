// The DIMACS family: `p sp` with lines `a u v weight`, `p edge` with `e u v`, and PACE's `p tw` with `u v`.
#include "io/graphs/numbered.hpp"
#include "io/graphs/plain_edges.hpp"
#include "io/graphs/weights.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

// A line `n` gives a vertex a value, which is of no use here.
bool next_dimacs_row(Rows& rows, bool skips_vertices = true) {
  while (rows.next()) {
    if (skips_vertices && is_word(rows[0], "n")) continue;
    if (!rows.is_comment() && !rows[0].starts_with('c') && rows[0] != "C") return true;
  }
  return false;
}

bool is_problem_line(const Rows& rows) {
  return is_word(rows[0], "p") && is_among(lower_case(rows[1]), "sp tw edge edges col");
}

}  // namespace

bool looks_like_dimacs(const InputText& input) {
  Rows rows(input);
  return next_dimacs_row(rows, false) && is_problem_line(rows) && parse_count(rows[2]);
}

Draft read_dimacs(const InputText& input, const ReadRequest& request) {
  Rows rows(input);
  if (!next_dimacs_row(rows) || !is_problem_line(rows)) rows.fail("expected 'p sp', 'p tw' or 'p edge'");
  const std::string problem = lower_case(rows[1]);
  const std::string_view tag = problem == "sp" ? "a" : problem == "tw" ? "" : "e";
  const Vertex count = vertex_count_field(rows, 2);
  const std::uint64_t stated = count_field(rows, 3, "the number of edges");

  Draft draft{.names = Names::numbered(count), .directed = problem == "sp"};
  draft.network.format = "DIMACS p " + problem;
  const std::size_t first = tag.size();
  Rows::Mark body = rows.after();
  if (next_dimacs_row(rows)) body = rows.before();
  const bool has_weights = problem == "sp" || rows.size() > first + 2;
  const bool use_weights = use_own_weights(input, request, has_weights, draft);
  rows.seek(body);

  std::vector<Edge>& edges = draft.network.edges;
  edges =
      read_plain_edges(rows, {tag.empty() ? '\0' : tag[0], has_weights, 1, count}, request.options.threads);
  while (next_dimacs_row(rows)) {
    if (!tag.empty() && !is_word(rows[0], tag)) rows.fail("expected '{}', but found {}", tag, shown(rows[0]));
    edges.push_back({vertex_field(rows, first, count), vertex_field(rows, first + 1, count),
                     use_weights ? weight_field(rows, first + 2) : 1});
    require_no_more_fields(rows, first + (has_weights ? 3 : 2));
  }
  require_stated_count(input, edges.size(), stated, "edges");
  note_open_last_line(input, draft);
  return draft;
}

}  // namespace onetree
