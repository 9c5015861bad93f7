// A file of coordinates: a table `vertex, x, y`, the DIMACS challenge's .co, or an .xyz file, whose lines are
// the vertices in order.
#include <algorithm>
#include <cmath>

#include "io/graphs/draft.hpp"
#include "io/graphs/geodesic.hpp"
#include "io/graphs/numbered.hpp"
#include "io/text/words.hpp"
#include "io/vertices/vertex_table.hpp"

namespace onetree {
namespace {

double require_coordinate(const Rows& row, std::string_view text, std::optional<double> number) {
  if (!number || !std::isfinite(*number))
    row.fail("expected a coordinate, but found {}", text.empty() ? "nothing" : shown(text));
  return *number;
}

Point point_fields(const Rows& row, std::size_t first) {
  return {require_coordinate(row, row[first], parse_number(row[first])),
          require_coordinate(row, row[first + 1], parse_number(row[first + 1]))};
}

// `rows` is at the line `p aux sp co N`. The challenge's road maps are in millionths of a degree.
void read_dimacs_points(Rows& rows, VertexFinder& finder, Draft& draft) {
  const std::uint64_t stated = count_field(rows, 4, "the number of vertices");
  std::uint64_t found = 0;
  double largest = 0;
  while (rows.next()) {
    if (rows[0] == "c") continue;
    const Point point = point_fields(rows, 2);
    draft.set_point(finder.require(rows, rows[1], "vertex"), point);
    largest = std::max({largest, std::abs(point.x), std::abs(point.y)});
    ++found;
  }
  require_stated_count(rows.input(), found, stated, "vertices");
  constexpr double per_degree = 1e6;
  std::vector<Point> degrees = draft.network.coordinates;
  for (Point& point : degrees) point = {point.x / per_degree, point.y / per_degree};
  if (largest < per_degree || !are_degrees(degrees)) return;
  draft.network.coordinates = std::move(degrees);
  draft.network.geographic = true;
  draft.network.notices.emplace_back("the coordinates were read as millionths of a degree");
}

void read_points_in_order(const InputText& input, Draft& draft) {
  Vertex count = 0;
  for (Rows rows(input); rows.next();) {
    if (rows.is_comment()) continue;
    if (count == draft.names.size()) rows.fail("there are more lines than the graph's {} vertices", count);
    draft.set_point(count++, point_fields(rows, 0));
  }
  if (count < draft.names.size())
    input.fail(0, "there are {} lines for {} vertices; is the file cut short?", count, draft.names.size());
}

void read_point_table(const InputText& input, VertexFinder& finder, Draft& draft) {
  constexpr std::string_view x_words = "longitude lon lng long x easting";
  VertexTable table(input, finder, {x_words, "latitude lat y northing"});
  NumberColumn numbers = table.table().coordinate_column();
  const Cells& header = table.table().header();
  const auto pairs = find_xy_pairs(header);
  const bool has_own_names = pairs.size() == 1 && !find_column(header, x_words);
  const auto cell = [&](std::size_t axis) {
    return has_own_names ? table.cell(axis == 0 ? pairs[0].first : pairs[0].second) : table.value(axis);
  };
  std::size_t strangers = 0;
  while (table.next()) {
    table.require_no_excess();
    const auto coordinate = [&](std::size_t axis) {
      return require_coordinate(table.row(), cell(axis), numbers.parse(cell(axis), table.row().line()));
    };
    if (const auto vertex = finder.find(table.name()); !vertex) {
      ++strangers;
    } else if (!cell(0).empty() || !cell(1).empty()) {
      draft.set_point(*vertex, {coordinate(0), coordinate(1)});
    }
  }
  numbers.finish(input);
  Network& network = draft.network;
  if (strangers > 0) {
    network.notices.push_back(fmt::format("{}: {} no vertex of the graph", input.name,
                                          counted(strangers, "row names", "rows name")));
  }
  network.geographic = find_column(table.table().header(), "latitude lat").has_value();
  if (network.geographic && !are_degrees(network.coordinates)) {
    input.fail(0, "a longitude or latitude is out of range; for a plane, call the columns x and y");
  }
}

}  // namespace

void read_coordinates(const InputText& input, Draft& draft) {
  draft.network.coordinates.clear();
  draft.network.shapes.clear();
  draft.network.geographic = false;
  draft.network.crs.clear();
  draft.degrees.clear();
  VertexFinder finder(draft.names, draft.network.labels);
  Rows rows(input);
  while (rows.next() && rows[0] == "c") {
  }
  if (rows[0] == "p" && rows[1] == "aux") {
    read_dimacs_points(rows, finder, draft);
  } else if (lower_case(std::filesystem::path(input.name).filename().string()).find(".xyz") !=
             std::string::npos) {
    read_points_in_order(input, draft);
  } else {
    read_point_table(input, finder, draft);
  }
  if (draft.network.coordinates.empty())
    input.fail(0, "no row places a vertex of the graph; expected the columns vertex, x and y");
}

}  // namespace onetree
