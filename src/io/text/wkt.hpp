#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "onetree/features.hpp"

namespace onetree {

struct Geometry {
  /// Notes one more part's kind.
  void add_kind(Shape kind) { shape = shape == Shape::none || shape == kind ? kind : Shape::mixed; }

  Shape shape = Shape::none;
  /// Points as lines of one point, lines, or rings.
  std::vector<std::vector<Point>> parts;
  /// As in Feature.
  std::vector<bool> is_hole;
};

/// Whether the text begins as well-known text does: "LINESTRING Z (".
bool looks_like_wkt(std::string_view text);
/// Points, lines, polygons and collections of them. Heights are dropped. Absent if the text is none of them.
std::optional<Geometry> parse_wkt(std::string_view text);
/// "EPSG:25832" for a text that begins with "SRID=25832;", and else empty.
std::string wkt_system(std::string_view text);

}  // namespace onetree
