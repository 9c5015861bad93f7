// Maps in text files, which would pass for edge lists.
#include <algorithm>

#include "io/graphs/edge_columns.hpp"
#include "io/text/wkt.hpp"
#include "io/text/words.hpp"

namespace onetree {

bool looks_like_dxf(const InputText& input) {
  Rows rows(input);
  while (rows.next() && rows.size() == 1 && rows[0] == "999") rows.next_line();
  return rows.size() == 1 && rows[0] == "0" && rows.next() && rows.size() == 1 && rows[0] == "SECTION";
}

bool looks_like_shape_table(const InputText& input) {
  constexpr std::size_t opening_length = 1 << 14;
  const std::string_view opening = std::string_view(input.content).substr(0, opening_length);
  bool has_shape = false;
  for (std::size_t at = 0; at != std::string_view::npos && !has_shape;
       at = opening.find_first_of(",;|\t\"\n\r", at + 1))
    has_shape = looks_like_wkt(opening.substr(at == 0 ? 0 : at + 1, 64));
  if (!has_shape) return false;
  // The header stands above the first shape, which may be cut off here.
  const InputText head{input.name, std::string(opening)};
  return Table(head, Rows::Quotes::none,
               [](std::span<const Cells> rows, std::size_t index) {
                 Cells row = rows[index];
                 for (std::string& cell : row) std::erase(cell, '"');
                 return find_end_columns(row).has_value();
               })
      .header()
      .empty();
}

}  // namespace onetree
