// PACE's .td format: `s td BAGS LARGEST VERTICES`, a line `b NUMBER VERTEX...` for each bag, and a line of
// two bags' numbers for each edge between them.
#include <algorithm>

#include "io/graphs/draft.hpp"
#include "io/graphs/numbered.hpp"
#include "io/text/words.hpp"
#include "io/vertices/vertex_files.hpp"

namespace onetree {

Decomposition parse_decomposition(const InputText& input, VertexFinder& finder) {
  const bool is_in_stp = looks_like_stp(input);
  Rows rows(input, ' ', is_in_stp ? Rows::Quotes::none : Rows::Quotes::csv);
  const auto is_skipped = [&] { return rows.is_comment() || rows[0] == "c"; };
  const auto is_header = [&] { return rows[0] == "s" && rows[1] == "td"; };
  while (rows.next() && !is_header() && (is_in_stp || is_skipped())) {
  }
  if (!is_header()) input.fail(0, "there is no line 's td', so this holds no decomposition in PACE's format");
  const std::uint64_t count = count_field(rows, 2, "the number of bags");
  constexpr std::size_t shortest_bag = 4;
  if (count > input.content.size() / shortest_bag)
    rows.fail("the file is too short for the {} bags that it claims", count);

  Decomposition decomposition{.bags = std::vector<std::vector<Vertex>>(count)};
  std::vector<bool> is_listed(count);
  const auto bag_field = [&](std::size_t field) {
    const std::uint64_t number = count_field(rows, field, "a bag's number");
    if (number < 1 || number > count) rows.fail("bag {} is not between 1 and {}", number, count);
    return static_cast<std::uint32_t>(number - 1);
  };
  while (rows.next() && !(is_in_stp && is_word(rows[0], "end"))) {
    if (is_skipped()) continue;
    if (rows[0] != "b") {
      const std::uint32_t one = bag_field(0);
      decomposition.edges.emplace_back(one, bag_field(1));
      require_no_more_fields(rows, 2);
      continue;
    }
    const std::uint32_t bag = bag_field(1);
    if (is_listed[bag]) rows.fail("bag {} is listed twice", bag + 1);
    is_listed[bag] = true;
    for (const std::string_view name : rows.fields().subspan(2))
      decomposition.bags[bag].push_back(finder.require(rows, name, "vertex"));
  }
  require_stated_count(input, std::count(is_listed.begin(), is_listed.end(), true), count, "bags");
  // Without any edge, the bags in order are a path.
  if (!decomposition.edges.empty())
    require_stated_count(input, decomposition.edges.size(), count - 1, "edges between bags");
  return decomposition;
}

Decomposition read_decomposition(const std::filesystem::path& path, const Network& network) {
  VertexFinder finder(network);
  return parse_decomposition(load_text(path), finder);
}

}  // namespace onetree
