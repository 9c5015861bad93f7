#include <fmt/format.h>

#include "onetree/solution.hpp"
#include "report/picture.hpp"
#include "report/summary_html.hpp"

namespace onetree {
namespace {

constexpr double picture_margin = 24;

Point on_picture(Point point) {
  return (picture_side / Scene::side) * point + Point{picture_margin, picture_margin};
}

void append_line(std::string& path, const Line& line) {
  char command = 'M';
  for (const Point point : line) {
    const auto [x, y] = on_picture(point);
    fmt::format_to(std::back_inserter(path), "{}{:.2f} {:.2f}", std::exchange(command, 'L'), x, y);
  }
  // XML parsers limit the length of an attribute, so the text is cut at these marks.
  path += '\n';
}

std::string path_group(std::string_view style, std::string_view path) {
  constexpr std::size_t longest = 50'000;
  std::string text = fmt::format("<g {}>\n", style);
  while (!path.empty()) {
    const std::size_t length = std::min(path.find('\n', longest), path.size() - 1) + 1;
    text += fmt::format("<path d=\"{}\"/>\n", path.substr(0, length - 1));
    path.remove_prefix(length);
  }
  return text + "</g>\n";
}

std::string layer_group(const Picture::Layer& layer) {
  std::string path;
  for (const Line& line : layer.lines) append_line(path, line);
  return path_group(
      layer.kind == Picture::Layer::Kind::areas
          ? fmt::format(R"(id="{}" fill="{}" fill-rule="evenodd")", layer.id, layer.colour)
          : fmt::format(R"(id="{}" stroke="{}" stroke-width="{:.2f}")", layer.id, layer.colour, layer.width),
      path);
}

std::string circle(std::string_view name, Point point, std::string_view style) {
  const auto [x, y] = on_picture(point);
  return fmt::format("<circle {} cx=\"{:.2f}\" cy=\"{:.2f}\" {} stroke=\"#17202a\"/>\n", name, x, y, style);
}

}  // namespace

std::string tree_svg(const Problem& problem, const Tree& tree) {
  const Scene scene(problem, tree);
  const Network& network = problem.network();
  const Picture picture = picture_in(scene, problem, tree, nullptr);
  Point size = on_picture(scene.size) + Point{picture_margin, picture_margin};
  constexpr double credit_width = 240;
  if (!network.credit.empty()) size.x = std::max(size.x, credit_width);
  std::string svg = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.0f}\" height=\"{1:.0f}\" viewBox=\"0 0 {0:.0f} "
      "{1:.0f}\" "
      "fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
      "<title>A tree over its network; wider lines serve more terminals</title>\n"
      "<rect width=\"100%\" height=\"100%\" fill=\"#fbfaf7\"/>\n",
      size.x, size.y);
  for (const Picture::Layer& layer : picture.layers) svg += layer_group(layer);
  for (const auto& [place, is_used] : picture.sites) {
    svg += is_used ? circle(network.sources.empty() ? R"(id="root")" : R"(class="root")", place,
                            R"(r="9" fill="#f0e442" stroke-width="3")")
                   : circle(R"(class="unused")", place, R"(r="5" fill="#fbfaf7")");
  }
  if (!network.credit.empty()) {
    svg += fmt::format(
        "<text x=\"{:.0f}\" y=\"{:.0f}\" fill=\"#56616c\" font-family=\"sans-serif\" "
        "font-size=\"12\">{}</text>\n",
        picture_margin / 4, size.y - picture_margin / 4, escape_html(network.credit));
  }
  return svg + "</svg>\n";
}

}  // namespace onetree
