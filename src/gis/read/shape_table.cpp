#include "gis/read/shape_table.hpp"

#include <algorithm>
#include <cmath>

#include "io/graphs/geodesic.hpp"
#include "io/text/table.hpp"
#include "io/text/unit_reader.hpp"
#include "io/text/wkt.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

/// Where a table keeps its rows' places.
struct PlaceColumns {
  std::optional<std::size_t> shape;
  std::optional<std::size_t> x;
  std::optional<std::size_t> y;
  bool are_degrees = false;
  /// Of another pair that might be meant.
  std::optional<std::size_t> other_x = {};

  [[nodiscard]] bool are_found() const { return shape || (x && y); }
};

PlaceColumns find_place_columns(const Cells& header, const Cells& first_row) {
  PlaceColumns columns;
  const auto shape = std::ranges::find_if(first_row, looks_like_wkt);
  if (shape != first_row.end() && shape - first_row.begin() < std::ssize(header) &&
      std::ranges::none_of(header, looks_like_wkt))
    return {shape - first_row.begin()};
  columns = {{}, find_column(header, "longitude lon lng long"), find_column(header, "latitude lat"), true};
  if (columns.are_found()) return columns;
  columns = {
      {},
      find_column(header, "x easting east xcoord pointx xcoordinate coordx centroidx rechtswert ostwert"),
      find_column(header, "y northing north ycoord pointy ycoordinate coordy centroidy hochwert nordwert")};
  if (columns.are_found()) return columns;
  columns = {find_column(header, "wkt geometry geom thegeom wktgeom")};
  const auto pairs = find_xy_pairs(header);
  if (columns.are_found() || pairs.empty()) return columns;
  return {{},
          pairs[0].first,
          pairs[0].second,
          false,
          pairs.size() > 1 ? std::optional(pairs[1].first) : std::nullopt};
}

bool is_place_header(std::span<const Cells> rows, std::size_t index) {
  const PlaceColumns columns =
      find_place_columns(rows[index], index + 1 < rows.size() ? rows[index + 1] : Cells());
  // Split at the wrong delimiter, a row that begins with its shape looks like one.
  return columns.shape ? rows[index][*columns.shape].find_first_of("\t;,|") == std::string::npos
                       : columns.are_found();
}

class RowPlacer {
 public:
  RowPlacer(const InputText& input, const Cells& header, const Cells& first_row, const Table& table)
      : input_(input),
        columns_(find_place_columns(header, first_row)),
        numbers_(columns_.are_degrees && table.marks() != Marks::unknown ? NumberColumn(Marks::no_thousands)
                                                                         : table.coordinate_column()) {
    if (!columns_.are_found()) {
      input.fail(0,
                 "this is no layer that onetree reads, nor a table with the columns lon and lat, x and y, or "
                 "WKT; addresses alone are not looked up");
    }
    if (columns_.other_x) {
      input.fail(table.header_line(), "the places may be in {} or in {}; call the pair that is meant x and y",
                 shown(header[columns_.x.value()]), shown(header[*columns_.other_x]));
    }
    table_.format = GisFormat::csv;
    table_.marks = table.marks();
    if (columns_.are_degrees) table_.crs = wgs84;
    for (const std::string& name : header) table_.columns.push_back({name});
  }

  void add(std::size_t line, std::span<const std::string_view> cells) {
    if (cells.size() > table_.columns.size()) {
      input_.fail(line,
                  "the row has {} fields, but the header has {}; quote a value that holds the delimiter",
                  cells.size(), table_.columns.size());
    }
    Feature& feature = table_.features.emplace_back(Feature{static_cast<std::int64_t>(line)});
    feature.values.assign(cells.begin(), cells.end());
    feature.values.resize(table_.columns.size());
    const auto cell = [&](std::size_t column) { return column < cells.size() ? cells[column] : ""; };
    if (columns_.shape) {
      if (!cell(*columns_.shape).empty()) read_shape(line, cell(*columns_.shape), feature);
      feature.values[*columns_.shape].reset();
    } else if (!cell(*columns_.x).empty() || !cell(*columns_.y).empty()) {
      const Point point{coordinate(line, cell(*columns_.x)), coordinate(line, cell(*columns_.y))};
      if (columns_.are_degrees && !is_in_degrees(point))
        input_.fail(line, "{}, {} is no longitude and latitude; for a plane, call the columns x and y",
                    point.x, point.y);
      feature.shape = Shape::point;
      feature.parts = {{point}};
    }
  }

  FeatureTable finish() && {
    numbers_.finish(input_);
    return std::move(table_);
  }

 private:
  double coordinate(std::size_t line, std::string_view text) {
    const auto number = numbers_.parse(text, line);
    if (!number || !std::isfinite(*number))
      input_.fail(line, "expected a coordinate, but found {}", text.empty() ? "nothing" : shown(text));
    return *number;
  }

  void read_shape(std::size_t line, std::string_view text, Feature& feature) {
    std::optional<Geometry> geometry = parse_wkt(text);
    if (!geometry) input_.fail(line, "{} is no well-known text of points, lines or polygons", shown(text));
    const std::string system = wkt_system(text);
    if (!system.empty() && !table_.crs.empty() && system != table_.crs)
      input_.fail(line, "this shape is in {}, but those above are in {}", system, table_.crs);
    if (!system.empty()) table_.crs = system;
    feature.shape = geometry->shape;
    feature.parts = std::move(geometry->parts);
    feature.is_hole = std::move(geometry->is_hole);
  }

  const InputText& input_;
  PlaceColumns columns_;
  NumberColumn numbers_;
  FeatureTable table_;
};

}  // namespace

FeatureTable read_shape_table(const InputText& input) {
  Table table(input, Rows::Quotes::guarded, is_place_header);
  RowPlacer placer(input, table.header(), table.sample().empty() ? Cells() : table.sample().front(), table);
  const auto is_data = [&](std::string_view) {
    return table.row().size() > 1 && table.row().line() > table.header_line() &&
           table.row().delimiter() != ' ';
  };
  while (table.next(is_data)) {
    // Two files were joined.
    if (!std::ranges::equal(table.row().fields(), table.header()))
      placer.add(table.row().line(), table.row().fields());
  }
  FeatureTable features = std::move(placer).finish();
  features.notices = input.notices;
  return features;
}

bool has_places(const InputText& input) {
  return !Table(input, Rows::Quotes::guarded, is_place_header).header().empty();
}

std::optional<FeatureTable> read_table_with(const InputText& input,
                                            std::initializer_list<const char*> columns) {
  const Table::HeaderTest is_header = [&](std::span<const Cells> rows, std::size_t index) {
    return std::ranges::all_of(
        columns, [&](const char* name) { return find_amount_column(rows[index], name).has_value(); });
  };
  Table table(input, Rows::Quotes::guarded, is_header);
  if (table.header().empty()) return std::nullopt;
  FeatureTable features{.format = GisFormat::csv, .marks = table.marks()};
  for (const std::string& name : table.header()) features.columns.push_back({name});
  while (table.next_record()) {
    Feature& feature = features.features.emplace_back(Feature{static_cast<std::int64_t>(table.row().line())});
    feature.values.assign(table.row().fields().begin(), table.row().fields().end());
  }
  return features;
}

}  // namespace onetree
