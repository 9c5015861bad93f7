#include "io/graphs/numbered.hpp"

#include <algorithm>

#include "io/graphs/weights.hpp"
#include "io/text/limits.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace onetree {

std::uint64_t count_field(const Rows& rows, std::size_t field, std::string_view what) {
  const auto count = parse_count(rows[field]);
  if (!count)
    rows.fail("expected {}, but found {}", what, rows[field].empty() ? "nothing" : shown(rows[field]));
  return *count;
}

Vertex vertex_count_field(const Rows& rows, std::size_t field) {
  const std::uint64_t count = count_field(rows, field, "the number of vertices");
  const std::size_t bytes = rows.input().content.size();
  const std::uint64_t most = std::min(limits::vertices, limits::unlisted_vertices + bytes);
  if (count > most) {
    rows.fail("the header claims {} vertices, but the limit for a file of {} bytes is {}", count, bytes,
              most);
  }
  return static_cast<Vertex>(count);
}

Vertex vertex_field(const Rows& rows, std::size_t field, Vertex vertex_count) {
  const std::uint64_t number = count_field(rows, field, "a vertex's number");
  if (number < 1 || number > vertex_count)
    rows.fail("vertex {} is not between 1 and {}", number, vertex_count);
  return static_cast<Vertex>(number - 1);
}

double weight_field(const Rows& rows, std::size_t field) {
  return require_weight(rows.input(), rows.line(), rows[field], parse_number(rows[field]));
}

void require_no_more_fields(const Rows& rows, std::size_t count) {
  if (rows.size() > count) rows.fail("expected the line to end before {}", shown(rows[count]));
}

void require_stated_count(const InputText& input, std::uint64_t found, std::uint64_t stated,
                          std::string_view what) {
  if (found == stated) return;
  input.fail(0, "the header states {} {}, but there are {}{}", stated, what, found,
             found < stated ? "; is the file cut short?" : "");
}

void note_open_last_line(const InputText& input, Draft& draft) {
  if (input.content.empty() || !is_digit(input.content.back())) return;
  draft.network.notices.emplace_back(
      "the last line has no line end; if the file was cut there, its last number is wrong");
}

}  // namespace onetree
