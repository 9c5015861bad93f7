#include "io/text/wkt.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "io/text/limits.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

std::string_view without_system(std::string_view text) {
  text = trimmed(text);
  return is_word(text.substr(0, 5), "srid=") ? text.substr(text.find(';') + 1) : text;
}

class WktParser {
 public:
  explicit WktParser(std::string_view text) : rest_(without_system(text)) {}

  std::optional<Geometry> parse() {
    return tagged(0) && trimmed(rest_).empty() ? std::optional(std::move(geometry_)) : std::nullopt;
  }

  /// Takes the type and any Z or M after it. A collection is `mixed`, and what is no type is `none`.
  Shape take_type() {
    std::string type = lower_case(take_while([](unsigned char c) { return std::isalpha(c) != 0; }));
    for (const char suffix : {'m', 'z'}) {
      if (type.ends_with(suffix)) type.pop_back();
    }
    take_while([](char c) { return std::string_view("zZmM").find(c) != std::string_view::npos; });
    if (is_among(type, "point multipoint")) return Shape::point;
    if (is_among(type, "linestring multilinestring")) return Shape::line;
    if (is_among(type, "polygon multipolygon triangle tin polyhedralsurface")) return Shape::polygon;
    return type == "geometrycollection" ? Shape::mixed : Shape::none;
  }

  bool take(std::string_view word) {
    rest_ = trimmed(rest_);
    if (!is_word(rest_.substr(0, word.size()), word)) return false;
    rest_.remove_prefix(word.size());
    return true;
  }

 private:
  template <class Fits>
  std::string_view take_while(Fits fits) {
    rest_ = trimmed(rest_);
    const std::string_view taken = rest_.substr(0, std::ranges::find_if_not(rest_, fits) - rest_.begin());
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::optional<double> take_number() {
    return parse_number(
        take_while([](char c) { return c != ',' && c != ')' && !is_blank(c) && !is_line_end(c); }));
  }

  bool tagged(std::size_t depth) {
    const Shape shape = take_type();
    return shape != Shape::none && list(shape, depth);
  }

  bool list(Shape shape, std::size_t depth, bool is_first = true) {
    if (take("empty")) return true;
    if (depth == limits::nesting || !take("(")) return false;
    bool has_part = false;
    const std::size_t first_part = geometry_.parts.size();
    do {
      rest_ = trimmed(rest_);
      if (shape == Shape::mixed || rest_.starts_with('(') || is_word(rest_.substr(0, 5), "empty")) {
        if (!(shape == Shape::mixed ? tagged(depth + 1)
                                    : list(shape, depth + 1, geometry_.parts.size() == first_part)))
          return false;
        continue;
      }
      const auto x = take_number();
      const auto y = take_number();
      if (!x || !y || !std::isfinite(*x + *y)) return false;
      if (take_number()) take_number();
      if (!has_part || shape == Shape::point) geometry_.parts.emplace_back();
      geometry_.is_hole.resize(geometry_.parts.size(), !is_first);
      has_part = true;
      geometry_.parts.back().push_back({*x, *y});
      geometry_.add_kind(shape);
    } while (take(","));
    return take(")");
  }

  std::string_view rest_;
  Geometry geometry_;
};

}  // namespace

bool looks_like_wkt(std::string_view text) {
  WktParser parser(text);
  return parser.take_type() != Shape::none && parser.take("(");
}

std::optional<Geometry> parse_wkt(std::string_view text) { return WktParser(text).parse(); }

std::string wkt_system(std::string_view text) {
  text = trimmed(text);
  if (!is_word(text.substr(0, 5), "srid=")) return {};
  const auto code = parse_count(text.substr(5, text.find(';') - 5));
  return code.value_or(0) == 0 ? "" : fmt::format("EPSG:{}", *code);
}

}  // namespace onetree
