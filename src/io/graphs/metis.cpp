// METIS: a header `n m [fmt [ncon]]`, then one line for each vertex with its neighbours, so that every edge
// is listed from both ends. The digits of fmt say whether there are vertex sizes, vertex weights and edge
// weights.
#include <algorithm>
#include <tuple>

#include "io/graphs/numbered.hpp"
#include "io/graphs/weights.hpp"
#include "io/text/numbers.hpp"

namespace onetree {
namespace {

bool next_metis_line(Rows& rows) {
  while (rows.next_line()) {
    if (!rows.is_comment()) return true;
  }
  return false;
}

bool find_metis_header(Rows& rows) {
  while (next_metis_line(rows) && rows.size() == 0) {
  }
  const auto is_count = [](std::string_view field) { return parse_count(field).has_value(); };
  return rows.size() >= 2 && rows.size() <= 4 && std::ranges::all_of(rows.fields(), is_count) &&
         rows[2].size() <= 3 && rows[2].find_first_not_of("01") == std::string_view::npos;
}

void require_both_directions(const InputText& input, std::vector<Edge> forward, std::vector<Edge> backward) {
  const auto key = [](const Edge& edge) { return std::tuple(edge.u, edge.v, edge.weight); };
  std::ranges::sort(forward, {}, key);
  std::ranges::sort(backward, {}, key);
  const auto [one, other] = std::ranges::mismatch(forward, backward, {}, key, key);
  if (one == forward.end() && other == backward.end()) return;
  const Edge& odd =
      other == backward.end() || (one != forward.end() && key(*one) < key(*other)) ? *one : *other;
  input.fail(0, "the edge {} - {} is not listed alike from both its ends", odd.u + 1, odd.v + 1);
}

}  // namespace

bool looks_like_metis(const InputText& input) {
  Rows rows(input);
  if (!find_metis_header(rows)) return false;
  const std::uint64_t count = *parse_count(rows[0]);
  // A large edge list is not worth a pass to count its lines, and a header's count of edges bounds its size.
  constexpr std::size_t widest_entry = 64;
  const std::size_t entries = (input.content.size() - rows.after().offset) / widest_entry / 4;
  if (rows.size() < 4 && entries > 1000 && entries > count && entries - count > *parse_count(rows[1]))
    return false;
  for (std::uint64_t line = 0; next_metis_line(rows); ++line) {
    if (line >= count && rows.size() > 0) return false;
  }
  return true;
}

Draft read_metis(const InputText& input, const ReadRequest& request) {
  Rows rows(input);
  if (!find_metis_header(rows))
    rows.fail("expected METIS's header: vertices, edges, and perhaps fmt and ncon");
  const Vertex count = vertex_count_field(rows, 0);
  const std::uint64_t stated = count_field(rows, 1, "the number of edges");
  const std::uint64_t flags = parse_count(rows[2]).value_or(0);
  const std::uint64_t vertex_weights = flags / 10 % 10 == 0 ? 0 : parse_count(rows[3]).value_or(1);
  const std::size_t skipped = flags / 100 + std::min<std::uint64_t>(vertex_weights, input.content.size());
  const bool has_weights = flags % 10 == 1;

  Draft draft{.names = Names::numbered(count)};
  draft.network.format = "METIS";
  if (skipped > 0) draft.network.notices.emplace_back("the vertices' weights were not read");
  const bool use_weights = use_own_weights(input, request, has_weights, draft);
  std::vector<Edge>& edges = draft.network.edges;
  std::vector<Edge> backward;
  for (Vertex u = 0; u < count; ++u) {
    if (!next_metis_line(rows)) require_stated_count(input, u, count, "vertices");
    if (rows.size() < skipped) rows.fail("the vertex's weights are missing");
    for (std::size_t field = skipped; field < rows.size(); field += has_weights ? 2 : 1) {
      const Vertex v = vertex_field(rows, field, count);
      if (v == u) rows.fail("vertex {} lists itself, which METIS forbids", u + 1);
      const double weight = use_weights ? weight_field(rows, field + 1) : 1;
      (u < v ? edges : backward).push_back({std::min(u, v), std::max(u, v), weight});
    }
  }
  while (next_metis_line(rows)) {
    if (rows.size() > 0) rows.fail("there are more lines than the header's {} vertices", count);
  }
  require_both_directions(input, edges, std::move(backward));
  require_stated_count(input, edges.size(), stated, "edges");
  return draft;
}

}  // namespace onetree
