// Matrix Market's coordinate format. Each stored entry is an edge, also a stored zero.
#include <cmath>

#include "io/graphs/numbered.hpp"
#include "io/graphs/plain_edges.hpp"
#include "io/graphs/weights.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

bool next_matrix_row(Rows& rows) {
  while (rows.next()) {
    if (!rows.is_comment()) return true;
  }
  return false;
}

double entry_weight(const Rows& rows, bool take_magnitude) {
  auto value = parse_number(rows[2]);
  if (value && *value < 0) {
    if (!take_magnitude) {
      rows.fail(
          "the entry {} is negative, so the entries are no lengths; use --weight abs for their "
          "magnitudes, or --weight hops",
          rows[2]);
    }
    value = -*value;
  }
  return require_weight(rows.input(), rows.line(), rows[2], value);
}

}  // namespace

Draft read_matrix_market(const InputText& input, const ReadRequest& request) {
  Rows rows(input);
  if (!rows.next() || !lower_case(rows[0]).ends_with("%matrixmarket") || !is_word(rows[1], "matrix")) {
    rows.fail("expected '%%MatrixMarket matrix coordinate'");
  }
  if (!is_word(rows[2], "coordinate"))
    rows.fail("only the sparse 'coordinate' layout is read, not {}", shown(rows[2]));
  const std::string field = lower_case(rows[3]);
  if (!is_among(field, "real double integer unsigned-integer pattern complex"))
    rows.fail("the type {} is unknown", shown(field));
  Draft draft{.directed = is_word(rows[4], "general")};
  draft.network.format = "Matrix Market";
  const bool has_values = field != "pattern";
  const bool take_magnitudes = has_values && is_word(request.options.weight, "abs");
  const bool use_values = take_magnitudes || use_own_weights(input, request, has_values, draft);
  if (use_values && field == "complex") rows.fail("complex entries are no lengths; use --weight hops");
  if (use_values)
    draft.network.weight_source = take_magnitudes ? "the entries' magnitudes" : "the matrix's entries";

  if (!next_matrix_row(rows)) rows.fail("the file ends before the matrix's size; is it cut short?");
  const Vertex count = vertex_count_field(rows, 0);
  if (count_field(rows, 1, "the number of columns") != count) {
    rows.fail("the matrix is {} by {}, but a graph's is square", rows[0], rows[1]);
  }
  const std::uint64_t stated = count_field(rows, 2, "the number of entries");
  draft.names = Names::numbered(count);
  std::vector<Edge>& edges = draft.network.edges;
  edges = read_plain_edges(rows, {0, has_values, 1, count}, request.options.threads);
  while (next_matrix_row(rows)) {
    const Vertex u = vertex_field(rows, 0, count);
    const Vertex v = vertex_field(rows, 1, count);
    // The diagonal is dropped as loops, so its sign does not matter.
    edges.push_back({u, v, use_values ? entry_weight(rows, take_magnitudes || u == v) : 1});
    require_no_more_fields(rows, field == "complex" ? 4 : has_values ? 3 : 2);
  }
  require_stated_count(input, edges.size(), stated, "entries");
  note_open_last_line(input, draft);
  return draft;
}

}  // namespace onetree
