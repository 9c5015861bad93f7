#include "io/graphs/draft.hpp"

#include <cmath>

#include "io/text/numbers.hpp"

namespace onetree {

void Draft::set_point(Vertex vertex, Point point) {
  if (!std::isfinite(point.x) || !std::isfinite(point.y)) return;
  network.coordinates.resize(names.size(), {NAN, NAN});
  network.coordinates[vertex] = point;
}

void Draft::set_label(Vertex vertex, std::string_view label) {
  if (label.empty()) return;
  network.labels.resize(names.size());
  network.labels[vertex] = label;
}

EdgeId parse_edge_number(std::string_view text) {
  // A data frame writes a column with gaps as floats.
  if (text.ends_with(".0")) text.remove_suffix(2);
  const std::uint64_t number = parse_count(text).value_or(0);
  return number == 0 || number > no_edge ? no_edge : static_cast<EdgeId>(number - 1);
}

}  // namespace onetree
